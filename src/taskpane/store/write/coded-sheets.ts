import { listed } from "../../../engine/cells";
import { codebook, type Step } from "../../../engine/steps";
import {
  dateFormatFor,
  isDateFormat,
  writeSheets,
  type NewSheet,
  type Place,
  type SheetDataset,
  type Task,
} from "../../../excel";
import { appliedSteps } from "../history/applied-steps";
import { loadHistory, recordSteps, stepsOnSheet } from "../history/history-store";
import type { SheetRun } from "../run";
import type { Undoable } from "../store";
import { finishWrite } from "./undoing";

type CodedRun = Pick<SheetRun, "program" | "result" | "report">;

/** The sheets Coded and Codebook, if a run makes a coded survey. `dateFormat` is asked about columns that stay dates. */
export function codedSheets(
  { program, result }: CodedRun,
  dateFormat: (index: number) => string | undefined,
): NewSheet[] {
  if (program.coded.length === 0) return [];
  const columns = program.coded.map((column) => ({
    header: column.name,
    cells: result.cells(column),
    format: column.isDate ? (dateFormat(column.source) ?? dateFormatFor("")) : undefined,
  }));
  return [
    { name: "Coded", columns },
    { name: "Codebook", cells: codebook(program), header: true },
  ];
}

/** Writes a coded survey, and leaves its table as it is. Throws `CellsChanged` if that table has changed. */
export async function writeCodedSheets(run: CodedRun, dataset: SheetDataset, task: Task): Promise<Undoable> {
  const sheets = codedSheets(run, (index) => [dataset.columns[index]!.format].find(isDateFormat));
  const replaced = await earlierCoding(dataset.table.sheetId);
  const receipt = await writeSheets(sheets, { ...task, unchanged: dataset, activate: true });
  const { saved, remove } = recordSteps(appliedSteps(run, dataset.table, "coded"), replaced);
  const change = { receipt, afterUndo: remove };
  finishWrite(change, describeSheets(receipt.places));
  await saved;
  return change;
}

/** A new coding of a sheet replaces these steps in the history, or a replay would make every variable twice. */
export async function earlierCoding(sheetId: string): Promise<Step[]> {
  await loadHistory();
  return stepsOnSheet(sheetId).filter(({ coded }) => coded);
}

export function describeSheets(places: readonly Place[]): string {
  return `Added the sheets ${listed(places.map(({ sheetName }) => sheetName))}.`;
}
