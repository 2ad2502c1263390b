import type { Cell, Grid } from "../cells/cell";
import { cellText, counted, listed, quoteCell } from "../cells/text";
import { tidy } from "../cells/tidy";
import { Mistake } from "../mistake";
import type { TextContext } from "../notation/reader";
import { REDCAP_HEADERS } from "./redcap";

/** A header, or a number from 1. */
export type ColumnChoice = string | number;

export interface TableContext extends TextContext {
  /** The column returned. */
  readonly column?: ColumnChoice;
  /** The column searched. */
  readonly key?: ColumnChoice;
}

/** Where the parts of a table are. Rows and columns count from 0. */
export interface Layout {
  /** Undefined in a table without a header. */
  readonly headerRow?: number;
  readonly header?: readonly Cell[];
  /** The rows under the header that are not empty. */
  readonly dataRows: readonly number[];
  readonly keyColumn: number;
  /** With it, `keyColumn` holds the lower ends of bands. */
  readonly maxColumn?: number;
  readonly outputColumn: number;
  /** Whether the key and output columns hold rule text: `when` and `then`. */
  readonly keysAreRules: boolean;
  readonly outputsAreRules: boolean;
  /** In a codebook, the column that names each row's variable. */
  readonly variableColumn?: number;
}

/** The headers that we know, as key and output, in order of precedence. `min` needs `max` beside it. */
const KNOWN_HEADERS = [
  ...["from", "when", "min"].flatMap((key) => [[key, "to"] as const, [key, "then"] as const]),
  ["f", "t"],
  ["old", "new"],
  ["key", "value"],
  ["code", "label"],
  ["value", "label"],
  ["name", "value"],
  ...REDCAP_HEADERS.map(([name, choices]) => [name, choices] as const),
] as const;

export const HEADER_DEPTH = 5;

export function findLayout(grid: Grid, context: TableContext = {}): Layout {
  const filledRows: number[] = [];
  grid.forEach((row, index) => {
    if (row.some((cell) => cell !== null)) filledRows.push(index);
  });
  const position = findHeader(grid, filledRows, context);
  const headerRow = filledRows[position];
  const header = headerRow === undefined ? undefined : grid[headerRow];
  const names = headerNames(header ?? []);
  const width = grid[0]?.length ?? 0;

  const known = knownHeader(names);
  const [knownKey, knownOutput] = known
    ? [names.indexOf(known[0]), names.indexOf(known[1])]
    : [0, Math.min(1, width - 1)];
  const place = (choice: ColumnChoice | undefined, argument: string): number | undefined =>
    choice === undefined ? undefined : findColumn(choice, argument, header, width, grid[filledRows[0] ?? 0]);
  const keyColumn = place(context.key, "key") ?? knownKey;
  const outputColumn = place(context.column, "column") ?? (keyColumn === knownOutput ? knownKey : knownOutput);
  const isChoicesSheet = known?.[0] === "name" && known[1] !== "value";
  const variableColumn = names.indexOf(isChoicesSheet ? "list_name" : "variable");
  const isCodebook = isChoicesSheet || (variableColumn >= 0 && (names.includes("code") || names.includes("value")));
  return {
    headerRow,
    header,
    dataRows: filledRows.slice(position + 1),
    keyColumn,
    maxColumn: names[keyColumn] === "min" && names.includes("max") ? names.indexOf("max") : undefined,
    outputColumn,
    keysAreRules: names[keyColumn] === "when",
    outputsAreRules: names[outputColumn] === "then",
    variableColumn: isCodebook && ![keyColumn, outputColumn].includes(variableColumn) ? variableColumn : undefined,
  };
}

/** The tidied cells of a row, except that F and T keep their case: they are more often codes than headers. */
export function headerNames(row: readonly Cell[]): string[] {
  return row
    .map(cellText)
    .map((text) => (/^\s*[FT]\s*$/.test(text) ? text : tidy(text).replace(/^list name$/, "list_name")));
}

function knownHeader(names: readonly string[]): readonly [string, string] | undefined {
  const label = names[labelColumn(names)];
  if (label && names.includes("list_name") && names.includes("name")) return ["name", label];
  return KNOWN_HEADERS.find(
    ([key, output]) => names.includes(key) && names.includes(output) && (key !== "min" || names.includes("max")),
  );
}

/** An XLSForm's `label`, or else its first language's, such as `label::English (en)`. */
export function labelColumn(names: readonly string[]): number {
  return names.includes("label") ? names.indexOf("label") : names.findIndex((name) => /^label ?:/.test(name));
}

/** The header's position among the rows that are not empty, or -1. */
function findHeader(grid: Grid, filledRows: readonly number[], { options, column, key }: TableContext): number {
  if (options?.header !== undefined) return options.header === "yes" ? 0 : -1;
  const wanted = [column, key].filter((choice) => typeof choice === "string").map(tidy);
  let titleThatFits = -1;
  for (const [position, index] of filledRows.slice(0, HEADER_DEPTH).entries()) {
    const row = grid[index]!;
    const texts = row.map((cell) => tidy(cellText(cell)));
    // One name is enough here: if the other is absent, the message should be about that one.
    const hasWanted = wanted.some((name) => texts.includes(name));
    if (row.filter((cell) => cell !== null).length > 1) {
      return hasWanted || knownHeader(headerNames(row)) ? position : titleThatFits;
    }
    if (hasWanted && titleThatFits < 0) titleThatFits = position;
  }
  return titleThatFits;
}

function findColumn(
  choice: ColumnChoice,
  argument: string,
  header: readonly Cell[] | undefined,
  width: number,
  firstRow: readonly Cell[] = [],
): number {
  if (typeof choice === "number") {
    if (Number.isInteger(choice) && choice >= 1 && choice <= width) return choice - 1;
    throw new Mistake(
      `${argument} is ${choice}, but the table has ${counted(width, "column")}. Give a number from 1 to ${width}, or a header.`,
    );
  }
  const asTyped = header?.indexOf(choice) ?? -1;
  const index = asTyped >= 0 ? asTyped : (header?.findIndex((cell) => tidy(cellText(cell)) === tidy(choice)) ?? -1);
  if (index >= 0) return index;
  const headers = listed((header ?? firstRow).filter((cell) => cell !== null).map(quoteCell));
  throw new Mistake(
    `The table has no column ${quoteCell(choice)}. Its first row has ${headers}. Give one of these, or a number.`,
  );
}
