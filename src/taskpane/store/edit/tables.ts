import { sameCell, tidy } from "../../../engine/cells";
import {
  listSources,
  pickRange,
  readSource,
  readVariables,
  selectPlace,
  type DataColumn,
  type TableSource,
} from "../../../excel";
import { loadSource } from "./editing";
import { holdSelection } from "../selection/selecting";
import { getState, setState } from "../store";
import { runTask, report } from "../tasks";

/** Makes a named range, an Excel Table or a picked range the source of the rules. */
export function chooseTable(from: TableSource): Promise<void> {
  return runTask("Reading the table", async (task) => {
    loadSource({ kind: "table", from, grid: await readSource(from, task) });
  });
}

export function refreshSources(): Promise<void> {
  return listSources().then((sources) => setState({ sources }), report);
}

export async function refreshVariables(): Promise<void> {
  const variables = new Map([...(await readVariables())].map(([name, value]) => [tidy(name), value]));
  const known = getState().variables;
  const isKnown = [...variables].every(([name, value]) => known.has(name) && sameCell(known.get(name)!, value));
  if (!isKnown || known.size !== variables.size) setState({ variables });
}

export function startPicking(): void {
  setState({ picking: true });
}

/** Takes the selection as the table, or not, and returns to the cells to recode. Excel can select only a block. */
export async function endPicking(takeIt: boolean): Promise<void> {
  try {
    if (takeIt) await chooseTable(await pickRange());
    const columns = getState().data?.columns.map(({ source }) => source) ?? [];
    const [first] = columns;
    if (first && isBlock(columns, first)) {
      const row = getState().header?.row === first.row - 1 ? first.row - 1 : first.row;
      await selectPlace({ ...first, row, rows: first.row + first.cells.length - row, columns: columns.length });
    } else if (first) {
      holdSelection();
    }
  } catch (failure) {
    report(failure);
  } finally {
    setState({ picking: false });
  }
}

function isBlock(columns: readonly DataColumn[], first: DataColumn): boolean {
  return columns.every(
    ({ column, row, cells, leftOut, hidden }, index) =>
      column === first.column + index &&
      row === first.row &&
      cells.length === first.cells.length &&
      leftOut.size === hidden.size,
  );
}
