import { CellError, type Cell } from "../../src/engine/cells/cell";
import { afterInsertion, fullAddress, parseAddress, type Area } from "../../src/excel/address";
import type { CellEdit, GridCell, GridName, HostGrid } from "../../src/playground/host";

class Sheet {
  /** By column, then row. */
  columns: (GridCell | undefined)[][] = [];
  hiddenRows = new Set<number>();
  merges: Area[] = [];
  bold: Area[] = [];
  protected = false;

  constructor(
    readonly id: string,
    public name: string,
  ) {}
}

/** A spreadsheet in plain arrays. Methods beyond `HostGrid` are what a user does; they take addresses such as `Codes!A1`. */
export class PlainGrid implements HostGrid {
  editing = false;
  /** Told of each formula that is written, to work it out. */
  onFormula: (sheetId: string, row: number, column: number, formula: string) => void = () => {};
  private all = [new Sheet("sheet-1", "Sheet1")];
  private lastId = 1;
  private defined: GridName[] = [];
  private selected = { sheetId: "sheet-1", areas: [{ row: 0, column: 0, rows: 1, columns: 1 }] };
  private selectionListener = () => {};
  private cellsListener: (sheetId: string) => void = () => {};

  clear() {
    const { all, defined, selected, editing } = new PlainGrid();
    Object.assign(this, { all, defined, selected, editing });
  }

  /** Stores rows of cells exactly. An object gives a formula, a format or a spill too. */
  fill(address: string, rows: (Cell | GridCell)[][]) {
    const { sheet, area } = this.find(address);
    rows.forEach((cells, line) =>
      cells.forEach((cell, offset) => {
        const isPlain = cell === null || typeof cell !== "object" || cell instanceof CellError;
        this.put(sheet.id, area.row + line, area.column + offset, isPlain ? { value: cell } : cell);
      }),
    );
    this.cellsListener(sheet.id);
  }

  choose(...addresses: string[]) {
    const found = addresses.map((address) => this.find(address));
    this.selected = { sheetId: found[0].sheet.id, areas: found.map(({ area }) => area) };
    this.selectionListener();
  }

  cells(address: string) {
    const { sheet, area } = this.find(address);
    return Array.from({ length: area.rows }, (_, line) =>
      Array.from({ length: area.columns }, (_, offset) => this.cell(sheet.id, area.row + line, area.column + offset)),
    );
  }

  values(address: string) {
    return this.cells(address).map((row) => row.map((cell) => cell?.value ?? null));
  }

  formats(address: string) {
    return this.cells(address).flatMap((row) => row.map((cell) => cell?.format ?? "General"));
  }

  formulas(address: string) {
    return this.cells(address).flatMap((row) => row.map((cell) => cell?.formula));
  }

  find(address: string) {
    const { sheetName, area } = parseAddress(address)!;
    return { sheet: this.sheet(sheetName ?? this.all[0].name), area };
  }

  sheet(key = "Sheet1") {
    return this.all.find(({ id, name }) => id === key || name === key)!;
  }

  /** All that a user could see, for comparing the workbook before and after. */
  snapshot() {
    const sheets = this.all.map(({ name, columns }) => {
      const cells: Record<string, unknown> = {};
      columns.forEach((column, c) =>
        column?.forEach((cell, r) => {
          const { value = null, formula, format = "General" } = cell ?? {};
          if (value !== null || formula || format !== "General") cells[`${r},${c}`] = [formula ?? value, format];
        }),
      );
      return { name, cells };
    });
    return { sheets, names: this.defined.map((name) => ({ ...name })) };
  }

  put(sheetId: string, row: number, column: number, cell: GridCell | undefined) {
    (this.sheet(sheetId).columns[column] ??= [])[row] = cell;
  }

  sheets() {
    return this.all;
  }
  addSheet(name: string) {
    this.all.push(new Sheet(`sheet-${++this.lastId}`, name));
  }
  renameSheet(sheetId: string, name: string) {
    this.moveNames(sheetId, (area) => area, name);
    this.sheet(sheetId).name = name;
  }
  deleteSheet(sheetId: string) {
    this.moveNames(sheetId, () => undefined);
    this.defined = this.defined.filter((name) => name.sheetId !== sheetId);
    this.all = this.all.filter(({ id }) => id !== sheetId);
    if (this.selected.sheetId === sheetId) this.choose("A1");
  }

