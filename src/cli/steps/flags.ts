import { counted, listed, quoteCell, tidy, type Cell } from "../../engine/cells";
import { describeNameProblem, findColumns, referenceTo } from "../../engine/dataset";
import { Mistake } from "../../engine/mistake";
import { parseOptions } from "../../engine/options";
import type { RuleSource, StepColumn } from "../../engine/steps";
import { BUILT_IN_NAMES } from "../../engine/tables";
import type { ReadOptions } from "../../files";
import { readLoneField } from "../../files/csv/field";
import type { DataTable } from "../data/table";
import type { GivenSteps } from "./recipe";
import { isRuleText, readTableFile } from "./table-file";

const POSITION = /^#(\d+)$/;

/** The flags that describe one step. */
export interface StepFlags extends ReadOptions {
  readonly column?: readonly string[];
  readonly rules?: string;
  readonly table?: string;
  readonly codes?: boolean;
  readonly default?: string;
  readonly missing?: string;
  readonly where?: string;
  readonly options?: string;
  readonly into?: readonly string[];
  readonly replace?: boolean;
}

/** The headers that the data must have, by which its sheet and its header are found. */
export function wantedHeaders({ column, into, rules, table, codes }: StepFlags): string[] {
  if (column === undefined) throw new Mistake("Say what to recode, with --column NAME or --recipe FILE.");
  if (into && into.length !== column.length) {
    throw new Mistake(`${into.length} --into for ${counted(column.length, "column")}: give one for each --column.`);
  }
  if ((rules ?? table ?? codes) === undefined) {
    throw new Mistake("Say how to recode, with --rules TEXT, --table FILE or --codes.");
  }
  return column.filter((name) => !POSITION.test(name));
}

/** The one step that the flags describe. Without `data`, its headers are as typed. */
export async function stepFromFlags(flags: StepFlags, data?: DataTable): Promise<GivenSteps> {
  const { column: names = [], where, options } = flags;
  if (where?.trim() === "")
    throw new Mistake("--where is empty. Give a condition, or leave it out to recode all rows.");
  const indexes = data ? names.map((name) => findColumn(data, name)) : [];
  const columns = names.map((name, at): StepColumn => {
    const into = flags.into?.[at];
    if (into?.trim() === "") throw new Mistake("--into is empty. Give the new column a name.");
    const index = indexes[at];
    if (!data || index === undefined)
      return { header: name, into: flags.replace ? undefined : (into ?? `${name.trim()}_recoded`) };

    const stem = stemFor(data, index, name);
    if (indexes.indexOf(index) < at) throw new Mistake(`The column "${stem}" is given twice. Remove one.`);
    const taken = [...data.columns.map((column) => column.name), ...(flags.into?.slice(0, at) ?? [])];
    if (into !== undefined && taken.some((other) => tidy(other) === tidy(into))) {
      throw new Mistake(`There is a column "${into}" already. Give --into another name, or use --replace.`);
    }
    return { header: referenceTo(data.columns, index), into: flags.replace ? undefined : (into ?? `${stem}_recoded`) };
  });

  const file =
    flags.table === undefined
      ? undefined
      : await readTableFile(flags.table, parseOptions(options ?? ""), flags, () => firstValues(data, indexes));
  const source = file?.source ?? (flags.codes ? { kind: "text" as const, text: "" } : sourceFromText(flags.rules!));
  const fallbacks = { default: cellFromFlag(flags.default), missing: cellFromFlag(flags.missing) };
  const step = { kind: flags.codes ? "codes" : "recode", columns, source, where, options, ...fallbacks } as const;
  return { steps: [step], notes: file?.notes ?? [], resultFormats: file?.formats };
}

/** The index of a column given by its name or as "#3". */
export function findColumn({ columns, input }: DataTable, name: string): number {
  const position = Number(POSITION.exec(name)?.[1]);
  if (position >= 1 && position <= columns.length) return position - 1;
  if (position >= 0)
    throw new Mistake(`${input.name} has ${counted(columns.length, "column")}, so there is no column ${name}.`);
  const found = findColumns(columns, name);
  if (found.length === 1) return found[0]!;
  const advice = found.length === 0 ? ` If the header of ${input.name} is in another row, add --header-row.` : "";
  throw new Mistake(describeNameProblem(columns, name) + advice);
}

/** What stands before _recoded: the column's header as the file spells it. */
function stemFor({ columns, headerRows }: DataTable, index: number, name: string): string {
  const headers = headerRows.map((fields) => fields[index]!.trim());
  if (POSITION.test(name)) return headers[0] || `column${index + 1}`;
  return headers.find((header) => tidy(header) === tidy(name)) ?? columns[index]!.name;
}

function firstValues(data: DataTable | undefined, indexes: readonly number[]): string[] {
  const [batch] = data?.batches() ?? [];
  return indexes.flatMap((column) => batch?.picked.map((_, row) => batch.text(row, column)) ?? []);
}

function sourceFromText(text: string): RuleSource {
  const name = text.trim().toLowerCase();
  if (BUILT_IN_NAMES.includes(name)) return { kind: "built-in", name };
  if (/[=~(]/.test(text) || isRuleText(text)) return { kind: "text", text };
  throw new Mistake(
    `${quoteCell(text)} is neither rules, such as "1=0; 2=1", nor a built-in table (${listed(BUILT_IN_NAMES, "or", 20)}). ` +
      "For a file, use --table.",
  );
}

/** What `--default` or `--missing` stands for: a blank, a number, TRUE, FALSE, an error, or else text. */
const cellFromFlag = (text: string | undefined): Cell | undefined =>
  text === undefined ? undefined : readLoneField(text);
