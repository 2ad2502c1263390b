import { findColumns } from "../../../engine/dataset";
import { Mistake } from "../../../engine/mistake";
import { parseOptions, printOptions } from "../../../engine/options";
import { inputColumns, savedSteps, type Step } from "../../../engine/steps";
import { areaAddress, readSheetTable, readTableColumns, type SheetTable } from "../../../excel";
import { exportCode, type ExportColumn, type ExportSettings } from "../../../export";
import { loadHistory, useHistory } from "../../store/history/history-store";
import { describeGaps, recodedInPlace } from "../../store/history/steps";
import type { Preview } from "../../store/preview/preview";
import { exportColumns, type SheetRun } from "../../store/run";
import { learnDateSystem } from "../../store/selection/settings";
import { locale } from "../../ui/locale";

/** Steps to export, and the sheet with their data, if there is one. */
export interface ExportSubject {
  readonly steps: readonly Step[];
  readonly table?: SheetTable;
  readonly sources: SheetRun["sources"];
}

export function previewSubject({ report, sources, data }: Preview): ExportSubject {
  return { steps: savedSteps(report), table: data?.table, sources };
}

/** A column that has been recoded in place no longer shows what the steps read, so its cells are not used. */
export async function recipeSubject(steps: readonly Step[], signal?: AbortSignal): Promise<ExportSubject> {
  await loadHistory();
  const needed = inputColumns(steps).map(({ name }) => name);
  const table = await readSheetTable(needed);
  if (!table) return { steps, sources: new Map() };
  const { steps: history = [], sheets } = useHistory.getState();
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
export function codeFor(
  { steps, table, sources }: ExportSubject,
  settings: ExportSettings,
): ReturnType<typeof exportCode> {
  const gaps = describeGaps(steps);
  if (gaps) throw new Mistake(gaps);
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
  return exportCode(steps.map(withDateSystem), columns, { ...settings, cell });
}

function withDateSystem(step: Step): Step {
  return locale.is1904
    ? { ...step, options: printOptions({ dates: "1904", ...parseOptions(step.options ?? "") }) }
    : step;
}
