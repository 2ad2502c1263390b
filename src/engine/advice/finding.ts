import { counted, listed, quoteCell, shorten } from "../cells/text";
import type { Span } from "../mistake";
import { printCondition } from "../notation/print";
import { hasTest, type Rule } from "../rules/rule";
import type { AuditRow } from "./audit";

export type FindingKind =
  | "syntax"
  | "unreachable"
  | "overlap"
  | "duplicate"
  | "unused"
  | "unmatched"
  | "gap"
  | "else-takes-blanks"
  | "missing-code"
  | "swapped"
  | "na-text"
  | "number-text"
  | "bare-word"
  | "decimal-comma"
  | "merged";

export interface Finding {
  readonly problem: FindingKind;
  readonly message: string;
  /** The rule at fault, where the rules are text. */
  readonly span?: Span;
}

/** More than this of one problem would hide the others. */
const MOST_OF_A_KIND = 10;

/** A finding for each of the first few cases, and one that counts the rest. */
export function report<T>(
  problem: FindingKind,
  cases: readonly T[],
  describe: (one: T) => Omit<Finding, "problem">,
): Finding[] {
  const shown = cases.length > MOST_OF_A_KIND + 1 ? cases.slice(0, MOST_OF_A_KIND) : cases;
  const findings = shown.map((one) => ({ problem, ...describe(one) }));
  const more = cases.length - shown.length;
  return more === 0
    ? findings
    : [...findings, { problem, message: `There are ${counted(more, "more case")} like these.` }];
}

/** "rule 2 (1:5)". */
export function nameRule(rules: readonly Rule[], index: number): string {
  const rule = rules[index]!;
  if (hasTest(rule, "numeric")) return `rule ${index + 1} (CONVERT)`;
  if (hasTest(rule, "nonmissing")) return `rule ${index + 1} (nonmissing)`;
  if (hasTest(rule, "any-missing")) return `rule ${index + 1} (missing)`;
  return `rule ${index + 1} (${shorten(rule.conditions.slice(0, 30).map(printCondition).join(", "))})`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The most common few values, each with its count. */
export function examples(rows: readonly AuditRow[]): string {
  const mostCommon = rows.toSorted((a, b) => b.count - a.count);
  const shown = mostCommon.slice(0, 4).map(({ from, count }) => `${quoteCell(from)} (${counted(count, "cell")})`);
  return listed(rows.length > 4 ? [...shown, counted(rows.length - 4, "other value")] : shown);
}
