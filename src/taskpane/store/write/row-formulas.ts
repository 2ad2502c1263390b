/* Formulas that read several columns of a row: conditions, combined columns and scores. */
import { findColumns, referenceTo } from "../../../engine/dataset";
import { Mistake } from "../../../engine/mistake";
import { parseCases, printRowCondition } from "../../../engine/notation";
import { printOptions } from "../../../engine/options";
import { statisticsUsed } from "../../../engine/rules";
import type { DeriveOperation, Operation, ScoreOperation } from "../../../engine/steps";
import {
  areaAddress,
  type DataColumn,
  type FormulaColumn,
  type FormulaReferences,
  type TableSource,
} from "../../../excel";
import { parseAddress } from "../../../excel/address";
import type { Preview } from "../preview/preview";
import { arrayOf, call, keepingBlanks, literal, variablesArgument } from "./formula-text";

export function scoreFormula({ sources }: Preview, { inputs, settings }: ScoreOperation): FormulaColumn {
  const { how = "mean", minimum, reversed = [], low, high } = settings;
  const positions = reversed.length > 0 ? `{${reversed.join(",")}}` : "";
  return {
    formula({ to }) {
      const addresses = inputs.map(({ source }) => to(sources.get(source)!).values);
      const items = oneRange(addresses) ?? arrayOf([addresses.map(keepingBlanks)]);
      return `=${call("SCORE", [items, literal(how), literal(minimum), positions, literal(low), literal(high)])}`;
    },
  };
}

/** `stored` is where the rules are, if they are too long for the formula. */
export function caseWhenFormula(
  preview: Preview,
  rules: string,
  { options, default: fallback, outputs }: Pick<DeriveOperation, "options" | "default" | "outputs">,
  stored?: TableSource,
): FormulaColumn {
  const { data, sources, program } = preview;
  const { columns } = data!.table;
  // The formula's headers are the names as the rules spell them, whatever the sheet's header rows look like.
  const named = new Map<string, DataColumn>();
  function findColumn(name: string): readonly number[] {
    const found = findColumns(columns, name);
    if (found.length === 1) named.set(name, sources.get(found[0]!)!);
    return found;
  }
  const variables = new Map(program.steps[0]!.step.variables);
  const cases = parseCases(rules, { columns: { headers: [], findColumn }, options, variables });
  const beside = sources.get(outputs[0]!.source)!;
  if (named.size === 0) named.set(beside.name, beside);
  const leftToRight = [...named].sort(([, a], [, b]) => a.column - b.column);
  const readsColumn = statisticsUsed(cases).length > 0;
  if (readsColumn && beside.row === 0) {
    throw new Mistake("A formula with a statistic needs a row above the data. Add a header row, or choose New column.");
  }
  const rest = [literal(fallback), literal(printOptions(options) || undefined), variablesArgument(cases.variables!)];
  return {
    readsColumn,
    perRow: beside.row === 0,
    formula({ to, source }) {
      const block = withHeaders(leftToRight, to);
      return `=${call("CASEWHEN", [block, stored ? source(stored) : literal(rules.trim()), ...rest])}`;
    },
  };
}

/** The same formula for the rows that meet the step's condition. The others keep their value, or are blank. */
export function onlyWhere(preview: Preview, operation: Operation, column: FormulaColumn): FormulaColumn {
  const { step, where } = preview.program.steps[0]!;
  if (!where) return column;
  const { columns } = preview.data!.table;
  const headers = columns.map((_, index) => referenceTo(columns, index));
  // Typed text is kept if it uses workbook names, so that the formula follows them.
  const isTyped = step.variables && !where.ownReading;
  const rules = isTyped ? `${step.where}\n~ TRUE` : `${printRowCondition(where.condition, headers)} ~ TRUE`;
  const { match, decimal, dates } = where.options;
  const settings = { options: { match, decimal, dates }, default: false, outputs: operation.outputs };
  const test = caseWhenFormula(preview, rules, settings);
  const keepsValue = operation.kind === "recode" && !where.otherRows;
  return {
    readsColumn: test.readsColumn || column.readsColumn,
    perRow: test.perRow || column.perRow,
    formula(references) {
      const [isMet, result] = [test, column].map((part) => part.formula(references).slice(1));
      return `=IF(${isMet},${result},${keepsValue ? keepingBlanks(references.values) : '""'})`;
    },
  };
}

/** CASEWHEN's first argument: these columns under these names. */
function withHeaders(columns: readonly (readonly [string, DataColumn])[], to: FormulaReferences["to"]): string {
  const names = columns.map(([name]) => literal(name));
  const addresses = columns.map(([, column]) => to(column).values);
  if (!addresses[0]!.includes(":")) return arrayOf([names, addresses.map(keepingBlanks)]);
  const isHeaded = columns.every(([name, { header, row }]) => header?.row === row - 1 && header.text === name);
  const range = isHeaded && oneRange(addresses, 1);
  if (range) return range;
  const tall = addresses.map((address) => oneRange([address], 1)!);
  const isTop = `ROW(${tall[0]})=ROW(${tall[0]!.replace(/:\w+$/, "")})`;
  const parts = tall.map((address, index) => `IF(${isTop},${names[index]},${keepingBlanks(address)})`);
  return parts.length === 1 ? parts[0]! : arrayOf([parts]);
}

/** The address of columns that stand side by side in this order, with some rows above them. */
function oneRange(addresses: readonly string[], rowsAbove = 0): string | undefined {
  const areas = addresses.map((address) => parseAddress(address)!.area);
  const { row, rows, column } = areas[0]!;
  if (areas.some((area, index) => area.column !== column + index)) return undefined;
  const sheet = addresses[0]!.replace(/[^!]*$/, "");
  return sheet + areaAddress({ row: row - rowsAbove, rows: rows + rowsAbove, column, columns: areas.length });
}
