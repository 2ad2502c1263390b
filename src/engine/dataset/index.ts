export { columnLetters, fullName, VARIABLE_KINDS, type Column, type VariableKind } from "./column";
export { datasetOf, describeColumns, findHeader, firstTableRow, HEADER_SEARCH_ROWS, type Header } from "./header";
export { describeNameProblem, findColumns, headerMaker, referenceTo } from "./names";