  selection() {
    return this.selected;
  }
  select(sheetId: string, area: Area) {
    this.choose(fullAddress(this.sheet(sheetId).name, area));
  }
  onSelectionChanged(listener: () => void) {
    this.selectionListener = listener;
  }
  onCellsChanged(listener: (sheetId: string) => void) {
    this.cellsListener = listener;
  }

  extent(sheetId: string) {
    const { columns } = this.sheet(sheetId);
    return { rows: columns.reduce((most, column) => Math.max(most, column?.length ?? 0), 0), columns: columns.length };
  }
  cell(sheetId: string, row: number, column: number) {
    return this.sheet(sheetId).columns[column]?.[row];
  }

  write(sheetId: string, edits: readonly CellEdit[]) {
    for (const { row, column, value, formula, format } of edits) {
      const old = this.cell(sheetId, row, column) ?? { value: null };
      if (old.formula && old.spill && (formula || value !== undefined)) this.clearSpill(sheetId, row, column);
      const content = formula ? { value: 0, formula } : value === undefined ? old : { value };
      // Clearing a cell that a formula spills into changes nothing.
      if (old.spill && !old.formula && value === null) continue;
      this.put(sheetId, row, column, { ...content, format: format ?? old.format });
      if (formula) this.onFormula(sheetId, row, column, formula);
    }
    this.cellsListener(sheetId);
  }
  setBold(sheetId: string, area: Area) {
    this.sheet(sheetId).bold.push(area);
  }

  /** As in Excel, new columns take their formats from the left. */
  insertColumns(sheetId: string, column: number, count: number) {
    const sheet = this.sheet(sheetId);
    const left = sheet.columns[column - 1] ?? [];
    const blank = () => left.map((cell) => (cell?.format ? { value: null, format: cell.format } : undefined));
    if (column <= sheet.columns.length) sheet.columns.splice(column, 0, ...Array.from({ length: count }, blank));
    sheet.merges = sheet.merges.map((merge) => afterInsertion(merge, column, count));
    this.moveNames(sheetId, (area) => afterInsertion(area, column, count));
  }
  deleteColumns(sheetId: string, column: number, count: number) {
    const sheet = this.sheet(sheetId);
    const edge = (at: number) => (at <= column ? at : Math.max(column, at - count));
    const move = (area: Area) => {
      const columns = edge(area.column + area.columns) - edge(area.column);
      return columns > 0 ? { ...area, column: edge(area.column), columns } : undefined;
    };
    sheet.columns.splice(column, count);
    sheet.merges = sheet.merges.flatMap((merge) => move(merge) ?? []);
    this.moveNames(sheetId, move);
  }

  names() {
    return this.defined;
  }
  setName(name: GridName) {
    this.deleteName(name);
    this.defined.push(name);
  }
  deleteName({ name, sheetId }: GridName) {
    this.defined = this.defined.filter((other) => other.name !== name || other.sheetId !== sheetId);
  }

  isRowHidden(sheetId: string, row: number) {
    return this.sheet(sheetId).hiddenRows.has(row);
  }
  hideRows(sheetId: string, rows: readonly number[]) {
    for (const row of rows) this.sheet(sheetId).hiddenRows.add(row);
  }
  showRows(sheetId: string, rows: readonly number[]) {
    for (const row of rows) this.sheet(sheetId).hiddenRows.delete(row);
  }
  merges(sheetId: string) {
    return this.sheet(sheetId).merges;
  }
  isProtected(sheetId: string) {
    return this.sheet(sheetId).protected;
  }
  isEditing() {
    return this.editing;
  }

  private clearSpill(sheetId: string, row: number, column: number) {
    for (let cell; (cell = this.cell(sheetId, ++row, column))?.spill && !cell.formula;) {
      this.put(sheetId, row, column, { value: null, format: cell.format });
    }
  }

  private moveNames(sheetId: string, move: (area: Area) => Area | undefined, newName?: string) {
    const sheetName = this.sheet(sheetId).name;
    this.defined = this.defined.map((name) => {
      const target = parseAddress(name.formula);
      if (target?.sheetName !== sheetName) return name;
      const area = move(target.area);
      return { ...name, formula: area ? `=${fullAddress(newName ?? sheetName, area)}` : "=#REF!" };
    });
  }
}
