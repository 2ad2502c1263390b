export { evaluate, involves, isDate, NO_STATISTICS, partsOf } from "./evaluate";
export { showLabels } from "./labels";
export { expressionsIn, resolveSequence, usesStatistic } from "./resolve";
export { allOf, anyOf, not, statisticsUsed, type CaseSet } from "./row-condition";
export {
  EXTENDED_MISSING,
  hasTest,
  isCatchAll,
  isComputation,
  isTest,
  liveRules,
  testsIn,
  THE_CELL,
  type CaseRule,
  type Computation,
  type Condition,
  type End,
  type Expression,
  type Label,
  type NumberRange,
  type Operator,
  type Pattern,
  type RowCondition,
  type Rule,
  type RuleSet,
  type Statistic,
} from "./rule";
