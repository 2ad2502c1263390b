import type { Cell } from "../cells/cell";
import { Mistake } from "../mistake";
import { NO_OPTIONS, type Options } from "../options";
import type { RuleSet } from "../rules/rule";
import { compileRules, type Fallbacks } from "../verbs/recode";
import { auditRows } from "./audit";
import { checkRules, findUnreachable } from "./check-rules";
import { checkText } from "./check-text";
import { checkValues } from "./check-values";
import type { Finding } from "./finding";

export type { Finding, FindingKind } from "./finding";

export interface CheckSettings {
  readonly values?: readonly Cell[];
  /** How often each value occurs, where the values are a tally. Statistics in the rules do not use these. */
  readonly counts?: ArrayLike<number>;
  readonly options?: Options;
  readonly fallbacks?: Fallbacks;
}

/** Possible problems; nothing if the rules are sound. Rules that are read here may be a `syntax` finding. */
export function check(
  rules: RuleSet | (() => RuleSet),
  { values, counts, options = NO_OPTIONS, fallbacks }: CheckSettings = {},
): Finding[] {
  try {
    // Duplicates are reported as such, and conversions would only hide the results.
    const plain = { ...options, duplicates: undefined, type: "keep", blank: undefined } as const;
    const compiled = compileRules(typeof rules === "function" ? rules() : rules, plain);
    const recoder = values ? compiled.forValues(values) : compiled;
    const isBuiltIn = recoder.ruleSet.origin === "built-in";
    const unreachable = isBuiltIn ? new Set<number>() : findUnreachable(recoder);
    return [
      ...(isBuiltIn ? [] : checkRules(recoder, unreachable)),
      ...(values ? checkValues(recoder, auditRows(values, recoder.trace(values, fallbacks), counts), unreachable) : []),
      ...checkText(recoder.ruleSet, values),
    ];
  } catch (thrown) {
    if (thrown instanceof Mistake) return [{ problem: "syntax", message: thrown.message, span: thrown.span }];
    throw thrown;
  }
}
