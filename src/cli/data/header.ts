import { distance } from "fastest-levenshtein";
import { counted, listed, quoteCell, tidy } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { type Fields, isEmptyRow } from "../../files/csv/records";
import { firstTableRow, HEADER_SEARCH_ROWS } from "../../files/table";
import type { Input } from "./input";

const POSITION = /^#(\d+)$/;

export interface Header {
  /** From 0; -1 if the file has no header. */
  readonly row: number;
  readonly names: Fields;
  /** How many rows above it hold something. */
  readonly titles: number;
}

/** The header is the row asked for, else the first that names the wanted columns, else the first under any titles. */
export function findHeader(input: Input, wanted: readonly string[], askedRow: number | undefined): Header {
  const top: Fields[] = [];
  let filled = 0;
  for (const batch of input.batches()) {
    for (const fields of batch) {
      top.push(fields);
      if (!isEmptyRow(fields)) filled++;
    }
    if (filled >= HEADER_SEARCH_ROWS && top.length >= (askedRow ?? 0)) break;
  }
  if (filled === 0) throw new Mistake(`${input.name} is empty.`);
  if (askedRow === 0) return { row: -1, names: top[firstTableRow(top)]!.map(() => ""), titles: 0 };

  const row = askedRow === undefined ? guessRow(top, wanted) : askedRow - 1;
  const names = top[row];
  if (names === undefined || isEmptyRow(names)) {
    throw new Mistake(`Row ${row + 1} of ${input.name} is empty, so it is no header. Give --header-row another row.`);
  }
  return { row, names, titles: top.slice(0, row).filter((fields) => !isEmptyRow(fields)).length };
}

function guessRow(top: Fields[], wanted: readonly string[]): number {
  const names = wanted.filter((name) => !POSITION.test(name)).map(tidy);
  const start = firstTableRow(top);
  const candidates = [...top.keys()].filter((row) => !isEmptyRow(top[row]!)).slice(0, HEADER_SEARCH_ROWS);
  const tidied = (row: number) => top[row]!.map(tidy);
  const namesAll = (row: number) => names.every((name) => tidied(row).includes(name));
  if (namesAll(start)) return start;

  // A name that is really one of the data's values must not make its row the header, and lose the rows above.
  const filled = (row: number) => tidied(row).filter((name) => name !== "").length;
  const looksLikeData = (row: number) =>
    (row > start && filled(start) > 1 && filled(row) <= filled(start)) ||
    row === candidates.at(-1) ||
    candidates.some(
      (other) => other !== row && names.some((name) => tidied(other)[tidied(row).indexOf(name)] === name),
    );
  return candidates.find((row) => namesAll(row) && !looksLikeData(row)) ?? start;
}

/** The place of a column given by its name or as "#3". */
export function findColumn(names: Fields, wanted: string, fileName: string): number {
  const position = POSITION.exec(wanted);
  if (position) {
    const index = Number(position[1]) - 1;
    if (names[index] !== undefined) return index;
    throw new Mistake(`${fileName} has ${counted(names.length, "column")}, so there is no column ${wanted}.`);
  }
  const placesWhere = (test: (name: string) => boolean) => names.flatMap((name, index) => (test(name) ? [index] : []));
  const exact = placesWhere((name) => name === wanted);
  const found = exact.length > 0 ? exact : placesWhere((name) => tidy(name) === tidy(wanted));
  if (found.length === 1) return found[0]!;
  if (found.length > 1) {
    const places = listed(
      found.map((index) => `"#${index + 1}"`),
      "or",
    );
    throw new Mistake(`${fileName} has ${found.length} columns named "${wanted}". Choose one by its place: ${places}.`);
  }
  throw new Mistake(`${fileName} has no column "${wanted}". ${hint(names, wanted)}`);
}

function hint(names: Fields, wanted: string): string {
  const target = tidy(wanted);
  const near = names.find((name) => distance(tidy(name), target) <= Math.min(3, target.length / 3));
  if (near !== undefined) return `Did you mean ${quoteCell(near)}?`;
  const named = names.filter((name) => name.trim() !== "").map(quoteCell);
  if (named.length === 0) return 'With no header, give a column\'s place, such as "#3".';
  return `Its header has ${listed(named, "and", 8)}; if that is not the header, add --header-row.`;
}
