export { VARIABLE_KINDS, type Column } from "./column";
export { guessHeaderRows } from "./header-rows";
export { describeColumns, findHeader, firstTableRow, HEADER_SEARCH_ROWS, type Header } from "./header";
export { describeNameProblem, findColumns, referenceTo } from "./names";
