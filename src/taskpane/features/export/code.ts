import { findColumns } from "../../../engine/dataset";
import { inputColumns, savedSteps, type Step } from "../../../engine/steps";
import {
  areaAddress,
  readDataset,
  readSheetTable,
  readTableColumns,
  type SheetDataset,
  type SheetTable,
} from "../../../excel";
import { exportCode, type ExportColumn, type Exported, type ExportSettings } from "../../../export";
import { loadHistory, useHistory } from "../../store/history/history-store";
import { recodedInPlace, requireAllRules, sheetOf, timeOf } from "../../store/history/steps";
import type { Preview } from "../../store/preview/preview";
import { exportColumns, type SheetRun } from "../../store/run";
import { learnDateSystem } from "../../store/selection/settings";
import { locale } from "../../ui/locale";

/** Steps to export, and the sheet with their data, if there is one. */
export interface ExportSubject {
  readonly steps: readonly Step[];
  readonly table?: SheetTable;
  readonly sources: SheetRun["sources"];
  /** The steps were made for this very data. */
  readonly isFirstRun?: boolean;
}

export interface WholeSheet extends SheetDataset {
  /** Whether a script that reads the sheet would recode cells that have been recoded in place already. */
  readonly isRecoded: boolean;
}

export function previewSubject({ report, sources, data }: Preview): ExportSubject {
  return { steps: savedSteps(report), table: data?.table, sources, isFirstRun: true };
}

/** A column that has been recoded in place no longer shows what the steps read, so its cells are not used. */
export async function recipeSubject(steps: readonly Step[], signal?: AbortSignal): Promise<ExportSubject> {
  await loadHistory();
  const needed = inputColumns(steps).map(({ name }) => name);
  const { steps: history = [], sheets } = useHistory.getState();
  // After a survey is coded, the active sheet is its result, and the steps read the raw one.
  const coding = history.find((step) => step.coded && steps.some((it) => timeOf(it) === timeOf(step)));
  const table = await readSheetTable(needed, undefined, coding && sheetOf(coding, sheets)?.id);
  if (!table) return { steps, sources: new Map() };
  const indexesOf = (headers: readonly string[]): number[] => headers.flatMap((it) => findColumns(table.columns, it));
  const recoded = indexesOf(recodedInPlace(history, sheets, table.sheetId));
  const read = await readTableColumns(
    table,
    indexesOf(needed).filter((index) => !recoded.includes(index)),
    { signal },
  );
  learnDateSystem(read);
  return { steps, table, sources: new Map(read.map((source) => [source.index, source])) };
}

/** One step on one column gives a single formula or CASE expression. Throws a Mistake if the language cannot say it. */
export function codeFor({ steps, table, sources, isFirstRun }: ExportSubject, settings: ExportSettings): Exported {
  requireAllRules(steps);
  const onSheet = table ? exportColumns(table, sources) : [];
  // Columns that the steps have already made on the sheet would take the names of those that the code makes.
  const columns = inputColumns(steps).map((column): ExportColumn => {
    const [index, other] = findColumns(onSheet, column.name);
    return index === undefined || other !== undefined
      ? column
      : { ...onSheet[index], name: column.name, group: undefined };
  });
  const [first] = sources.values();
  const cell = first && areaAddress({ ...first, rows: 1, columns: 1 });
  return exportCode(steps, columns, { ...settings, cell, isFirstRun, is1904: locale.is1904 });
}

export async function readWholeSheet(
  { steps, table }: ExportSubject,
  signal?: AbortSignal,
): Promise<WholeSheet | undefined> {
  if (!table) return undefined;
  await loadHistory();
  const { steps: history = [], sheets } = useHistory.getState();
  const recoded = recodedInPlace(history, sheets, table.sheetId);
  const isRecoded =
    steps.some(({ applied }) => applied) && inputColumns(steps).some(({ name }) => recoded.includes(name));
  return { ...(await readDataset(table, { signal })), isRecoded };
}

/** Code that starts by reading the sheet from the saved workbook. Columns that the steps made there are made again. */
export function scriptFor(
  { steps, isFirstRun }: ExportSubject,
  { table, columns }: SheetDataset,
  name: string,
  settings: ExportSettings,
): Exported {
  requireAllRules(steps);
  const { sheetName: sheet, header, area } = table;
  const skip = header ? header.row + header.rows : area.row;
  const script = { name, kind: "xlsx", sheet, skip, firstColumn: area.column } as const;
  return exportCode(steps, columns, { ...settings, script, overwrite: true, isFirstRun, is1904: locale.is1904 });
}
