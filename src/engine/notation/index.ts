export { CASE_CALLS, parseCases, parseCondition } from "./cases";
export { parseRules } from "./parse";
export { printCases, printRowCondition } from "./print-condition";
export { printColumnName, printCondition, printExpression, printRule, printRules } from "./print";
export { startsCall } from "./r/statement";
export type { ColumnContext } from "./reader";
export { isBlankText } from "./tokens";
export { NO_VARIABLES, readVariables, type Variables } from "./variables";
