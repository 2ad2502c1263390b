import { call, repeatedAddresses } from "../call";

/**
 * Replaces values by rules or by a table. Ignores case and extra spaces, and keeps values that no rule matches.
 * @customfunction RECODE
 * @requiresParameterAddresses
 * @param values The cells to recode.
 * @param rules Rule text such as "1:2='low'; 3:5='high'", a range of old and new values, or a built-in table's name in quotes.
 * @param [default_] The result for values that no rule matches. If omitted, they do not change.
 * @param [missing] The result for blank and #N/A cells. If omitted, they do not change.
 * @param [options] Text such as "match=exact, unmatched=error".
 * @param [variables] A range of names and values, for names used in the rule text.
 * @returns The recoded values, in the same shape.
 */
export function RECODE(
  values: any[][],
  rules: any[][],
  default_?: any[][],
  missing?: any[][],
  options?: any[][],
  variables?: any[][],
  invocation?: CustomFunctions.Invocation,
): Promise<any[][]> {
  return call("RECODE", [values, rules, default_, missing, options, variables], invocation?.parameterAddresses);
}

/**
 * Looks up values in a table. Never uses an approximate match, and keeps values that are not found.
 * @customfunction LOOKUP
 * @requiresParameterAddresses
 * @param values The cells to look up.
 * @param table A range of old and new values, or a built-in table's name such as "countries".
 * @param [default_] The result for values that are not found. If omitted, they do not change.
 * @param [column] The column to return: a header or a number from 1. A row of them returns several.
 * @param [key] The column to search: a header or a number from 1.
 * @param [options] Text such as "match=exact, unmatched=error".
 * @returns What the table gives for each value.
 */
export function LOOKUP(
  values: any[][],
  table: any[][],
  default_?: any[][],
  column?: any[][],
  key?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.Invocation,
): Promise<any[][]> {
  return call("LOOKUP", [values, table, default_, column, key, options], invocation?.parameterAddresses);
}

/**
 * Replaces sets of values, like SWITCH with a range or array for each case.
 * @customfunction CASES
 * @requiresParameterAddresses
 * @param values The cells to recode.
 * @param cases Pairs of arguments: the values to look for, then their result. An extra argument at the end is the default.
 * @returns The recoded values, in the same shape.
 */
export function CASES(values: any[][], cases: any[][][], invocation?: CustomFunctions.Invocation): Promise<any[][]> {
  return call("CASES", [values, ...cases], repeatedAddresses(invocation, cases.length));
}

/**
 * Makes a new column from conditions on several columns. The first rule that is true gives each row its result.
 * @customfunction CASEWHEN
 * @requiresParameterAddresses
 * @param data The columns, with their headers in the first row.
 * @param rules Rule text such as "age < 18 ~ 'child'; age >= 65 & job = 'none' ~ 'retired'; else ~ 'other'".
 * @param [default_] The result for rows that no rule matches. If omitted, they are blank.
 * @param [options] Text such as "match=exact, unmatched=error".
 * @param [variables] A range of names and values, for names used in the rule text.
 * @returns One column, with a result for each row under the headers.
 */
export function CASEWHEN(
  data: any[][],
  rules: any[][],
  default_?: any[][],
  options?: any[][],
  variables?: any[][],
  invocation?: CustomFunctions.Invocation,
): Promise<any[][]> {
  return call("CASEWHEN", [data, rules, default_, options, variables], invocation?.parameterAddresses);
}

/**
 * Turns 1 into the first choice, 2 into the second, and so on.
 * @customfunction BYPOSITION
 * @requiresParameterAddresses
 * @param values The cells that contain 1, 2, 3 and so on.
 * @param choices The new values, in order.
 * @param [default_] The result for other values. If omitted, they do not change.
 * @param [missing] The result for blank and #N/A cells. If omitted, they do not change.
 * @returns The choices, in the shape of the values.
 */
export function BYPOSITION(
  values: any[][],
  choices: any[][],
  default_?: any[][],
  missing?: any[][],
  invocation?: CustomFunctions.Invocation,
): Promise<any[][]> {
  return call("BYPOSITION", [values, choices, default_, missing], invocation?.parameterAddresses);
}

/**
 * Recodes in several steps, each using the result of the step before.
 * @customfunction CHAIN
 * @requiresParameterAddresses
 * @param values The cells to recode.
 * @param rules The rule text, table or built-in table of each step, in order.
 * @returns The result of the last step.
 */
export function CHAIN(values: any[][], rules: any[][][], invocation?: CustomFunctions.Invocation): Promise<any[][]> {
  return call("CHAIN", [values, ...rules], repeatedAddresses(invocation, rules.length));
}

/**
 * Reverses a scale, so that 1 to 5 becomes 5 to 1. Values outside the scale stay.
 * @customfunction REVERSE
 * @requiresParameterAddresses
 * @param values The answers to reverse.
 * @param low The scale's lowest point, even if nobody chose it.
 * @param high The scale's highest point, even if nobody chose it.
 * @returns The reversed answers.
 */
export function REVERSE(
  values: any[][],
  low: any[][],
  high: any[][],
  invocation?: CustomFunctions.Invocation,
): Promise<any[][]> {
  return call("REVERSE", [values, low, high], invocation?.parameterAddresses);
}

/**
 * Sorts numbers into bands, such as age groups.
 * @customfunction BIN
 * @requiresParameterAddresses
 * @param values The numbers to group.
 * @param breaks Cut points in ascending order, such as {18,65}. With the option by=, the number of bands.
 * @param [labels] One name for each band: one more than there are cuts. If omitted, bands are numbered.
 * @param [options] "closed=right" puts a cut in the band below it; "by=width" or "by=quantile" picks the cuts.
 * @returns Each number's band.
 */
export function BIN(
  values: any[][],
  breaks: any[][],
  labels?: any[][],
  options?: any[][],
  invocation?: CustomFunctions.Invocation,
): Promise<any[][]> {
  return call("BIN", [values, breaks, labels, options], invocation?.parameterAddresses);
}
