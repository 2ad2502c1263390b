import { yieldToPage } from "../../async";
import { CellError, isError, type Value } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import type { Area } from "../address";
import { removeNames } from "../read/names";
import { EDIT_MODE, isExcelError, locate, rangeAt, request, send } from "../requests/request";
import { readDocument, removeDocument, writeDocument } from "../storage/documents";
import { COLUMNS_PER_STEP, type Change } from "./change";
import { ANY_FORMULA, CellFormula, type CellContent, type CellStates, type Patch } from "./patch";
import { fingerprint } from "./row-order";

/*
 * While a change is under way, the workbook holds the change itself and, for each insertion, a mark: a hidden name
 * from the source column to its old neighbour. Excel widens the mark when columns go in and narrows it when they go
 * out, so its width tells what a failed batch got done.
 */

const KEY = "backup-1";
const MARK = "_recoder_mark_";

const markName = (change: Change, index: number) => `${MARK}${change.id}_${index}`;

/** `isDone` says whether the change's columns are in the sheet already, as they are before an Undo. */
export async function saveBackup(change: Change, isDone: boolean): Promise<void> {
  if (change.insertions.length > 0) {
    await send((workbook) =>
      change.insertions.forEach(({ sheet, beside, fills }, index) => {
        const span = isDone ? { column: fills[0]!.column - 1, columns: fills.length + 2 } : { columns: 2 };
        const range = rangeAt(workbook, sheet, { ...beside, rows: 1, ...span });
        workbook.names.add(markName(change, index), range).visible = false;
      }),
    );
  }
  try {
    const sheets = change.sheets.map(({ values, prints, ...sheet }) => ({
      ...sheet,
      prints: prints ?? values?.columns.map((cells) => fingerprint(cells).inOrder),
    }));
    const rowOrders = change.rowOrders.map((order) => ({ ...order, hashes: undefined }));
    await writeDocument(KEY, JSON.stringify(await mapPatches({ ...change, sheets, rowOrders }, pack)));
  } catch (error) {
    if (!(error instanceof Mistake) || isExcelError(error, EDIT_MODE)) throw error;
    // New columns put no cell of the user's at risk, so they need not wait for an Excel that stores backups.
    if (change.replacements.length === 0) return;
    const way = isDone ? "Try again." : "Try again, or choose New column.";
    throw new Mistake(`Recoder could not back up the old values. ${error.message} ${way}`);
  }
}

export async function loadBackup(): Promise<Change | undefined> {
  const text = await readDocument(KEY);
  if (text === undefined) return undefined;
  // Earlier versions stored at most one sheet, as `sheet`.
  const { sheet, ...change } = JSON.parse(text);
  return mapPatches({ sheets: sheet ? [sheet] : [], ...change }, unpack);
}

export async function removeBackup(): Promise<void> {
  await removeDocument(KEY);
  await removeNames((name) => name.startsWith(MARK));
}

/** For each insertion, where its columns are now, if they are in the sheet. */
export async function findInserted(change: Change): Promise<(Area | undefined)[]> {
  const marks = await locateNames(change.insertions.map((_, index) => markName(change, index)));
  return change.insertions.map(({ beside, fills }, index) => {
    const mark = marks[index];
    const columns = mark ? mark.columns - 2 : NaN;
    if (columns === 0) return undefined;
    const isWholeSteps = columns > 0 && columns < fills.length && columns % COLUMNS_PER_STEP === 0;
    if (columns === fills.length || isWholeSteps) return { ...beside, column: mark!.column + 1, columns };
    throw new Mistake(
      "Columns were inserted or deleted after this step, so Recoder does not know which ones it added.",
    );
  });
}

/** By their ranges, since their formulas may come in the user's notation. */
async function locateNames(names: readonly string[]): Promise<(Area | undefined)[]> {
  const areRanges = await request((workbook) => {
    const items = names.map((name) => workbook.names.getItemOrNullObject(name).load("type"));
    return () => items.map((item) => !item.isNullObject && item.type === "Range");
  });
  return request((workbook) => {
    const found = names.map((name, n) =>
      areRanges[n] ? locate(workbook.names.getItem(name).getRangeOrNullObject()) : undefined,
    );
    return () => found.map((area) => area?.());
  });
}

async function mapPatches<From extends { rows: number[] }, To>(
  change: Change<From>,
  convert: (patch: From) => To,
): Promise<Change<To>> {
  const all = async (patches: readonly From[]) => {
    const converted: To[] = [];
    for (const patch of patches) {
      converted.push(convert(patch));
      await yieldToPage();
    }
    return converted;
  };
  const insertions = [];
  for (const insertion of change.insertions) insertions.push({ ...insertion, fills: await all(insertion.fills) });
  const sheets = [];
  for (const sheet of change.sheets) sheets.push({ ...sheet, fills: await all(sheet.fills) });
  return { ...change, replacements: await all(change.replacements), insertions, sheets };
}

type PackedContent = Value | null | { error: string } | { formula: true | string };

/** Each distinct cell once, and for each row which it is. There are no picks if all are the same. */
interface PackedState {
  readonly kinds: [PackedContent, format: string][];
  readonly picks: number[];
}

type PackedPatch = Omit<Patch, "from" | "to"> & { from: PackedState; to: PackedState };

/** Rows are kept as steps from the one before, which are short. */
function pack(patch: Patch): PackedPatch {
  const rows = patch.rows.map((row, index) => row - (patch.rows[index - 1] ?? 0));
  // Restoring needs to know no more of a new formula than that it is one.
  const contents = patch.to.contents.map((content) => (content instanceof CellFormula ? ANY_FORMULA : content));
  return { ...patch, rows, from: packState(patch.from), to: packState({ ...patch.to, contents }) };
}

function unpack(packed: PackedPatch): Patch {
  let row = 0;
  const rows = packed.rows.map((step) => (row += step));
  return { ...packed, rows, from: unpackState(packed.from, rows), to: unpackState(packed.to, rows) };
}

function packState({ contents, formats }: CellStates): PackedState {
  const kinds: PackedState["kinds"] = [];
  const latest = new Map<CellContent, number>();
  const picks = contents.map((content, index) => {
    const known = latest.get(content);
    if (known !== undefined && kinds[known]![1] === formats[index]) return known;
    latest.set(content, kinds.length);
    return kinds.push([packContent(content), formats[index]!]) - 1;
  });
  return { kinds, picks: kinds.length > 1 ? picks : [] };
}

function unpackState({ kinds, picks: stored }: PackedState, rows: readonly number[]): CellStates {
  const picks = rows.map((_, index) => stored[index] ?? 0);
  const contents = kinds.map(([content]) => unpackContent(content));
  return { contents: picks.map((index) => contents[index]!), formats: picks.map((index) => kinds[index]![1]) };
}

function packContent(content: CellContent): PackedContent {
  if (content instanceof CellFormula) return { formula: content === ANY_FORMULA || content.text };
  return isError(content) ? { error: content.code } : content;
}

function unpackContent(packed: PackedContent): CellContent {
  if (packed === null || typeof packed !== "object") return packed;
  if ("error" in packed) return new CellError(packed.error);
  return packed.formula === true ? ANY_FORMULA : new CellFormula(packed.formula);
}
