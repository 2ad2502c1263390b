import { cellText, isError, type Cell } from "../../../engine/cells";
import { Mistake } from "../../../engine/mistake";
import { printOptions } from "../../../engine/options";
import type { RuleSet } from "../../../engine/rules";
import { isBlankText } from "../../../engine/notation";
import type { NewSheet, References, TableSource } from "../../../excel";
import type { Draft, DraftSource, SplitSource } from "../edit/draft";
import type { Outcome } from "../preview/preview";
import { spellsNumber } from "../edit/rule-text";

/** Excel's limits on text written inside a formula, and on text in a cell. */
const LONGEST_LITERAL = 255;
const LONGEST_CELL = 32_767;

type Refer = References["source"];

/** The cells that a formula needs on a sheet because they do not fit inside it, if any. */
export function cellsForFormulas({ source }: Draft): NewSheet["cells"] | undefined {
  if (source.kind === "table") return source.from ? undefined : source.grid;
  if (source.kind === "split") return source.choices.map((choice) => [choice]);
  if (source.kind !== "text" || source.text.trim().length <= LONGEST_LITERAL) return undefined;
  return ruleLines(source.text);
}

/** Rule text as RECODE reads it from a column: a line to a cell. */
export function ruleLines(text: string): Cell[][] {
  const lines = text.trim().split(/\r?\n/);
  const long = lines.findIndex((line) => line.length > LONGEST_CELL);
  if (long >= 0) {
    throw new Mistake(`Line ${long + 1} of the rules is too long for a cell. Break it into lines after any comma.`);
  }
  return lines.map((line) => [line || null]);
}

export interface Call {
  readonly draft: Draft;
  readonly outcome: Pick<Outcome, "ruleSet" | "options">;
  /** Where the cells of `cellsForFormulas` were put. */
  readonly stored?: TableSource;
}

/** The RECODER call that gives `values` the pane's answer, without its equals sign. */
export function recoderCall({ draft, outcome, stored }: Call, values: string, refer: Refer): string {
  const { source } = draft;
  if (source.kind === "split") throw new Mistake("A split has no rules to save. Press Apply to write its columns.");
  if (source.kind === "text" && isBlankText(source.text)) {
    throw new Mistake("A formula needs at least one rule. Add one, or choose New column.");
  }
  const place = stored ?? (source.kind === "table" ? source.from : undefined);
  const rules = place ? refer(place) : literal(inlineRules(source, outcome.ruleSet));
  const options = literal(printOptions(outcome.options) || undefined);
  if (source.kind === "text" || (source.key === undefined && source.column === undefined)) {
    const variables = variablesArgument(outcome.ruleSet.variables ?? []);
    return call("RECODE", [values, rules, literal(draft.default), literal(draft.missing), options, variables]);
  }
  if (draft.missing !== undefined) {
    throw new Mistake(
      "A formula with chosen table columns cannot say what blanks become. Add a row with a blank key to the table, " +
        "and clear Blanks become under More options.",
    );
  }
  return call("LOOKUP", [values, rules, literal(draft.default), literal(source.column), literal(source.key), options]);
}

/** A built-in table's name, or rule text: on one line where line breaks do nothing but part its rules. */
function inlineRules(source: DraftSource, ruleSet: RuleSet): string | undefined {
  if (source.kind !== "text") return source.kind === "built-in" ? source.name : undefined;
  const text = source.text.trim();
  const rules = ruleSet.rules.map(({ span }) => span && source.text.slice(span.start, span.end));
  const oneLine = rules.join("; ");
  return ruleSet.origin !== "brackets" && rules.join("\n") === text ? oneLine : text;
}

/** The formula for a new column. One that stands in each row must still answer as it would for the whole column. */
export function columnFormula(job: Call & { outcome: Outcome }, { values, column, source }: References): string {
  const { outcome } = job;
  if (values.includes(":")) return `=${recoderCall(job, values, source)}`;
  if (outcome.recoder.readsColumn) {
    return `=INDEX(${recoderCall(job, column, source)},ROW(${values})-ROW(${column.split(":")[0]})+1)`;
  }
  // Text such as "1" that stayed text in the whole column would become a number in a row by itself.
  const mustKeep = outcome.ruleSet.origin === "equals" && !outcome.options.type && outcome.results.some(spellsNumber);
  const options = mustKeep ? { ...outcome.options, type: "keep" as const } : outcome.options;
  return `=${recoderCall({ ...job, outcome: { ...outcome, options } }, values, source)}`;
}

/** The 1/0 column of one choice, from 1. DUMMIES starts with a header row, which the new column has already. */
export function choiceFormula(
  { separator }: SplitSource,
  choices: TableSource,
  number: number,
  refs: References,
): string {
  return `=INDEX(${call("DUMMIES", [refs.values, refs.source(choices), literal(separator)])},2,${number})`;
}

/** Pairs of each name and its value, so that the formula follows the workbook's names. */
function variablesArgument(names: readonly string[]): string {
  if (names.length === 0) return "";
  const places = names.map((_, index) => `${2 * index + 1},${2 * index + 2}`).join(";");
  return `CHOOSE({${places}},${names.map((name) => `${literal(name)},${name}`).join(",")})`;
}

function call(name: string, args: readonly string[]): string {
  const last = args.findLastIndex((argument) => argument !== "");
  return `RECODER.${name}(${args.slice(0, last + 1).join(",")})`;
}

function literal(cell: Cell | undefined): string {
  if (cell === undefined) return "";
  if (isError(cell)) return cell.code;
  if (cell !== null && typeof cell !== "string") return cellText(cell);
  const pieces = (cell ?? "").match(new RegExp(`.{1,${LONGEST_LITERAL}}`, "gs")) ?? [""];
  return pieces.map((piece) => `"${piece.replaceAll('"', '""')}"`).join("&");
}
