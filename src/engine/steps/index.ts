export {
  bind,
  blockingProblems,
  columnsRead,
  inputColumns,
  missingCodeWarnings,
  requireBound,
  someRowsWarning,
} from "./bind";
export type { BindSettings } from "./binder";
export { codebook } from "./codebook";
export { parseRecipe, printRecipe } from "./format";
export { batchesOf, countPlaces, detached, distinctOf, finish, type Batch, type Distinct } from "./frame";
export { answersOf } from "./kinds/score";
export type {
  BoundColumn,
  BoundStep,
  DeriveOperation,
  Operation,
  Problem,
  Program,
  RecodeOperation,
  ScoreOperation,
  SplitOperation,
  Where,
} from "./program";
export { newValues, OperationReport, savedSteps, type Report, type StepReport, type ValueReport } from "./report";
export { Result, run, type RunSettings } from "./run";
export { readSource } from "./step-rules";
export type {
  Applied,
  CodesStep,
  DeriveStep,
  Recipe,
  RecodeStep,
  RuleSource,
  ScoreStep,
  SplitStep,
  Step,
  StepColumn,
} from "./step";
export { runWhole } from "./whole";
