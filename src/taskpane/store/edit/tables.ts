import { sameCell, tidy } from "../../../engine/cells";
import { listSources, pickRange, readSource, readVariables, selectPlace, type TableSource } from "../../../excel";
import { getState, setState } from "../store";
import { report, runTask } from "../tasks";
import { loadSource } from "./editing";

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

/** Uses the selection as the table, or not, and returns to the cells to recode. Excel can select only a block. */
export async function endPicking(isConfirmed: boolean): Promise<void> {
  try {
    if (isConfirmed) await chooseTable(await pickRange());
    const table = getState().selection?.table;
    const [area, other] = table?.query.areas ?? [];
    if (table && area && !other) await selectPlace({ ...area, sheetId: table.sheetId, sheetName: table.sheetName });
  } catch (failure) {
    report(failure);
  } finally {
    setState({ picking: false });
  }
}
