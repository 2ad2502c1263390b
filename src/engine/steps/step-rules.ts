import { listed, quoteCell } from "../cells/text";
import { tidy } from "../cells/tidy";
import { fullName, type Column } from "../dataset/column";
import { Mistake } from "../mistake";
import { isBlankText } from "../notation/tokens";
import type { TextContext } from "../notation/reader";
import { printOptions } from "../options";
import { hasTest, NO_RULES, type RuleSet } from "../rules/rule";
import { findLayout } from "../tables/layout";
import { readLookupTable, readRules } from "../tables/source";
import { readCodebook } from "../tables/table";
import type { Addition, RuleSource } from "./step";

/** The only way from a step's source to rules. There may be none: a step may have only a default or options. */
export function readSource(source: RuleSource, context: TextContext): RuleSet {
  if (source.kind === "text") return isBlankText(source.text) ? NO_RULES : readRules([[source.text]], context);
  const choice = { ...context, key: source.key, column: source.column };
  if (source.kind === "built-in") return readLookupTable([[source.name]], choice);
  if (source.grid.length === 0) {
    throw new Mistake(
      `Its table${source.name ? `, ${source.name},` : ""} was too large to keep in the workbook. ` +
        "Apply it again and save the recipe before closing, or remove the step.",
    );
  }
  // A header alone is a table that is about to be filled in.
  const isEmpty = source.grid.length === 1 && findLayout(source.grid, choice).header !== undefined;
  return isEmpty ? NO_RULES : readRules(source.grid, choice);
}

/** A codebook whose variable is not chosen by an option, so that each column's header chooses. */
export interface OpenCodebook {
  variableFor(column: Column): string | undefined;
  rulesOf(variable: string): RuleSet;
  /** What to say of a column that it does not cover. */
  describeGap(column: Column): string;
}

export function openCodebook(source: RuleSource, context: TextContext): OpenCodebook | undefined {
  if (source.kind !== "table" || context.options?.variable !== undefined) return undefined;
  const book = readCodebook(source.grid, { ...context, key: source.key, column: source.column });
  const known = [...book.keys()];
  if (known.length === 0) return undefined;
  const byKey = new Map(known.map((variable) => [tidy(variable), variable]));
  const named = (name: string) => (book.has(name) ? name : byKey.get(tidy(name)));
  return {
    variableFor: (column) =>
      named(column.name) ?? named(fullName(column)) ?? (column.isUnnamed && byKey.size === 1 ? known[0] : undefined),
    // "Sex" and "sex" are two variables only in a codebook that has others.
    rulesOf: (variable) => (byKey.size === 1 ? readSource(source, context) : book.get(variable)!()),
    describeGap: ({ name }) =>
      `The codebook has no variable ${quoteCell(name)}. It has ${listed(known.map(quoteCell), "and", 5)}. ` +
      `To use one of them for this column, add an option such as ${printOptions({ variable: known[0] })}.`,
  };
}

/** Additions come after the step's own rules, which they never override, but before its `else`. */
export function withAdditions(ruleSet: RuleSet, additions: readonly Addition[]): RuleSet {
  if (additions.length === 0) return ruleSet;
  const { rules } = ruleSet;
  const added = additions.map(({ from, to }) => ({ conditions: [from], output: to }));
  const firstElse = rules.findIndex((rule) => hasTest(rule, "else"));
  const at = firstElse < 0 ? rules.length : firstElse;
  return { ...ruleSet, rules: rules.slice(0, at).concat(added, rules.slice(at)) };
}
