import { isBlankText, parseRules, type Variables } from "../../../engine/notation";
import { parseOptions, type Options } from "../../../engine/options";
import { NO_RULES, type RuleSet } from "../../../engine/rules";
import { withDateSystem } from "../../ui/date-system";
import type { Draft } from "../edit/draft";

/** The rules as they apply to one column. Only a codebook gives different columns different rules. */
export interface ColumnRules {
  readonly ruleSet: RuleSet;
  readonly options: Options;
  /** The codebook variable that the column's header picked. */
  readonly variable?: string;
}

/** One item for each column name: `undefined` where a codebook has nothing for that column. */
export async function rulesForColumns(
  { source, options: optionText }: Draft,
  names: readonly string[],
  variables: Variables,
): Promise<(ColumnRules | undefined)[]> {
  const options = parseOptions(withDateSystem(optionText));
  const forAll = (ruleSet: RuleSet): ColumnRules[] => Array(names.length).fill({ ruleSet, options });
  if (source.kind === "text" && !mayNameTable(source.text)) return forAll(readText(source.text, options, variables));

  // The built-in tables come with this module, and are too large for the pane's first load.
  const tables = await import("./table-rules");
  switch (source.kind) {
    case "text":
      return forAll(tables.builtInRules(source.text) ?? readText(source.text, options, variables));
    case "built-in":
      return forAll(tables.readBuiltIn(source, options));
    case "table":
      return (
        tables.fromCodebook(source, names, options) ?? forAll(tables.readTable(source, options, variables) ?? NO_RULES)
      );
    case "split":
      tables.checkChoices(source);
      return forAll(NO_RULES);
  }
}

export function mayNameTable(text: string): boolean {
  return /^\s*\w+\s*$/.test(text);
}

export function readText(text: string, options: Options, variables: Variables): RuleSet {
  return isBlankText(text) ? NO_RULES : parseRules(text, { options, variables });
}
