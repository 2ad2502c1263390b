/* Plans the columns that a write adds, or writes again. */
import { yieldToPage } from "../../async";
import { headerMaker } from "../../engine/dataset";
import { Mistake } from "../../engine/mistake";
import { intersection, type Area, type Place } from "../address";
import { GENERAL, hidesCodes } from "../formats";
import { readTableColumns, type DataColumn } from "../read/columns";
import { readSheets, type SheetLayout } from "../read/sheet-layout";
import { sourceReference } from "../read/sources";
import { afterInsertions, columnAfterInsertions, type Gap, type Insertion, type SheetAddition } from "./change";
import { fillPatch, isPerRow, type Addressing, type NewColumn, type WriteCounts } from "./column-patches";
import type { FormulaCheck } from "./formula-results";
import { HelperSheet } from "./helper-sheet";
import { addToPatch, emptyPatch, readStates, sameContent, type Patch } from "./patch";
import type { SheetNamer } from "./sheets";

export interface NewColumnsPlan {
  readonly insertions: Insertion[];
  readonly overwrites: Patch[];
  readonly helperSheets: SheetAddition[];
  readonly formulaChecks: FormulaCheck[];
  readonly headers: string[];
  readonly places: Place[];
}

/** A Table's header holds 255 characters, and room is needed for a number. */
const MAX_TABLE_HEADER = 250;

const rightToLeft = (a: { beside: Area }, b: { beside: Area }) => b.beside.column - a.beside.column;

export function extent({ column, row, cells, header }: DataColumn, withHeader: boolean): Area {
  const top = withHeader ? (header?.row ?? row) : row;
  return { row: top, rows: row + cells.length - top, column, columns: 1 };
}

export async function planNewColumns(
  writes: readonly { readonly source: DataColumn; readonly add?: readonly NewColumn[] }[],
  layout: SheetLayout,
  counts: WriteCounts,
  namer: SheetNamer,
): Promise<NewColumnsPlan> {
  const { sheetId: sheet, sheetName } = layout;
  const all = writes.map(({ source, add = [] }) => {
    const beside = extent(source, true);
    const table = layout.tables.find(({ area }) => intersection(area, beside));
    const formats = add.flatMap(({ format, overwrite }) => (overwrite === undefined ? (format ?? GENERAL) : []));
    return { source, add, gap: { sheet, beside, formats, table, sourceHeader: source.header } };
  });
  const gaps = all.map(({ gap }) => gap).sort(rightToLeft);
  const sheets = await readSheets();
  const [before, after] = [[], gaps].map((inserted) => addressing(inserted, sheets));
  const helper = new HelperSheet(namer, after!);
  const freeHeader = headerMaker(writes[0]?.source.origin.table.columns.map(({ name }) => name) ?? []);
  const plan: NewColumnsPlan = {
    insertions: [],
    overwrites: [],
    helperSheets: [],
    formulaChecks: [],
    headers: [],
    places: [],
  };

  for (const { source, add, gap } of all) {
    const firstColumn = after!.column(source) + 1;
    const fills: Patch[] = [];
    for (const given of add) {
      const output = helper.adapt(source, given);
      let column = firstColumn + fills.length;
      if (output.overwrite === undefined) {
        const preferred = output.header?.trim() || `${source.name}_recoded`;
        const header = freeHeader(gap.table ? preferred.slice(0, MAX_TABLE_HEADER) : preferred);
        fills.push(fillPatch(source, output, { column, header, addressing: after! }, counts));
        plan.headers.push(header);
      } else {
        // This is written before the insertions, and Excel then adjusts its references.
        const [target] = await readTableColumns(source.origin.table, [output.overwrite], { like: source });
        const fill = fillPatch(source, output, { column: target!.column, addressing: before! }, counts);
        plan.overwrites.push(await overwritePatch(source, target!, output, fill));
        plan.headers.push(target!.name);
        column = after!.column(target!);
      }
      if ("formula" in output && output.expected) {
        const { row, cells, leftOut } = source;
        plan.formulaChecks.push({
          sheet,
          column,
          row,
          rows: cells.length,
          expected: output.expected,
          skipped: leftOut,
        });
      }
      await yieldToPage();
    }
    if (fills.length === 0) continue;
    plan.insertions.push({ ...gap, fills, rowsToReformat: rowsToReformat(source, add) });
    plan.places.push({ ...gap.beside, column: firstColumn, columns: fills.length, sheetId: sheet, sheetName });
  }
  plan.insertions.sort(rightToLeft);
  return { ...plan, helperSheets: helper.sheets(), formulaChecks: [...helper.checks, ...plan.formulaChecks] };
}

function addressing(gaps: readonly Gap[], sheets: readonly { id: string; name: string }[]): Addressing {
  const moved = new Map<number, number>();
  return {
    column({ sheetId, column }) {
      if (!moved.has(column)) moved.set(column, columnAfterInsertions(gaps, sheetId, column));
      return moved.get(column)!;
    },
    source(table) {
      if (table.kind !== "range") return sourceReference(table);
      const { sheetId } = table.place;
      // The sheet may have been renamed since the range was picked.
      const sheetName = sheets.find(({ id }) => id === sheetId)?.name ?? table.place.sheetName;
      return sourceReference({ ...table, place: { ...afterInsertions(gaps, sheetId, table.place), sheetName } });
    },
  };
}

function rowsToReformat({ hidden, formats, row }: DataColumn, add: readonly NewColumn[]): number[] {
  if (add.every((output) => "cells" in output)) return [];
  return [...hidden].filter((index) => hidesCodes(formats[index]!)).map((index) => row + index);
}

/** Makes the rows of `target` hold what `fill` would put in an empty column. Formulas are replaced too. */
async function overwritePatch(source: DataColumn, target: DataColumn, output: NewColumn, fill: Patch): Promise<Patch> {
  const spills = !("cells" in output) && !isPerRow(source, output);
  const rows = [...source.cells.keys()].flatMap((at) => (spills || !source.leftOut.has(at) ? source.row + at : []));
  const [now] = await readStates([{ ...fill, rows }]);
  const hasSpill = rows.some((row, i) => target.computed.has(row - source.row) && now!.contents[i] === null);
  if (hasSpill && !(source.isWholeColumn && rows.length === source.cells.length)) {
    throw new Mistake(`One formula fills all of “${target.name}”. Select the whole column and clear any filter first.`);
  }
  const indexes = new Map(fill.rows.map((row, index) => [row, index]));
  const patch = { ...emptyPatch(fill.sheet, fill.column), header: target.header };
  rows.forEach((row, i) => {
    const [index, old, oldFormat] = [indexes.get(row), now!.contents[i]!, now!.formats[i]!];
    const content = index === undefined ? null : fill.to.contents[index]!;
    const wanted = index === undefined ? (output.format ?? GENERAL) : fill.to.formats[index]!;
    const format = wanted === GENERAL && !hidesCodes(oldFormat) ? oldFormat : wanted;
    if (!sameContent(old, content) || format !== oldFormat) addToPatch(patch, row, old, oldFormat, content, format);
  });
  return patch;
}
