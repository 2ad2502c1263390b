export { columnLetters, type Header } from "../engine/dataset";
export { areaAddress, fullAddress, WHOLE_SHEET, type Area, type Place } from "./address";
export { dateFormatFor, holdsDates, isDateFormat, showDate } from "./formats";
export { CellsChanged, identicalColumn, readColumns, readTableColumns, type DataColumn } from "./read/columns";
export { readDataset, type SheetDataset } from "./read/dataset";
export { readVariables, unusedName } from "./read/names";
export { selectPlace } from "./read/selected-areas";
export {
  readSelection,
  readSheetTable,
  type SelectedColumn,
  type Selection,
  type SelectionChoices,
} from "./read/selection";
export { readDecimalSeparator, uses1904 } from "./read/settings";
export { readSheetNames, readSheets } from "./read/sheet-layout";
export {
  addLambda,
  listSources,
  pickRange,
  readSource,
  readSourceFormats,
  sourceLabel,
  type TableSource,
} from "./read/sources";
export { bodyOf, type SheetTable } from "./read/table";
export { watchWorkbook, type StartInfo } from "./read/watch";
export { isEditingCell, waitForCellEdit } from "./requests/request";
export { Cancelled, subtask, type Task } from "./requests/task";
export { isWriting } from "./requests/write-lock";
export { loadDocument, removeDocument, saveDocument } from "./storage/documents";
export { canSpillBeside, type FormulaColumn, type NewColumn, type FormulaReferences } from "./write/column-patches";
export { writeColumns, type ColumnWrite } from "./write/columns";
export { appendRows, setSourceCell } from "./write/edit-source";
export { unusedSheetName, writeSheet, writeSheets, type NewSheet, type NewSheetColumn } from "./write/sheets";
export type { Receipt } from "./write/transaction";
export { EditedSince, findInterrupted, undo, type Interrupted } from "./write/undo";
