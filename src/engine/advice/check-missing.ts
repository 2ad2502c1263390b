/** Checks on how rules treat blanks and codes for "no answer". */
import { isError, type Cell } from "../cells/cell";
import { numberIn } from "../cells/numbers";
import { counted, quoteCell } from "../cells/text";
import { tidy } from "../cells/tidy";
import { hasTest, type RuleSet } from "../rules/rule";
import type { Recoder } from "../verbs/recode";
import type { AuditRow } from "./audit";
import { capitalised, examples, nameRule, report, type Finding } from "./finding";
import { likelyMissingCodes, looksLikeCode } from "./missing-codes";

/** A rule that blanks these codes, or with none keeps blanks blank, in the user's own notation. */
function blankingRule({ origin }: RuleSet, codes: readonly AuditRow[]): string {
  const keys = [...new Set(codes.map(({ from }) => numberIn(from)))].join(", ");
  if (origin === "brackets") return `(${keys || "missing"}=sysmis)`;
  if (origin === "table") return `a row that turns ${keys || "a blank"} into a blank`;
  return `${keys || "NA"}${origin === "tilde" ? " ~ " : "="}NA`;
}

export function elseTakesBlanks({ rules, ruleSet, matcher }: Recoder, rows: readonly AuditRow[]): Finding[] {
  const isBlank = (cell: Cell): boolean => cell === null || (typeof cell === "string" && tidy(cell) === "");
  const rule = matcher.catalogue.else;
  const filled = rows.filter(
    ({ from, to, decision }) => decision === rule && isBlank(from) && !isBlank(to) && !isError(to),
  );
  if (filled.length === 0) return [];
  const cells = counted(
    filled.reduce((sum, { count }) => sum + count, 0),
    "blank cell",
  );
  const message = `${capitalised(nameRule(rules, rule))} turns ${cells} into ${quoteCell(filled[0]!.to)}. To keep blanks blank, add ${blankingRule(ruleSet, [])} before it.`;
  return [{ problem: "else-takes-blanks", message, span: rules[rule]!.span }];
}

export function missingCodes({ rules, ruleSet, matcher, options }: Recoder, rows: readonly AuditRow[]): Finding[] {
  const open = matcher.catalogue.intervals.filter(({ low, high }) => low === -Infinity || high === Infinity);
  if (open.length === 0) return [];
  const codes = new Set(
    likelyMissingCodes(
      rows.map(({ from }) => from),
      options.decimal,
    ),
  );
  const caught = rows.filter(({ from, to }) => to !== null && !isError(to) && codes.has(numberIn(from) ?? NaN));
  const cases = open.flatMap((range) => {
    const end = range.low === -Infinity ? range.high : range.low;
    const inside = caught.filter(({ from, decision }) => {
      const number = numberIn(from)!;
      // A range that starts at the codes, such as 97:hi or >6, was written for them.
      const meant =
        (codes.has(end) || codes.has(end + Math.sign(end)) || (Math.abs(end) > 90 && looksLikeCode(end))) &&
        end * number > 0 &&
        Math.abs(number) > Math.abs(end);
      return decision === range.rule && number > range.low && number < range.high && !meant;
    });
    return inside.length > 0 ? [{ rule: range.rule, inside }] : [];
  });
  return report("missing-code", cases, ({ rule, inside }) => ({
    message:
      `${capitalised(nameRule(rules, rule))} matches ${examples(inside)}, apart from the other values. ` +
      `If that means no answer, add ${blankingRule(ruleSet, inside)} before it.`,
    span: rules[rule]!.span,
  }));
}

export function naText({ rules, ruleSet, matcher }: Recoder, rows: readonly AuditRow[]): Finding[] {
  const rule = matcher.catalogue.missing;
  const namesNA = rules[rule]?.conditions.includes(null) && !hasTest(rules[rule], "any-missing");
  if (
    !namesNA ||
    [...matcher.catalogue.texts.keys()].some((key) => (matcher.exact ? key === "NA" : tidy(key) === "na"))
  )
    return [];
  const texts = rows.filter(({ from }) => typeof from === "string" && from.trim() === "NA");
  if (texts.length === 0) return [];
  const advice = ruleSet.origin === "table" ? "add a separate row" : "write 'NA' in quotes";
  const message = `${capitalised(nameRule(rules, rule))} matches blanks, but not the text ${examples(texts)}. For that text, ${advice}.`;
  return [{ problem: "na-text", message, span: rules[rule]!.span }];
}
