import type { Header } from "../../excel";

const TOP_ROWS = [0, 1, 2, 3, 4];

export function describeHeader(header: Header | null): string {
  if (!header) return "No header";
  const first = header.row + 1;
  return header.rows > 1 ? `Header: rows ${first}–${first + header.rows - 1}` : `Header: row ${first}`;
}

/** The headers worth offering: the guess, the sheet's top rows, and those around where the data now starts. */
export function headerChoices(known: readonly (Header | null)[], firstDataRow: number): (Header | null)[] {
  const near = [-2, -1, 0, 1, 2].map((offset) => firstDataRow + offset);
  const singles = [...TOP_ROWS, ...near].map((row) => ({ row, rows: 1 }));
  const doubles = [0, ...near.slice(0, 3)].map((row) => ({ row, rows: 2 }));
  const headers = [...known, ...singles, ...doubles].filter((it): it is Header => it !== null && it.row >= 0);
  const distinct = [...new Map(headers.map((header) => [describeHeader(header), header])).values()];
  return [null, ...distinct.sort((a, b) => a.rows - b.rows || a.row - b.row)];
}
