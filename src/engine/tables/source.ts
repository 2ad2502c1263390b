import { isError, type Cell, type Grid } from "../cells/cell";
import { cellText, counted, quoteCell, shorten } from "../cells/text";
import { didYouMean } from "../did-you-mean";
import { Mistake } from "../mistake";
import { parseRules, requireRules, startsStatement } from "../notation/parse";
import type { RuleSet } from "../rules/rule";
import { BUILT_IN_NAMES, builtInRules } from "./built-in";
import type { TableContext } from "./layout";
import { tableRules } from "./table";

const BARE_NAME = /^(?!recode )[\p{L}_\\][\p{L}\p{N}_.!$:[\] ]*$/iu;

/** How far into a range to look for the start of a pasted statement. */
const STATEMENT_ROWS = 30;

const NO_ISCO_TABLE =
  "The table isco88_isco08 is not built in. Download the ILO's correspondence table from ISCO-88 to ISCO-08, " +
  "import it with the Recoder pane or paste it into a sheet, and give that range with the headers from and to.";

/** What the RECODE family takes as `rules`: a built-in name, rule text in a cell or a column, pairs or a table. */
export function readRules(grid: Grid, context: TableContext = {}): RuleSet {
  const cells = grid[0]?.length === 1 ? grid.map(([cell = null]) => cell) : [];
  const isText = cells.length === 1 ? !isName(cells[0]!) : cells.some(containsRule);
  return isText || holdsStatement(grid) ? parseRules(textOfRules(grid), context) : readLookupTable(grid, context);
}

/** Excel spreads pasted code that has tabs over columns, where it would look like a table. */
function holdsStatement(grid: Grid): boolean {
  const top = grid.slice(0, STATEMENT_ROWS).map((row) => row.slice(0, STATEMENT_ROWS).map(cellText).join("\t"));
  const text = top.join("\n");
  return /[(=]|\bla/i.test(text) && startsStatement(text);
}

/** What LOOKUP takes as `table`: all of that but rule text. */
export function readLookupTable(grid: Grid, context: TableContext = {}): RuleSet {
  const [rows, columns] = [grid.length, grid[0]?.length ?? 0];
  if (rows === 1 && columns === 1) return namedTable(grid[0]![0] ?? null, context);
  const namesColumns = context.column !== undefined || context.key !== undefined;
  if ((rows > 1 && columns > 1) || namesColumns) return requireRules(tableRules(grid, context));
  return requireRules(tableRules(pairsOf(grid.flat()), { options: { header: "no" } }));
}

const containsRule = (cell: Cell): boolean => typeof cell === "string" && /[=~]/.test(cell);

const isName = (cell: Cell): cell is string => typeof cell === "string" && BARE_NAME.test(cell.trim());

/** Rule text that is spread over cells: a line for each row, and a tab where Excel split a line into columns. */
export function textOfRules(grid: Grid): string {
  const lines = grid.map((row, index) => {
    const error = row.find(isError);
    if (error) throw new Mistake(`Line ${index + 1} of the rules is the error ${error.code}. Fix that cell.`);
    return row.map(cellText).join("\t");
  });
  return lines.join("\n");
}

function namedTable(cell: Cell, context: TableContext): RuleSet {
  if (isName(cell)) {
    const builtIn = builtInRules(cell.trim(), context);
    if (builtIn) return builtIn;
    const name = shorten(cell.trim());
    if (name.toLowerCase() === "isco88_isco08") throw new Mistake(NO_ISCO_TABLE);
    const guess = didYouMean(name, BUILT_IN_NAMES);
    throw new Mistake(`"${name}" is not a built-in table. ${guess}A named range is written without quotes: ${name}.`);
  }
  if (containsRule(cell)) throw new Mistake(`${quoteCell(cell)} is rule text, but a table is needed here. Use RECODE.`);
  throw new Mistake(
    `The table is only one cell: ${quoteCell(cell)}. Give a range with old values and new values side by side.`,
  );
}

function pairsOf(cells: readonly Cell[]): Grid {
  if (cells.length % 2 === 1) {
    throw new Mistake(
      `One row or column is read as from, to, from, to, but this has ${counted(cells.length, "cell")}, an odd number. ` +
        "Add the last new value, or give a table of two columns.",
    );
  }
  return Array.from({ length: cells.length / 2 }, (_, pair) => cells.slice(2 * pair, 2 * pair + 2));
}
