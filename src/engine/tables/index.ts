export { BUILT_IN_NAMES, builtInColumns, builtInRules } from "./built-in";
export { findLayout, type ColumnChoice, type Layout } from "./layout";
export { ruleTable } from "./rule-table";
export { readLookupTable, readRules, textOfRules } from "./source";
export { codebookVariables } from "./table";
