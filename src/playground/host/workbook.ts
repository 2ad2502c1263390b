import type { WorkbookState } from "./workbook-state";
import { Functions } from "./functions";
import { DefinedNames } from "./names";
import { Range } from "./range";
import { Tables } from "./tables";
import { Worksheets } from "./worksheets";
import { XmlParts } from "./xml-parts";

/** The root of Excel's object model. Members here and below have Microsoft's names, and `setX` sets the property `x`. */
export class Workbook {
  readonly worksheets: Worksheets;
  readonly names: DefinedNames;
  readonly tables: Tables;
  readonly customXmlParts: XmlParts;
  readonly functions: Functions;

  constructor(private readonly state: WorkbookState) {
    this.worksheets = new Worksheets(state);
    this.names = new DefinedNames(state);
    this.tables = new Tables(state);
    this.customXmlParts = new XmlParts(state);
    this.functions = new Functions(state);
  }

  get application(): object {
    const { decimalSeparator } = this.state.quirks;
    const cultureInfo = { numberFormat: { numberDecimalSeparator: "." } };
    return { decimalSeparator, useSystemSeparators: decimalSeparator === ".", cultureInfo };
  }

  getSelectedRanges(): object {
    const { sheetId, areas } = this.state.grid.selection();
    return {
      areas: { items: areas.map((area) => new Range(this.state, sheetId, area)) },
      worksheet: this.worksheets.getItem(sheetId),
    };
  }

  removeReference(id: string): void {
    this.state.references.delete(id);
  }
}
