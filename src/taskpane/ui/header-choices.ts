import type { Header } from "../../excel";

const TOP_ROWS = [0, 1, 2, 3, 4];

export function describeHeader(header: Header | null): string {
  if (!header) return "No header";
  const first = header.row + 1;
  return header.rows > 1 ? `Header: rows ${first}–${first + header.rows - 1}` : `Header: row ${first}`;
}

/** The headers to offer: the present one, and those at the top of the table and around where the data now starts. */
export function headerChoices(present: Header | null, top: number, firstDataRow: number): (Header | null)[] {
  const near = [-2, -1, 0, 1, 2].map((offset) => firstDataRow + offset);
  const starting = (starts: number[], rows: number): Header[] => starts.map((row) => ({ row, rows }));
  const headers = [
    present ?? [],
    starting([...TOP_ROWS.map((row) => top + row), ...near], 1),
    starting([top, ...near.slice(0, 3)], 2),
    starting([top, present?.row ?? top], 3),
  ]
    .flat()
    .filter(({ row }) => row >= 0);
  const distinct = [...new Map(headers.map((header) => [describeHeader(header), header])).values()];
  return [null, ...distinct.sort((a, b) => a.rows - b.rows || a.row - b.row)];
}
