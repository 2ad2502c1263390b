export { BUILT_IN_NAMES, builtInColumns } from "./built-in";
export { readDictionary } from "./dictionary";
export { findLayout, type ColumnChoice, type Layout } from "./layout";
export { redcapFields, type Field } from "./redcap";
export { ruleTable } from "./rule-table";
export { readLookupTable, readRules, textOfRules } from "./source";
export { codebookVariables } from "./table";
