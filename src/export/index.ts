export { exportCode, nativeFormulas } from "./export";
export { DIALECT_NAMES, DIALECTS, EXTENSIONS, parseDialect, parseTarget, TARGET_NAMES, TARGETS } from "./settings";
export type { DataFile, Dialect, ExportColumn, Exported, ExportSettings, Target } from "./settings";
export type { FormulaPlace, NativeFormula } from "./targets/excel";
