import * as v from "valibot";
import { CellError } from "../cells/cell";
import { tidy } from "../cells/tidy";
import { VARIABLE_KINDS } from "../dataset/column";
import { Mistake } from "../mistake";
import { parseOptions, printOptions } from "../options";
import { codebookVariables } from "../tables/table";
import type { RecodeStep, RuleSource, Step } from "./step";

/* Strict throughout: a misspelt field that was passed over would change results in silence. */

const number = v.pipe(v.number(), v.finite());
const value = v.union([number, v.pipe(v.string(), v.nonEmpty()), v.boolean()]);
const cell = v.union([
  value,
  v.null(),
  v.pipe(
    v.literal(""),
    v.transform(() => null),
  ),
  v.pipe(
    v.strictObject({ error: v.pipe(v.string(), v.startsWith("#")) }),
    v.transform(({ error }) => new CellError(error)),
  ),
]);
const text = v.optional(v.string());
const texts = v.optional(v.array(v.string()));
const columnChoices = {
  key: v.optional(v.union([v.string(), number])),
  column: v.optional(v.union([v.string(), number])),
};
const someOf = <Item extends v.GenericSchema>(item: Item) =>
  v.pipe(
    v.array(item),
    v.check((items) => items.length > 0, "the list is empty"),
  );

const storedSources = [
  v.strictObject({ kind: v.literal("text"), lines: v.array(v.string()) }),
  v.strictObject({
    kind: v.literal("table"),
    name: text,
    rows: v.pipe(
      v.array(v.array(cell)),
      v.check((rows) => rows.every((row) => row.length === rows[0]!.length), "its rows differ in length"),
    ),
    ...columnChoices,
  }),
  v.strictObject({ kind: v.literal("built-in"), name: v.string(), ...columnChoices }),
] as const;

function readSource(stored: v.InferOutput<(typeof storedSources)[number]>): RuleSource {
  if (stored.kind === "text") return { kind: "text", text: stored.lines.join("\n") };
  if (stored.kind !== "table") return stored;
  const { rows, ...rest } = stored;
  return { ...rest, grid: rows };
}

const columns = someOf(v.strictObject({ header: v.string(), into: text, question: text, variable: text }));
const choices = { separator: v.string(), choices: v.array(value) };
const familiar = v.optional(
  v.strictObject({ fingerprints: v.array(v.string()), numbers: v.optional(v.strictTuple([number, number])) }),
);
const recoding = {
  columns,
  default: v.optional(cell),
  missing: v.optional(cell),
  additions: v.optional(v.array(v.strictObject({ from: value, to: cell, column: text }))),
  familiar,
};
const general = {
  variables: v.optional(v.array(v.strictTuple([v.string(), cell]))),
  options: text,
  applied: v.optional(
    v.strictObject({
      at: text,
      sheet: text,
      sheetId: text,
      target: text,
      someRows: v.optional(v.boolean()),
      cells: number,
      changed: number,
      unmatched: number,
    }),
  ),
};

const stepOfKind = <Kind extends Step["kind"], Fields extends v.ObjectEntries>(kind: Kind, fields: Fields) =>
  v.strictObject({
    kind: v.literal(kind),
    ...fields,
    where: text,
    otherRows: v.optional(v.literal("blank")),
    coded: v.optional(v.boolean()),
    labels: v.optional(v.array(v.strictObject({ code: value, label: v.string() }))),
    missingCodes: v.optional(v.array(value)),
    variableKind: v.optional(v.picklist(VARIABLE_KINDS)),
    ...general,
  });
const source = v.pipe(v.variant("kind", storedSources), v.transform(readSource));

const format2 = v.variant("kind", [
  stepOfKind("recode", { ...recoding, source }),
  stepOfKind("codes", { ...recoding, source, precision: v.optional(number) }),
  stepOfKind("split", { columns, ...choices, names: texts, questions: texts, familiar }),
  stepOfKind("derive", {
    into: v.string(),
    question: text,
    rules: v.pipe(
      v.array(v.string()),
      v.transform((lines) => lines.join("\n")),
    ),
    default: v.optional(cell),
  }),
  stepOfKind("score", {
    into: v.string(),
    question: text,
    items: someOf(v.string()),
    how: v.optional(v.picklist(["mean", "sum", "answered"])),
    minimum: v.optional(number),
    reversed: v.optional(v.array(number)),
    low: v.optional(number),
    high: v.optional(number),
  }),
  stepOfKind("label", { columns }),
]);

/** Format 1 had no `kind`: a split was a source, and `codes` marked a codes step. */
const format1 = v.pipe(
  v.strictObject({
    ...recoding,
    source: v.variant("kind", [...storedSources, v.strictObject({ kind: v.literal("split"), ...choices })]),
    codes: v.optional(v.strictObject({ precision: v.optional(number) })),
    ...general,
  }),
  v.transform(({ source, codes, ...rest }): Step => {
    if (source.kind === "split") {
      // Later steps know the new columns by the header as it is written here.
      const columns = rest.columns.map(({ header, into = header }) => ({ header, into }));
      return { ...source, columns, familiar: rest.familiar, applied: rest.applied };
    }
    const step = withCodebookVariable({ kind: "recode", ...rest, source: readSource(source) });
    return codes ? { ...step, kind: "codes", ...codes } : step;
  }),
);

/** In format 1, a codebook of one variable served columns of any name. Now an option has to say so. */
function withCodebookVariable(step: RecodeStep): RecodeStep {
  const { source, columns } = step;
  if (source.kind !== "table") return step;
  try {
    const options = parseOptions(step.options ?? "");
    const [variable, another] = codebookVariables(source.grid, { options, key: source.key, column: source.column });
    const isNamed = columns.some(({ header }) => tidy(header) === tidy(variable ?? ""));
    if (!variable || another !== undefined || isNamed) return step;
    return { ...step, options: printOptions({ variable, ...options }) };
  } catch (thrown) {
    // Such a step still opens, and shows its mistake when it is used.
    if (thrown instanceof Mistake) return step;
    throw thrown;
  }
}

/** A stored step in each format that was ever released, from format 1 on. All must go on opening. */
export const STORED_STEPS: readonly v.GenericSchema<unknown, Step>[] = [format1, format2];

/** Whether a step of this kind is stored with such a field. */
export function isStoredField(kind: Step["kind"], field: string): boolean {
  return format2.options.some(({ entries }) => entries.kind.literal === kind && field in entries);
}
