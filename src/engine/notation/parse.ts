import { Mistake } from "../mistake";
import type { RuleSet } from "../rules/rule";
import { parseBrackets, startsCommand } from "./commands/command";
import { parseChoiceList } from "./commands/labels";
import { parseEquals } from "./equals";
import { parseRCall, startsRCall } from "./r/call";
import { requireShortText, type TextContext } from "./reader";

/** A line of R that we may not be able to read, but should not mistake for a rule. */
const R_CODE =
  /^[ \t]*(?:[\p{L}.`][^\s'"=~<[]*(?:\[.{0,200}\])?[ \t]*(?:<-[ \t]*[\p{L}`]|%>%|\|>)|(?:library|require|mutate|factor|cut|mapvalues|revalue)\()/mu;

/** Parses rule text in any notation. A `Mistake` carries the span that caused it. */
export function parseRules(text: string, context: TextContext = {}): RuleSet {
  requireShortText(text);
  if (startsRCall(text)) return requireRules(parseRCall(text, context));
  try {
    return requireRules(parseBrackets(text, context) ?? parseEquals(text, context));
  } catch (thrown) {
    // These two are tried last, so that they never replace text that is valid in another notation.
    const choices = thrown instanceof Mistake ? parseChoiceList(text) : undefined;
    if (choices?.length) return { origin: "labels", rules: choices };
    if (thrown instanceof Mistake && R_CODE.test(text)) return requireRules(parseRCall(text, context));
    throw thrown;
  }
}

/** Whether the text starts with a whole R call, or a whole SPSS or Stata command. */
export function startsStatement(text: string): boolean {
  return startsCommand(text) || (/^[^\t]*\w\(/.test(text.trimStart()) && startsRCall(text));
}

export function requireRules(ruleSet: RuleSet): RuleSet {
  if (ruleSet.rules.length > 0 || ruleSet.default !== undefined || ruleSet.missing !== undefined) return ruleSet;
  throw new Mistake(
    ruleSet.origin === "table"
      ? "The table has no rows of values. Put old values in one column and new values in the next."
      : "There are no rules. Write them like 1:2='low'; 3='mid'; else='high'.",
  );
}
