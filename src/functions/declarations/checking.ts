import { call } from "../call";

/**
 * Lists each distinct value, what it becomes, how often, and by which rule.
 * @customfunction AUDIT
 * @requiresParameterAddresses
 * @param values The cells to recode.
 * @param rules Rule text such as "1:2='low'; 3:5='high'", a range of old and new values, or a built-in table's name in quotes.
 * @param [default_] The result for values that no rule matches. If omitted, they do not change.
 * @param [missing] The result for blank and #N/A cells. If omitted, they do not change.
 * @param [options] Text such as "match=exact, unmatched=error".
 * @param [variables] A range of names and values, for names used in the rule text.
 * @returns A table with the header from, to, count, rule.
 */
export function AUDIT(
  values: any[][],
  rules: any[][],
  default_?: any[][],
  missing?: any[][],
  options?: any[][],
  variables?: any[][],
  invocation?: CustomFunctions.Invocation,
): Promise<any[][]> {
  return call("AUDIT", [values, rules, default_, missing, options, variables], invocation?.parameterAddresses);
}

/**
 * Looks for mistakes in rules: overlaps, gaps, unmatched values, missing codes and more.
 * @customfunction CHECK
 * @requiresParameterAddresses
 * @param rules Rule text such as "1:2='low'; 3:5='high'", a range of old and new values, or a built-in table's name in quotes.
 * @param [values] The cells that the rules are for. If given, more problems can be found.
 * @param [options] Text such as "match=exact, unmatched=error".
 * @param [variables] A range of names and values, for names used in the rule text.
 * @returns A row for each problem, or one row that starts with ok.
 */
export function CHECK(
  rules: any[][],
  values?: any[][],
  options?: any[][],
  variables?: any[][],
  invocation?: CustomFunctions.Invocation,
): Promise<any[][]> {
  return call("CHECK", [rules, values, options, variables], invocation?.parameterAddresses);
}

/**
 * Writes rules, or a built-in table, as a table that RECODE can use.
 * @customfunction RULETABLE
 * @requiresParameterAddresses
 * @param rules Rule text such as "1:2='low'; 3:5='high'", a range of old and new values, or a built-in table's name in quotes.
 * @param [options] Text such as "show=labels".
 * @returns The table, with a header.
 */
export function RULETABLE(
  rules: any[][],
  options?: any[][],
  invocation?: CustomFunctions.Invocation,
): Promise<any[][]> {
  return call("RULETABLE", [rules, options], invocation?.parameterAddresses);
}
