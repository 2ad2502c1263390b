export { evaluate, finite, involves, isDate, NO_STATISTICS } from "./evaluate";
export { showLabels } from "./labels";
export { expressionsIn, resolveNumber, resolveRange, resolveSequence, testsStatistic, usesStatistic } from "./resolve";
export {
  EXTENDED_MISSING,
  hasTest,
  isCatchAll,
  isComputation,
  isTest,
  liveRules,
  THE_CELL,
  type Computation,
  type Condition,
  type End,
  type Expression,
  type NumberRange,
  type Operator,
  type Pattern,
  type Rule,
  type RuleSet,
  type Sequence,
  type Statistic,
} from "./rule";
export { Summary } from "./statistics";
