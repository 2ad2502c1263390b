import { isError, isMissing, type Cell, type Grid } from "../cells/cell";
import { numberIn } from "../cells/numbers";
import { cellText, listed, quoteCell } from "../cells/text";
import { tidy } from "../cells/tidy";
import { Mistake } from "../mistake";
import { parseThen, parseWhen } from "../notation/equals";
import type { Condition, End, Expression, Rule, RuleSet } from "../rules/rule";
import { findLayout, HEADER_DEPTH, headerNames, type Layout, type TableContext } from "./layout";
import { redcapCodebook, redcapFields } from "./redcap";

/** A rule for each row of a table. There may be none. */
export function tableRules(given: Grid, context: TableContext = {}): RuleSet {
  const { grid, layout } = openTable(given, context);
  refuseUnclearBands(grid, layout, context);
  return rowRules(grid, layout, chosenRows(grid, layout, context.options?.variable), context);
}

/** Each variable of a codebook, in order, with a function that makes its rules. Empty if the table is not a codebook. */
export function readCodebook(given: Grid, context: TableContext = {}): Map<string, () => RuleSet> {
  const { grid, layout } = openTable(given, context);
  const groups = [...rowsByVariable(grid, layout)];
  return new Map(groups.map(([variable, rows]) => [variable, () => rowRules(grid, layout, rows, context)]));
}

export function codebookVariables(grid: Grid, context: TableContext = {}): string[] {
  return [...readCodebook(grid, context).keys()];
}

/** A REDCap dictionary is read as the codebook that it describes, unless its own columns are asked for. */
function openTable(grid: Grid, context: TableContext): { grid: Grid; layout: Layout } {
  const { key, column, options } = context;
  const wantsCodes = [key, column].every((choice) => choice === undefined || /^(code|label)$/i.test(String(choice)));
  const fields = wantsCodes
    ? redcapFields(grid, findLayout(grid.slice(0, HEADER_DEPTH), { options }).headerRow)
    : undefined;
  const table = fields ? redcapCodebook(fields) : grid;
  return { grid: table, layout: findLayout(table, context) };
}

function rowRules(grid: Grid, layout: Layout, rows: readonly number[], context: TableContext): RuleSet {
  const { keyColumn, maxColumn, outputColumn, keysAreRules, outputsAreRules } = layout;
  const rules: Rule[] = [];
  const fallbacks: { default?: Expression; missing?: Expression } = {};

  for (const index of rows) {
    const row = grid[index]!;
    const key = row[keyColumn] ?? null;
    const given = row[outputColumn] ?? null;
    const max = maxColumn === undefined ? null : (row[maxColumn] ?? null);
    // A row with only a note in some other column says nothing.
    if (key === null && max === null && given === null) continue;
    const isFallback = keysAreRules && isText(key) && /^\s*\.[dm]/i.test(key);
    const right =
      outputsAreRules && isText(given)
        ? parseThen(given, context, cellName(index, "then"), isFallback)
        : { output: given };
    if (maxColumn !== undefined) {
      rules.push({ conditions: [band(key, max, index, context)], ...right });
    } else if (keysAreRules && isText(key)) {
      const left = parseWhen(key, context, cellName(index, "when"));
      if (typeof left !== "string") rules.push({ conditions: left, ...right });
      else if (!(left in fallbacks)) fallbacks[left] = right.output;
    } else {
      rules.push({ conditions: [literalKey(key, index)], ...right });
    }
  }
  return { origin: "table", rules, ...fallbacks };
}

const isText = (cell: Cell): cell is string => typeof cell === "string" && cell.trim() !== "";

const cellName = (row: number, header: string): string => `Row ${row + 1} of the table, under ${header}`;

function literalKey(cell: Cell, row: number): Condition {
  if (!isError(cell)) return cell;
  if (isMissing(cell)) return null;
  throw new Mistake(`Row ${row + 1} of the table has ${cell.code} as the value to look for. Fix that cell.`);
}

function band(min: Cell, max: Cell, row: number, { options }: TableContext): Condition {
  const end = (cell: Cell, header: string): End<number> | undefined => {
    if (cell === null || tidy(cellText(cell)) === "") return undefined;
    const at = numberIn(cell, options?.decimal);
    if (at !== undefined) return { at, included: true };
    throw new Mistake(
      `${cellName(row, header)}: ${quoteCell(cell)} is not a number. Leave the cell empty for an open end.`,
    );
  };
  const [low, high] = [end(min, "min"), end(max, "max")];
  if (low && high && low.at > high.at) {
    throw new Mistake(`Row ${row + 1} of the table has min ${low.at} above max ${high.at}. Swap them.`);
  }
  return { kind: "range", low, high, whole: false };
}

/** Read as a mapping, a table of bands would turn each lower end into its upper end. */
function refuseUnclearBands(grid: Grid, layout: Layout, { key, column, options }: TableContext): void {
  const { header, dataRows, keyColumn, outputColumn } = layout;
  if (key !== undefined || options?.header === "no") return;
  const names = headerNames(header ?? grid[dataRows[0] ?? 0] ?? []);
  const [searched, returned] = [names[keyColumn], names[outputColumn]];
  if (searched === "min" && returned === "max" && column === undefined && names.length > 2) {
    throw new Mistake(
      'The table has min and max, but no column with the header "to". Use that header for the new values.',
    );
  }
  const isUnclear = searched === "from" && names.includes("label") && (column === undefined || returned === "label");
  const hasNumbers = (row: number): boolean =>
    [keyColumn, names.indexOf("to")].every((at) => numberIn(grid[row]![at] ?? null, options?.decimal) !== undefined);
  if (!isUnclear || !dataRows.some(hasNumbers)) return;
  throw new Mistake(
    "The headers from, to, label over numbers could mean bands or a mapping. " +
      "Rename them min, max, to for bands, or the first two old, new for a mapping.",
  );
}

/** A row with no variable of its own belongs to the one above, as codebooks are often typed. */
export function rowsByVariable(grid: Grid, { dataRows, variableColumn }: Layout): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  if (variableColumn === undefined) return groups;
  let variable = "";
  for (const row of dataRows) {
    variable = cellText(grid[row]![variableColumn] ?? null).trim() || variable;
    if (!groups.has(variable)) groups.set(variable, []);
    groups.get(variable)!.push(row);
  }
  return groups;
}

function chosenRows(grid: Grid, layout: Layout, variable: string | undefined): readonly number[] {
  const groups = rowsByVariable(grid, layout);
  const names = [...groups.keys()];
  if (variable !== undefined && layout.variableColumn === undefined) {
    throw new Mistake("variable= needs a codebook: a table with the headers variable, code and label.");
  }
  if (names.length === 0 || (variable === undefined && new Set(names.map(tidy)).size === 1)) return layout.dataRows;
  const offered = listed(names.map(quoteCell), "and", 6);
  if (variable === undefined) {
    throw new Mistake(
      `The codebook has the variables ${offered}. Pick one with an option such as "variable=${names[0]}".`,
    );
  }
  const fitting = groups.has(variable) ? [variable] : names.filter((name) => tidy(name) === tidy(variable));
  if (fitting.length > 0) return fitting.flatMap((name) => groups.get(name)!).sort((a, b) => a - b);
  throw new Mistake(`The codebook has no variable ${quoteCell(variable)}. It has ${offered}. Pick one of these.`);
}
