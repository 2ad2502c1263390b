import { call } from "../call";

/**
 * Numbers the distinct values 1, 2, 3 and so on, in sorted order.
 * @customfunction RECODE2INT
 * @requiresParameterAddresses
 * @param values The cells to code.
 * @param [precision] The number of decimal places used to compare numbers. The default is 7.
 * @param [levels] The values in the order that you want them numbered.
 * @param [output] "codes" (the default), "levels", "freq", "median", "whichmedian" or "table".
 * @param [options] Text such as "order=frequency" or "match=exact".
 * @returns The codes, or what output asks for.
 */
export function RECODE2INT(
  values: any[][],
  precision?: any[][],
  levels?: any[][],
  output?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.Invocation,
): Promise<any[][]> {
  return call("RECODE2INT", [values, precision, levels, output, options], invocation?.parameterAddresses);
}

/**
 * Lists the distinct results that RECODE gives, in the order of the rules.
 * @customfunction LEVELS
 * @requiresParameterAddresses
 * @param values The cells to recode.
 * @param rules Rule text such as "1:2='low'; 3:5='high'", a range of old and new values, or a built-in table's name in quotes.
 * @param [default_] The result for values that no rule matches. If omitted, they do not change.
 * @param [missing] The result for blank and #N/A cells. If omitted, they do not change.
 * @param [options] Text such as "order=sorted".
 * @param [variables] A range of names and values, for names used in the rule text.
 * @returns One column of results.
 */
export function LEVELS(
  values: any[][],
  rules: any[][],
  default_?: any[][],
  missing?: any[][],
  options?: any[][],
  variables?: any[][],
  invocation?: CustomFunctions.Invocation,
): Promise<any[][]> {
  return call("LEVELS", [values, rules, default_, missing, options, variables], invocation?.parameterAddresses);
}

/**
 * Shows each code beside its label, like [1] Male.
 * @customfunction NOTATE
 * @requiresParameterAddresses
 * @param values The cells to label.
 * @param [labels] A table of codes and labels, or one column of levels in order. If omitted, the values are numbered.
 * @param [options] Text such as "variable=q1" or "order=natural".
 * @returns The values with their labels.
 */
export function NOTATE(
  values: any[][],
  labels?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.Invocation,
): Promise<any[][]> {
  return call("NOTATE", [values, labels, options], invocation?.parameterAddresses);
}

/**
 * Makes a column of 1s and 0s for each answer, multi-select answers too.
 * @customfunction DUMMIES
 * @requiresParameterAddresses
 * @param values One column of answers.
 * @param [choices] The answers to make columns for. If omitted, all answers in the data.
 * @param [separator] What separates the answers within a cell, such as ",".
 * @returns A header row, then a row for each answer.
 */
export function DUMMIES(
  values: any[][],
  choices?: any[][],
  separator?: any[][],
  invocation?: CustomFunctions.Invocation,
): Promise<any[][]> {
  return call("DUMMIES", [values, choices, separator], invocation?.parameterAddresses);
}

/**
 * Calculates a scale score for each row, such as the mean of several items, or Cronbach's alpha.
 * @customfunction SCORE
 * @requiresParameterAddresses
 * @param items The answers, without headers: a column for each item and a row for each respondent.
 * @param [how] "mean" (the default), "sum", "answered" (the number of answers) or "alpha".
 * @param [minimum] The fewest answers that a row needs. If omitted, half the items for a mean and all of them for a sum.
 * @param [reversed] The positions of the items to reverse, such as {2,5}. This needs low and high.
 * @param [low] The scale's lowest point. A lower answer gives #N/A.
 * @param [high] The scale's highest point. A higher answer gives #N/A.
 * @returns One column of scores, or one number for alpha.
 */
export function SCORE(
  items: any[][],
  how?: any[][],
  minimum?: any[][],
  reversed?: any[][],
  low?: any[][],
  high?: any[][],
  invocation?: CustomFunctions.Invocation,
): Promise<any[][]> {
  return call("SCORE", [items, how, minimum, reversed, low, high], invocation?.parameterAddresses);
}
