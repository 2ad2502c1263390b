import { cellText, isError, type Cell, type Grid } from "../../../engine/cells";
import { Mistake } from "../../../engine/mistake";
import { isBlankText } from "../../../engine/notation";
import { printOptions } from "../../../engine/options";
import type { RuleSet } from "../../../engine/rules";
import type { RecodeOperation } from "../../../engine/steps";
import { invitesConversion } from "../../../engine/verbs";
import { unusedName, type NewSheet, type References, type TableSource } from "../../../excel";
import { asRecode, type Draft, type DraftSource } from "../edit/draft";
import { spellsNumber } from "../edit/rule-text";
import type { ColumnRecode, Preview } from "../preview/preview";
import { operationsOf } from "../run";
import type { Formulas } from "./writes";

/** Excel's limits on text written inside a formula, and on text in a cell. */
const MAX_LITERAL_LENGTH = 255;
const MAX_CELL_LENGTH = 32_767;

/** RECODER formulas that give the preview's results. Each kind of operation has its own. */
export async function recoderFormulas(preview: Preview): Promise<Formulas> {
  const { draft, program, recodes } = preview;
  if (program.steps[0]!.where) throw new Mistake("A formula cannot have a condition. Choose New column.");
  const { sheet, stored } = await storageFor(draft);
  const rules = formulaRules(preview, stored);
  const columns = operationsOf(program).flatMap((operation, index): Formulas["columns"] => {
    switch (operation.kind) {
      case "recode":
        return [
          {
            readsColumn: operation.recoder.readsColumn,
            formula: (references) => columnFormula(rules, recodes[index]!, references),
          },
        ];
      case "split":
        // DUMMIES starts with a header row, which the new column has already.
        return operation.choices.map((_, choice) => ({
          perRow: true,
          formula: ({ values, source }) =>
            `=INDEX(${call("DUMMIES", [values, source(stored!), literal(operation.separator)])},2,${choice + 1})`,
        }));
      default:
        throw new Mistake("This step cannot be written as formulas. Choose New column.");
    }
  });
  return { columns, sheet };
}

/** A sheet and a free name for what does not fit inside a formula. Both are absent if all fits. */
export async function storageFor(draft: Draft): Promise<{ sheet?: NewSheet; stored?: TableSource }> {
  const cells = cellsForFormulas(draft);
  if (!cells) return {};
  const name = await unusedName(draft.kind === "split" ? "Recoder_choices" : "Recoder_rules");
  return { sheet: { name, cells, rangeName: name }, stored: { kind: "name", name } };
}

export function cellsForFormulas(draft: Draft): Grid | undefined {
  if (draft.kind === "split") return [...new Set(draft.choices)].map((choice) => [choice]);
  const { source } = asRecode(draft);
  if (source.kind === "table") return source.from ? undefined : source.grid;
  return source.kind === "text" && source.text.trim().length > MAX_LITERAL_LENGTH ? ruleLines(source.text) : undefined;
}

/** Rule text as RECODE reads it from a column: a line to a cell. */
export function ruleLines(text: string): Cell[][] {
  const lines = text.trim().split(/\r?\n/);
  const long = lines.findIndex((line) => line.length > MAX_CELL_LENGTH);
  if (long >= 0) {
    throw new Mistake(`Line ${long + 1} of the rules is too long for a cell. Break it into lines after any comma.`);
  }
  return lines.map((line) => [line || null]);
}

/** How a formula finds the draft's rules. */
interface FormulaRules {
  readonly source: DraftSource;
  /** Where `storageFor` put them. */
  readonly stored?: TableSource;
  /** The workbook's names that they use. */
  readonly names: readonly string[];
}

export function formulaRules({ draft, program }: Preview, stored?: TableSource): FormulaRules {
  return {
    source: asRecode(draft).source,
    stored,
    names: program.steps[0]!.step.variables?.map(([name]) => name) ?? [],
  };
}

/** The RECODER call that recodes `values`, without its equals sign. */
export function recoderCall(
  { source, stored, names }: FormulaRules,
  { ruleSet, options: given, fallbacks }: RecodeOperation,
  { values, source: refer }: Pick<References, "values" | "source">,
): string {
  if (source.kind === "text" && isBlankText(source.text)) {
    throw new Mistake("A formula needs at least one rule. Add one, or choose New column.");
  }
  const place = stored ?? (source.kind === "table" ? source.from : undefined);
  const rules = place ? refer(place) : literal(inlineRules(source, ruleSet));
  const [fallback, options] = [literal(fallbacks.default), literal(printOptions(given) || undefined)];
  const variables = variablesArgument(names);
  if (source.kind === "text" || (source.key === undefined && source.column === undefined)) {
    return call("RECODE", [values, rules, fallback, literal(fallbacks.missing), options, variables]);
  }
  if (variables !== "") {
    throw new Mistake("A formula with chosen table columns cannot use workbook names. Choose the automatic columns.");
  }
  if (fallbacks.missing !== undefined) {
    throw new Mistake(
      "A formula with chosen table columns cannot say what blanks become. Add a row with a blank key to the table, " +
        "and clear Blanks become under More options.",
    );
  }
  return call("LOOKUP", [values, rules, fallback, literal(source.column), literal(source.key), options]);
}

/** A built-in table's name, or rule text: on one line where line breaks do nothing but separate its rules. */
function inlineRules(source: DraftSource, ruleSet: RuleSet): string | undefined {
  if (source.kind !== "text") return source.kind === "built-in" ? source.name : undefined;
  const text = source.text.trim();
  const rules = ruleSet.rules.map(({ span }) => span && source.text.slice(span.start, span.end));
  const oneLine = rules.join("; ");
  return ruleSet.origin !== "brackets" && rules.join("\n") === text ? oneLine : text;
}

/** A formula in each row must still give what one for the whole column would. */
function columnFormula(rules: FormulaRules, recode: ColumnRecode, references: References): string {
  if (references.values.includes(":")) return `=${recoderCall(rules, recode, references)}`;
  // Text such as "1" that stayed text in the whole column would become a number in a row by itself.
  const mustKeep = invitesConversion(recode.ruleSet) && !recode.options.type && recode.results.some(spellsNumber);
  const options = mustKeep ? { ...recode.options, type: "keep" as const } : recode.options;
  return `=${recoderCall(rules, { ...recode, options }, references)}`;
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
  const pieces = (cell ?? "").match(new RegExp(`.{1,${MAX_LITERAL_LENGTH}}`, "gs")) ?? [""];
  return pieces.map((piece) => `"${piece.replaceAll('"', '""')}"`).join("&");
}
