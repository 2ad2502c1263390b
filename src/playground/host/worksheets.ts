import { parseAddress, SHEET_COLUMNS, SHEET_ROWS } from "../../excel/address";
import type { WorkbookState } from "./workbook-state";
import { AutoFilter } from "./auto-filter";
import { alreadyExists, found, invalidArgument } from "./host-error";
import { DefinedNames } from "./names";
import { Range } from "./range";
import { Tables } from "./tables";

export class Worksheets {
  constructor(private readonly state: WorkbookState) {}

  get items(): Worksheet[] {
    return this.state.grid.sheets().map(({ id }) => new Worksheet(this.state, id));
  }

  getItemOrNullObject(key: string): Worksheet | null {
    return this.items.find(({ id, name }) => id === key || name.toLowerCase() === key.toLowerCase()) ?? null;
  }

  getItem(key: string): Worksheet {
    return found(this.getItemOrNullObject(key));
  }

  getActiveWorksheet(): Worksheet {
    return this.getItem(this.state.grid.selection().sheetId);
  }

  checkFreeName(name: string): void {
    if (!/^(?!')[^\\/?*[\]:]{1,31}(?<!')$/.test(name)) throw invalidArgument(`${name} is not a valid sheet name.`);
    if (this.getItemOrNullObject(name)) throw alreadyExists(name);
  }

  async add(name: string): Promise<Worksheet> {
    this.checkFreeName(name);
    await this.state.grid.addSheet(name);
    return this.getItem(name);
  }

  /** Changes are always announced, so there is nothing to switch on. */
  registerDataChangedEvent(): void {}
}

class Worksheet {
  constructor(
    private readonly state: WorkbookState,
    readonly id: string,
  ) {}

  get identity(): object {
    return { Id: this.id };
  }
  get name(): string {
    return this.state.sheetName(this.id);
  }
  get names(): DefinedNames {
    return new DefinedNames(this.state, this.id);
  }
  get tables(): Tables {
    return new Tables(this.state, this.id);
  }
  get protection(): object {
    return { protected: this.state.grid.isProtected(this.id) };
  }

  get autoFilter(): AutoFilter {
    return new AutoFilter(this.state, this.id);
  }

  async setName(name: string): Promise<void> {
    new Worksheets(this.state).checkFreeName(name);
    await this.state.grid.renameSheet(this.id, name);
  }

  getRange(address?: string): Range {
    if (!address) return this.getRangeByIndexes(0, 0, SHEET_ROWS, SHEET_COLUMNS);
    const parsed = parseAddress(address);
    if (!parsed) throw invalidArgument(`${address} is not an address.`);
    return new Range(this.state, this.id, parsed.area);
  }

  getRangeByIndexes(row: number, column: number, rows: number, columns: number): Range {
    return new Range(this.state, this.id, { row, column, rows, columns });
  }

  getUsedRangeOrNullObject(valuesOnly?: boolean): Range | null {
    return this.getRange().getUsedRangeOrNullObject(valuesOnly);
  }

  activate(): Promise<void> {
    return this.getRange("A1").select();
  }

  async delete(): Promise<void> {
    await this.state.grid.deleteSheet(this.id);
    this.state.tables = this.state.tables.filter((table) => table.sheetId !== this.id);
  }
}
