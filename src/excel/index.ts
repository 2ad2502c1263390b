export { areaAddress, columnLetters, fullAddress, type Area, type Place } from "./address";
export { canSpillBeside, type NewColumn, type References } from "./write/column-patches";
export { identicalColumn, readColumns, type DataColumn } from "./read/columns";
export { uses1904 } from "./read/date-system";
export { loadDocument, removeDocument, saveDocument } from "./storage/documents";
export { appendRows, setSourceCell } from "./write/edit-source";
export { findColumns } from "./read/find-columns";
export { dateFormatFor, holdsDates, isDateFormat, showDate } from "./formats";
export type { Header } from "./read/header";
export { readSheetNames, readVariables, unusedName } from "./read/names";
export { readSelection, selectPlace, type SelectedColumn, type Selection } from "./read/selection";
export {
  addLambda,
  listSources,
  pickRange,
  readSource,
  readSourceFormats,
  sourceLabel,
  type TableSource,
} from "./read/sources";
export { Cancelled, type Task } from "./requests/task";
export { findInterrupted, isWriting, undo, type Interrupted, type Receipt } from "./write/transaction";
export { watchWorkbook } from "./requests/watch";
export { CellsChanged, writeColumns, type ColumnWrite } from "./write/columns";
export { unusedSheetName, writeSheet, type NewSheet } from "./write/sheets";
