export { parseRecipe } from "./format";
export type { Recipe, Step } from "./recipe";
export { inStep, neededHeaders, replay } from "./replay";
export { prepareColumn } from "./run-step";
export { someRowsWarning } from "./some-rows";
export { stepRules } from "./step-rules";
