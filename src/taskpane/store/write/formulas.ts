import type { Cell, Grid } from "../../../engine/cells";
import { Mistake } from "../../../engine/mistake";
import { isBlankText } from "../../../engine/notation";
import { printOptions } from "../../../engine/options";
import type { RuleSet } from "../../../engine/rules";
import type { DeriveStep, Operation, RecodeOperation } from "../../../engine/steps";
import { invitesConversion } from "../../../engine/verbs";
import { unusedName, type NewSheet, type FormulaReferences, type TableSource } from "../../../excel";
import { asRuleText } from "../edit/as-rule-text";
import { asRecode, type Draft, type DraftSource } from "../edit/draft";
import { spellsNumber } from "../edit/rule-text";
import type { ColumnRecode, Preview } from "../preview/preview";
import { operationsOf } from "../run";
import { call, literal, MAX_LITERAL_LENGTH, variablesArgument } from "./formula-text";
import { caseWhenFormula, onlyWhere, scoreFormula } from "./row-formulas";
import type { Formulas } from "./writes";

/** Excel's limit on text in a cell. */
const MAX_CELL_LENGTH = 32_767;

/** RECODER formulas that give the preview's results. Each kind of operation has its own. */
export async function recoderFormulas(preview: Preview): Promise<Formulas> {
  const { program, recodes } = preview;
  // RECODE cannot test other columns, so a pasted Stata `if` is taken out of the rules.
  const draft = recodes[0]?.ruleSet.where ? asRuleText(preview)! : preview.draft;
  const { sheet, stored } = await storageFor(draft);
  const rules = formulaRules({ ...preview, draft }, stored);
  function columnsFor(operation: Operation, index: number): Formulas["columns"] {
    switch (operation.kind) {
      case "recode":
        return [
          {
            readsColumn: operation.recoder.readsColumn,
            formula: (references) => columnFormula(rules, recodes[index]!, references),
          },
        ];
      case "split":
        return operation.choices.map((_, choice) => ({
          perRow: true,
          formula({ values, source }) {
            // DUMMIES starts with a header row, which the new column has already.
            const rows = values.includes(":") ? `SEQUENCE(ROWS(${values}),1,2)` : "2";
            return `=INDEX(${call("DUMMIES", [values, source(stored!), literal(operation.separator)])},${rows},${choice + 1})`;
          },
        }));
      case "derive":
        return [caseWhenFormula(preview, (draft as DeriveStep).rules, operation, stored)];
      case "score":
        return [scoreFormula(preview, operation)];
      case "label":
        throw new Mistake("This step cannot be written as formulas. Choose New column.");
    }
  }
  const columns = operationsOf(program).flatMap((operation, index) =>
    columnsFor(operation, index).map((column) => onlyWhere(preview, operation, column)),
  );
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
  const text = draft.kind === "derive" ? draft.rules : source.kind === "text" ? source.text : "";
  return text.trim().length > MAX_LITERAL_LENGTH ? ruleLines(text) : undefined;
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
  { values, source: refer }: Pick<FormulaReferences, "values" | "source">,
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
function columnFormula(rules: FormulaRules, recode: ColumnRecode, references: FormulaReferences): string {
  if (references.values.includes(":")) return `=${recoderCall(rules, recode, references)}`;
  // Text such as "1" that stayed text in the whole column would become a number in a row by itself.
  const mustKeep = invitesConversion(recode.ruleSet) && !recode.options.type && recode.results.some(spellsNumber);
  const options = mustKeep ? { ...recode.options, type: "keep" as const } : recode.options;
  return `=${recoderCall(rules, { ...recode, options }, references)}`;
}
