import { CellError, INVALID_VALUE, isError, NOT_AVAILABLE, type Cell } from "../cells/cell";
import { numberIn } from "../cells/numbers";
import { tidy } from "../cells/tidy";
import type { Matcher } from "../match/matcher";
import { NO_RULE } from "../match/number-index";
import type { Match } from "../match/tidy-index";
import { EXTENDED_MISSING, type RuleSet } from "../rules/rule";

/** Why a value got its result. From 0 up, a decision is the index of the rule that matched it. */
export const Decision = {
  default: -1,
  missing: -2,
  /** Not missing, and nothing matched it. */
  unmatched: -3,
  /** A missing value or an error that nothing matched. */
  kept: -4,
  /** It is unclear which rule matches it, as when keys with different outputs fit equally well. */
  tie: -5,
} as const;

/** The rule's number from 1, or a word. */
export function describeDecision(decision: number): number | "default" | "missing" | "unmatched" {
  if (decision >= 0) return decision + 1;
  if (decision === Decision.default) return "default";
  return decision === Decision.missing ? "missing" : "unmatched";
}

const TOO_FEW_NUMBERS = new CellError(
  INVALID_VALUE,
  "A rule compares this with a statistic, and there are too few numbers for it. " +
    "Numbers stored as text do not count: convert them.",
);

/**
 * The steps of matching, in order. It gives a decision, or the error that a tie makes, and takes each distinct text
 * through the steps once.
 */
export function decider(
  matcher: Matcher,
  hasDefault: boolean,
  hasMissing: boolean,
  findKey?: RuleSet["findKey"],
): (value: Cell) => Match {
  const { nonmissing, else: otherwise, texts, lacksNumbers } = matcher.catalogue;

  function decide(value: Cell): Match {
    const match = matcher.match(value);
    if (match !== NO_RULE) return match;
    const key = typeof value === "string" && !matcher.exact ? findKey?.(value) : undefined;
    if (key !== undefined) return matcher.match(key);
    if (lacksNumbers && numberIn(value, matcher.options.decimal) !== undefined) return TOO_FEW_NUMBERS;
    if (isError(value)) return hasMissing && value.code === NOT_AVAILABLE ? Decision.missing : Decision.kept;
    const text = typeof value === "string" && !matcher.exact ? tidy(value) : value;
    if (text === null || text === "") {
      if (hasMissing) return Decision.missing;
      return otherwise === NO_RULE ? Decision.kept : otherwise;
    }
    const skipsIt = nonmissing === NO_RULE || (typeof text === "string" && EXTENDED_MISSING.includes(text));
    const catchAll = skipsIt ? otherwise : Math.min(nonmissing, otherwise);
    if (catchAll !== NO_RULE) return catchAll;
    return hasDefault ? Decision.default : Decision.unmatched;
  }

  const keys = matcher.hasOnlyTextKeys ? texts : undefined;
  const decided = new Map<string, Match>();
  return (value) => {
    if (typeof value !== "string") return decide(value);
    let decision = keys?.get(value) ?? decided.get(value);
    if (decision === undefined) decided.set(value, (decision = decide(value)));
    return decision;
  };
}
