export { isBlankText, parseRules } from "./parse";
export { printRowCondition } from "./print-condition";
export { printCondition, printExpression, printRule, printRules } from "./print";
export { NO_VARIABLES, readVariables, type Variables } from "./variables";
