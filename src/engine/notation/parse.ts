import { Mistake } from "../mistake";
import type { RuleSet } from "../rules/rule";
import { parseBrackets, startsCommand } from "./commands/command";
import { parseChoiceList } from "./commands/labels";
import { parseEquals } from "./equals";
import { parseRCall, R_FUNCTIONS, startsRCall } from "./r/call";
import { Reader, requireShortText, type TextContext } from "./reader";

/** A line of R that we may not be able to read, but should not mistake for a rule. */
const R_CODE =
  /^[ \t]*(?:[\p{L}.`][^\s'"=~<[]*(?:\[.{0,200}\])?[ \t]*(?:<-[ \t]*[\p{L}`]|%<?>%|\|>)|(?:\w+::\w+|library|require|mutate|factor|cut|mapvalues|revalue)\()/mu;

const R_FUNCTION_DEFINITION = /(?:function *|\\)\(/;

/** Text that is not rules, and what to do with it. */
const NOT_RULES: readonly (readonly [RegExp, string])[] = [
  [
    new RegExp(`^(?![\\d\\s]+=)[^'"]*\\b(?:${R_FUNCTIONS.join("|")})\\(`),
    "the R code around this recode is not supported. Paste only the recode inside it.",
  ],
  [
    /^\s*\p{L}[\p{L}\d_.$]* *(?:==|!=|%in%|[<>]).*~/u,
    "these rules test a column by name. Put case_when( ) around them, or use CASEWHEN.",
  ],
  [
    /^\s*(?:(?:replace|gen(?:erate)?) \w+ *=.* if |if *\(.*\) *\w+ *=|compute \w+ *=)/i,
    "Recoder reads one recode at a time, not other commands or a whole script. Write this as rules such as 9=NA, or with conditions in CASEWHEN or Combine columns.",
  ],
];

/** Parses rule text in any notation. A `Mistake` carries the span that caused it. */
export function parseRules(text: string, context: TextContext = {}): RuleSet {
  requireShortText(text);
  if (startsRCall(text)) return requireRules(parseRCall(text, context));
  try {
    return requireRules(parseBrackets(text, context) ?? parseEquals(text, context));
  } catch (thrown) {
    if (!(thrown instanceof Mistake)) throw thrown;
    // These are tried last, so that they never replace text that is valid in another notation.
    const choices = parseChoiceList(text);
    if (choices?.length) return { origin: "labels", rules: choices };
    if (R_CODE.test(text) && !R_FUNCTION_DEFINITION.test(text)) return requireRules(parseRCall(text, context));
    const problem = !startsCommand(text) && NOT_RULES.find(([pattern]) => pattern.test(text.slice(0, 200)))?.[1];
    throw problem ? new Reader(text, [], context).mistake(problem, { start: 0, end: text.length }) : thrown;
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
