/** Ways in which one Excel differs from another, or that Microsoft does not document. Tests switch each both ways. */
export interface Quirks {
  /** A leading apostrophe marks text and is dropped. Otherwise it is kept as a character. */
  apostropheMarksText: boolean;
  /** A cell formatted `@` takes a string as it is. */
  textFormatStopsParsing: boolean;
  /** In such a cell, a leading apostrophe too is taken as it is. */
  textFormatKeepsApostrophe: boolean;
  /** In such a cell, a number becomes text. */
  textFormatTurnsNumbers: boolean;
  /** The string `#N/A` becomes the error. */
  errorsAreParsed: boolean;
  /** A block written across hidden rows fills only the visible ones, so that values land in the wrong rows. */
  blocksSkipHiddenRows: boolean;
  /** Even a write to visible rows alone lands too high by the number of hidden rows above it. */
  hiddenRowsShiftWrites: boolean;
  /** `formulas` gives the values of spilled cells, so that they look like constants. Otherwise it gives `""`. */
  spillsLookConstant: boolean;
  /** The workbook uses the 1904 date system. */
  datesFrom1904: boolean;
  /** Errors are spelled in another language, in `values` and in the formulas of names. */
  errorLanguage: "English" | "German" | "Slovak";
  /** The formula of a name that covers cells is given in R1C1 notation. */
  namesInR1C1: boolean;
  /** Custom XML parts can be added. */
  keepsXml: boolean;
  /** A column inserted just right of an AutoFilter becomes part of it. */
  filtersGrow: boolean;
  /** How many whole columns one insertion or deletion may have. */
  maxColumnsAtOnce: number;
  /** Loading the type of a name fails if the name is an error. */
  errorNamesFail: boolean;
  /** Selecting cells fires an event. */
  firesSelectionEvent: boolean;
  /** The add-in starts with its pane closed, as it does to calculate formulas. */
  startsHidden: boolean;
  decimalSeparator: string;
}

export const LIKELY_QUIRKS: Readonly<Quirks> = {
  apostropheMarksText: true,
  textFormatStopsParsing: true,
  textFormatKeepsApostrophe: true,
  textFormatTurnsNumbers: true,
  errorsAreParsed: true,
  blocksSkipHiddenRows: true,
  hiddenRowsShiftWrites: false,
  spillsLookConstant: true,
  datesFrom1904: false,
  errorLanguage: "English",
  namesInR1C1: false,
  keepsXml: true,
  filtersGrow: false,
  maxColumnsAtOnce: 31,
  errorNamesFail: false,
  firesSelectionEvent: true,
  startsHidden: false,
  decimalSeparator: ".",
};
