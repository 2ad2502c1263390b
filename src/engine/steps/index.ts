export { bind, columnsRead, inputColumns, requireBound, someRowsWarning } from "./bind";
export { codebook } from "./codebook";
export { parseRecipe, printRecipe } from "./format";
export { countPlaces, detached, distinctOf, finish, type Batch, type Distinct } from "./frame";
export type { BoundColumn, DeriveOperation, Operation, Program, RecodeOperation } from "./program";
export { newValues, OperationReport, savedSteps, type Report, type StepReport, type ValueReport } from "./report";
export { Result, run } from "./run";
export { readSource } from "./step-rules";
export type { RuleSource, Step, StepColumn } from "./step";
