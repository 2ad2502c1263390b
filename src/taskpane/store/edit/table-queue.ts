import { createQueue } from "../../../async";
import { sameCell, type Grid } from "../../../engine/cells";
import { appendRows, readSource, setSourceCell, type TableSource } from "../../../excel";
import { getState, setState } from "../store";
import { report } from "../tasks";
import { asRecode, type GridSource } from "./draft";
import type { TableEdit } from "./table-edits";

const inTurn = createQueue();
let waiting = 0;
/** A picked range is a new, longer range after each added row. */
const grown = new WeakMap<TableSource, TableSource>();

/** Writes edits to the table on its sheet, in the order given. The pane shows them without waiting. */
export function writeToTable(table: TableSource, { corrections, rows }: TableEdit): void {
  waiting++;
  inTurn(async () => {
    const place = latest(table);
    for (const { row, column, cell } of corrections) await setSourceCell(place, row, column, cell);
    if (rows.length === 0) return;
    const longer = await appendRows(place, rows);
    if (longer !== place) grown.set(place, longer);
  })
    .catch(report)
    .finally(() => waiting--);
  // The sheet has the last word, so an edit that could not be written does not stay in the pane.
  reloadTable().catch(report);
}

/** Reads the draft's table again, once the edits that are on their way have reached it. */
export async function reloadTable(): Promise<void> {
  await inTurn(async () => {});
  const before = asRecode(getState().draft).source;
  if (waiting > 0 || before.kind !== "table" || !before.from) return;
  const from = latest(before.from);
  const grid = await readSource(from);
  const draft = asRecode(getState().draft);
  if (draft.source !== before || (from === before.from && isSameGrid(grid, before.grid))) return;
  const source: GridSource = { ...before, from, grid };
  setState({ draft: { ...draft, source } });
}

function latest(table: TableSource): TableSource {
  let place = table;
  while (grown.has(place)) place = grown.get(place)!;
  return place;
}

function isSameGrid(a: Grid, b: Grid): boolean {
  return (
    a.length === b.length &&
    a.every((row, index) => row.length === b[index]!.length && row.every((cell, at) => sameCell(cell, b[index]![at]!)))
  );
}
