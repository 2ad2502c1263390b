import { yieldToPage } from "../../async";
import { grouped, sameCell, type Cell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { columnLetters, rowAfter, SHEET_COLUMNS } from "../address";
import { uses1904 } from "./date-system";
import { isDateFormat } from "../formats";
import { columnName, namingRow, type Header } from "./header";
import { readHiddenRows, readSpills, readStrips, type Strip } from "./cells";
import { headerOf, type SelectedColumn, type Selection } from "./selection";
import type { Task } from "../requests/task";

/** All that it takes to read a column, now or again. */
interface Origin {
  readonly sheetId: string;
  readonly sheetName: string;
  readonly selected: SelectedColumn;
  readonly header: Header | null;
}

/** A column of data as it was when read. The sets hold indexes into `cells`. */
export interface DataColumn {
  readonly sheetId: string;
  readonly sheetName: string;
  readonly column: number;
  /** The sheet row of the first cell. */
  readonly row: number;
  /** Its header, or else such as `Column C`. */
  readonly name: string;
  /** The sheet row in which that header stands. */
  readonly headerRow?: number;
  readonly cells: readonly Cell[];
  readonly formats: readonly string[];
  /** Whether its dates count from 1904. Excel is asked only when some column that is read has a date format. */
  readonly is1904: boolean;
  /** Formulas and spills. */
  readonly computed: ReadonlySet<number>;
  readonly hidden: ReadonlySet<number>;
  /** Never written: the hidden cells, and those between the areas of a selection. */
  readonly leftOut: ReadonlySet<number>;
  /** The Excel Table that it is part of. */
  readonly table?: string;
  readonly origin: Origin;
}

const MAX_CELLS = 10_000_000;

/** Reads the selected cells below the header. */
export function readColumns(selection: Selection, header: Header | null, task?: Task): Promise<DataColumn[]> {
  const { sheetId, sheetName } = selection;
  const origins = selection.columns.map((selected) => ({
    sheetId,
    sheetName,
    selected,
    header: selected.table ? headerOf(selected.table) : header,
  }));
  return readOrigins(origins, task);
}

export async function readOrigins(origins: readonly Origin[], task?: Task): Promise<DataColumn[]> {
  const strips = origins.map(dataStrip);
  const size = strips.reduce((sum, strip) => sum + strip.rows, 0);
  if (size > MAX_CELLS) {
    const [found, most] = [size, MAX_CELLS].map(grouped);
    throw new Mistake(`The selection has ${found} cells, and the pane takes ${most} at a time. Select fewer columns.`);
  }
  const contents = await readStrips(
    origins.flatMap((origin, index) => [strips[index]!, headerStrip(origin, 0), headerStrip(origin, 1)]),
    task,
  );
  const whereAny = (flag: "anyHidden" | "anySpill") =>
    strips.map((strip, index) => (contents[3 * index]![flag] ? strip : { ...strip, rows: 0 }));
  const hiddenRows = await readHiddenRows(whereAny("anyHidden"));
  const spills = await readSpills(whereAny("anySpill"));
  const is1904 = contents.some(({ formats }) => [...new Set(formats)].some(isDateFormat)) && (await uses1904());

  const columns: DataColumn[] = [];
  for (const [index, origin] of origins.entries()) {
    const { sheetId, sheetName, selected, header } = origin;
    const strip = strips[index]!;
    const { cells, formats, formulas } = contents[3 * index]!;
    const headers = [contents[3 * index + 1]!.cells, contents[3 * index + 2]!.cells] as const;
    const { hidden, leftOut } = findLeftOut(strip, selected, hiddenRows.get(sheetId)!);
    columns.push({
      sheetId,
      sheetName,
      column: strip.column,
      row: strip.row,
      name: columnName(...headers) || `Column ${columnLetters(strip.column)}`,
      headerRow: header ? header.row + namingRow(...headers) : undefined,
      cells,
      formats,
      is1904,
      computed: new Set([...formulas.keys(), ...spills[index]!]),
      hidden,
      leftOut,
      table: selected.table?.name,
      origin,
    });
    await yieldToPage();
  }
  return columns;
}

function dataStrip({ sheetId, selected: { column, spans }, header }: Origin): Strip {
  const row = Math.max(spans[0]!.row, header ? rowAfter(header) : 0);
  const end = spans.reduce((last, span) => Math.max(last, rowAfter(span)), row);
  return { sheet: sheetId, column, row, rows: end - row };
}

function headerStrip({ sheetId, selected, header }: Origin, offset: number): Strip {
  const column = selected.column + offset;
  return { sheet: sheetId, column, row: header?.row ?? 0, rows: header && column < SHEET_COLUMNS ? header.rows : 0 };
}

function findLeftOut(strip: Strip, { spans }: SelectedColumn, hiddenRows: ReadonlySet<number>) {
  const isSelected = new Uint8Array(strip.rows);
  const indexOf = (row: number) => Math.max(0, row - strip.row);
  for (const span of spans) isSelected.fill(1, indexOf(span.row), indexOf(rowAfter(span)));
  const [hidden, leftOut] = [new Set<number>(), new Set<number>()];
  isSelected.forEach((selected, index) => {
    const isHidden = hiddenRows.has(strip.row + index);
    if (isHidden && selected) hidden.add(index);
    if (isHidden || !selected) leftOut.add(index);
  });
  return { hidden, leftOut };
}

const sameSet = (a: ReadonlySet<number>, b: ReadonlySet<number>): boolean =>
  a.size === b.size && [...a].every((index) => b.has(index));

/** Whether a preview made from one holds for the other. */
export function sameColumn(a: DataColumn, b: DataColumn): boolean {
  return (
    a.name === b.name &&
    a.cells.every((cell, index) => sameCell(cell, b.cells[index]!)) &&
    sameSet(a.computed, b.computed) &&
    sameSet(a.leftOut, b.leftOut)
  );
}

/** As `sameColumn`, and they also lie in the same place and look the same. */
export function identicalColumn(a: DataColumn, b: DataColumn): boolean {
  return (
    (["sheetId", "sheetName", "column", "row", "table"] as const).every((part) => a[part] === b[part]) &&
    a.cells.length === b.cells.length &&
    sameSet(a.hidden, b.hidden) &&
    sameColumn(a, b) &&
    a.cells.every((_, row) => a.formats[row] === b.formats[row])
  );
}
