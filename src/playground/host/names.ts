import { columnAfter, looksLikeReference, parseAddress, rowAfter, sheetPrefix } from "../../excel/address";
import type { WorkbookState } from "./workbook-state";
import { wireType, wireValue, withLocalErrors, type EnteredValue } from "./cells";
import { CellError, type Cell } from "../../engine/cells";
import type { GridName } from "./grid";
import { alreadyExists, found, HostError, internalError, invalidArgument } from "./host-error";
import { Range } from "./range";

const same = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();

/** The names of one sheet or, without a sheet, of the workbook. */
export class DefinedNames {
  constructor(
    private readonly state: WorkbookState,
    private readonly sheetId?: string,
  ) {}

  get items(): NamedItem[] {
    const own = this.state.grid.names().filter((name) => name.sheetId === this.sheetId);
    return own.map((name) => new NamedItem(this.state, name));
  }

  getItemOrNullObject(name: string): NamedItem | null {
    return this.items.find((item) => same(item.name, name)) ?? null;
  }

  getItem(name: string): NamedItem {
    return found(this.getItemOrNullObject(name));
  }

  async add(name: string, reference: Range | string): Promise<NamedItem> {
    if (!/^[\p{L}_\\][\p{L}\p{N}_.]{0,254}$/u.test(name) || looksLikeReference(name)) {
      throw invalidArgument(`${name} is not a valid name.`);
    }
    if (this.getItemOrNullObject(name) || this.state.tables.some((table) => same(table.name, name))) {
      throw alreadyExists(name);
    }
    const formula =
      typeof reference === "string" ? reference : `=${reference.address.replace(/([A-Z]+)(\d+)(?!.*!)/g, "$$$1$$$2")}`;
    await this.state.grid.setName({ name, formula, sheetId: this.sheetId });
    return this.getItem(name);
  }
}

class NamedItem {
  constructor(
    private readonly state: WorkbookState,
    private record: GridName,
  ) {}

  get identity(): object {
    return { _Id: this.name };
  }
  get name(): string {
    return this.record.name;
  }
  /** As the user would see it, which Excel on the desktop has been reported to give. */
  get formula(): string {
    const { quirks } = this.state;
    const { sheetName, area } = parseAddress(this.record.formula) ?? {};
    if (quirks.namesInR1C1 && sheetName && area) {
      return `=${sheetPrefix(sheetName)}R${area.row + 1}C${area.column + 1}:R${rowAfter(area)}C${columnAfter(area)}`;
    }
    return withLocalErrors(this.record.formula, quirks);
  }
  get visible(): boolean {
    return !this.state.hiddenNames.has(this.key);
  }
  get type(): string {
    const type = this.range || this.isDynamic ? "Range" : wireType(this.constant);
    if (type === "Error" && this.state.quirks.errorNamesFail) throw internalError();
    return type;
  }
  get value(): EnteredValue {
    return this.range?.address ?? wireValue(this.constant);
  }

  setVisible(visible: boolean): void {
    if (visible) this.state.hiddenNames.delete(this.key);
    else this.state.hiddenNames.add(this.key);
  }

  async setFormula(formula: string): Promise<void> {
    this.record = { ...this.record, formula };
    await this.state.grid.setName(this.record);
  }

  getRangeOrNullObject(): Range | null {
    // As Excel on the desktop has been reported to do.
    if (this.isDynamic) throw new HostError("InvalidOperation", "This operation is not permitted for the name.");
    return this.range;
  }

  async delete(): Promise<void> {
    this.setVisible(true);
    await this.state.grid.deleteName(this.record);
  }

  private get key(): string {
    return `${this.record.sheetId ?? ""}!${this.name}`;
  }

  private get isDynamic(): boolean {
    return /^=(OFFSET|INDIRECT)\(/i.test(this.record.formula);
  }

  private get range(): Range | null {
    const { sheetName, area } = parseAddress(this.record.formula) ?? {};
    const sheet = this.state.grid.sheets().find(({ name }) => same(name, sheetName ?? ""));
    return sheet && area ? new Range(this.state, sheet.id, area) : null;
  }

  /** The host calculates no formula, so anything but a literal counts as an error. */
  private get constant(): Cell {
    const text = this.record.formula.slice(1);
    if (/^"([^"]|"")*"$/.test(text)) return text.slice(1, -1).replaceAll('""', '"');
    if (/^(true|false)$/i.test(text)) return text.length === 4;
    return Number.isFinite(Number(text)) ? Number(text) : new CellError(text.includes("#REF!") ? "#REF!" : "#VALUE!");
  }
}
