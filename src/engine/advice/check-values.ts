import { INVALID_VALUE, isError, NOT_AVAILABLE, type CellError, type Value } from "../cells/cell";
import { cellText, counted, listed } from "../cells/text";
import { tidy } from "../cells/tidy";
import { NO_RULE } from "../match/number-index";
import { isCatchAll, isTest, type Rule } from "../rules/rule";
import { isBuiltInScale } from "../tables/built-in";
import { Decision } from "../verbs/decision";
import { compileRules, type Recoder } from "../verbs/recode";
import type { AuditRow } from "./audit";
import { elseTakesBlanks, missingCodes, naText } from "./check-missing";
import { numberGaps, numberText, textGaps } from "./check-ranges";
import { capitalised, examples, nameRule, report, type Finding, type FindingKind } from "./finding";

/** What is wrong with the rules for these values. Each check looks at distinct values, not at cells. */
export function checkValues(recoder: Recoder, rows: readonly AuditRow[], unreachable: ReadonlySet<number>): Finding[] {
  const unmatched = rows.filter(({ decision }) => decision === Decision.unmatched);
  const passedOver = rows.filter(({ decision }) =>
    decision >= 0
      ? isCatchAll(recoder.rules[decision]!)
      : decision === Decision.unmatched || decision === Decision.default,
  );
  return [
    ...undecided(rows, NOT_AVAILABLE, "duplicate"),
    ...undecided(rows, INVALID_VALUE, "unmatched"),
    ...swapped(recoder, rows),
    ...naText(recoder, rows),
    ...missingCodes(recoder, rows),
    ...elseTakesBlanks(recoder, rows),
    ...merged(recoder, rows),
    ...numberText(recoder, passedOver),
    ...numberGaps(recoder, unmatched),
    ...textGaps(recoder, passedOver),
    ...unmatchedValues(recoder, unmatched),
    ...unusedRules(recoder, rows, unreachable),
  ];
}

/** Values that became an error because it is unclear which rule matches them. */
function undecided(rows: readonly AuditRow[], code: string, problem: FindingKind): Finding[] {
  const failed = rows.filter(({ decision, to }) => decision === Decision.tie && String(to) === code);
  return report(problem, failed, ({ to, count }) => ({
    message: `${(to as CellError).message} Until then, ${counted(count, "cell")} will be ${code}.`,
  }));
}

function unmatchedValues({ ruleSet, options }: Recoder, unmatched: readonly AuditRow[]): Finding[] {
  if (unmatched.length === 0) return [];
  const { origin, blanksUnmatched, keepsOnly } = ruleSet;
  const stays = keepsOnly ? "become blank if they differ in type from the new values" : "stay unchanged";
  const outcome = options.unmatched === "error" ? "become #N/A" : blanksUnmatched ? "become blank" : stays;
  const keep = ({ brackets: "(else=copy)", tilde: ".default=var", equals: "else=copy" } as Record<string, string>)[
    origin
  ];
  const isTable = origin === "table" || origin === "built-in";
  const advice = keep
    ? `Add rules for them, or end with ${keep} to keep them on purpose.`
    : `Add them to ${isTable ? "a table" : "the rules"}, or give a default.`;
  return [
    { problem: "unmatched", message: `No rule matches ${examples(unmatched)}. Such values ${outcome}. ${advice}` },
  ];
}

/** A catch-all or a rule for blanks: it does no harm if it matches nothing. */
function isFallback(rule: Rule): boolean {
  return (
    isCatchAll(rule) || rule.conditions.every((key) => key === null || (isTest(key) && key.kind === "any-missing"))
  );
}

/** The user cannot remove rows from a built-in table. */
function unusedRules(
  { rules, ruleSet }: Recoder,
  rows: readonly AuditRow[],
  unreachable: ReadonlySet<number>,
): Finding[] {
  if (ruleSet.origin === "built-in") return [];
  const used = new Set(rows.map(({ decision }) => decision));
  const unused = [...rules.keys()].filter(
    (index) => !used.has(index) && !unreachable.has(index) && !isFallback(rules[index]!),
  );
  if (unused.length === 0) return [];
  const named = unused.slice(0, 4).map((index) => nameRule(rules, index));
  const subject = capitalised(listed(unused.length > 4 ? [...named, counted(unused.length - 4, "more rule")] : named));
  const message = `${subject} ${unused.length === 1 ? "matches" : "match"} none of these values. Check the spelling, or remove what is not needed.`;
  return [{ problem: "unused", message, span: rules[unused[0]!]!.span }];
}

function swapped({ rules, options }: Recoder, rows: readonly AuditRow[]): Finding[] {
  const present = rows.filter(({ from }) => from !== null && !isError(from));
  const keyOccurs = ({ decision }: AuditRow): boolean =>
    decision === Decision.tie || (decision >= 0 && !isCatchAll(rules[decision]!));
  if (present.some(keyOccurs)) return [];
  const backwards = rules
    .filter((rule) => !isFallback(rule) && typeof rule.output !== "object")
    .map(({ output }) => ({ conditions: [output as Value], output: null }));
  const { matcher } = compileRules(
    { origin: "table", rules: backwards },
    { match: options.match, decimal: options.decimal },
  );
  const outputs = present.filter(({ from }) => matcher.match(from) !== NO_RULE);
  if (outputs.length === 0) return [];
  const message = `None of the rules' old values occurs, but new ones do: ${examples(outputs)}. Put the old value first and the new one second, unless these cells are already recoded.`;
  return [{ problem: "swapped", message }];
}

/** agree5 gives "Agree" and "Somewhat agree" one code, which loses a difference where a survey offers both. */
function merged({ ruleSet }: Recoder, rows: readonly AuditRow[]): Finding[] {
  if (!isBuiltInScale(ruleSet)) return [];
  const answersByRule = new Map<number, Map<string, AuditRow>>();
  for (const row of rows.filter(({ from, decision }) => decision >= 0 && typeof from === "string")) {
    // "Agree strongly" is "Strongly agree".
    const words = tidy(cellText(row.from)).replace(" or ", " nor ").split(" ").sort().join();
    const answers = answersByRule.get(row.decision) ?? new Map<string, AuditRow>();
    answersByRule.set(row.decision, answers.has(words) ? answers : answers.set(words, row));
  }
  const cases = [...answersByRule.values()].map((answers) => [...answers.values()]).filter(({ length }) => length > 1);
  return report("merged", cases, (answers) => ({
    message: `This table gives the same code, ${cellText(answers[0]!.to)}, to ${examples(answers)}. If they are different points of the scale, write your own rules.`,
  }));
}
