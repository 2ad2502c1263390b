export { familiarTest } from "./familiar";
export { parseRecipe, printRecipe } from "./format";
export type { Addition, Recipe, Step, StepColumn, StepSource } from "./recipe";
export { inStep, neededHeaders, rememberValues, replay, withAdditions, type NamedColumn, type Replay } from "./replay";
export { prepareColumn } from "./run-step";
export { someRowsWarning } from "./some-rows";
export { stepRules } from "./step-rules";
