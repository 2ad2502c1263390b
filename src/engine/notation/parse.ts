import { Mistake } from "../mistake";
import type { RuleSet } from "../rules/rule";
import { parseBrackets } from "./command";
import { parseEquals } from "./equals";
import { requireShortText, type TextContext } from "./reader";
import { lexBreak, skipHashComment, skipSpace, tokenize } from "./tokens";

/** Parses rule text in any notation. A `Mistake` carries the span at fault. */
export function parseRules(text: string, context: TextContext = {}): RuleSet {
  requireShortText(text);
  return requireRules(parseBrackets(text, context) ?? parseEquals(text, context));
}

/** Whether rule text holds nothing but white space and comments. */
export function isBlankText(text: string): boolean {
  const tokens = tokenize(text, [skipSpace, lexBreak, skipHashComment], { most: 2 });
  return tokens.every(({ kind }) => kind === "break" || kind === "end");
}

export function requireRules(ruleSet: RuleSet): RuleSet {
  if (ruleSet.rules.length > 0 || ruleSet.default !== undefined || ruleSet.missing !== undefined) return ruleSet;
  throw new Mistake(
    ruleSet.origin === "table"
      ? "The table has no rows to recode by. Put old values in one column and new values in the next."
      : "There are no rules. Write them like 1:2='low'; 3='mid'; else='high'.",
  );
}
