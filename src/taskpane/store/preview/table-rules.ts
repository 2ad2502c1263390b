import { listed, tidy } from "../../../engine/cells";
import { Mistake } from "../../../engine/mistake";
import type { Variables } from "../../../engine/notation";
import type { Options } from "../../../engine/options";
import type { RuleSet } from "../../../engine/rules";
import { codebookVariables, findLayout, readLookupTable, readRules } from "../../../engine/tables";
import { dummies } from "../../../engine/verbs";
import type { BuiltInSource, GridSource, SplitSource } from "../edit/draft";

export { builtInRules } from "../../../engine/tables";

export function readBuiltIn({ name, key, column }: BuiltInSource, options: Options): RuleSet {
  return readLookupTable([[name]], { options, key, column });
}

/** Undefined for a header alone, which is a table that is about to be filled in. */
export function readTable(
  { grid, key, column }: GridSource,
  options: Options,
  variables: Variables,
): RuleSet | undefined {
  const { header, dataRows } = findLayout(grid, { options });
  return header && dataRows.length === 0 ? undefined : readRules(grid, { options, variables, key, column });
}

/** Each column's rules, picked by its header. Undefined unless the table is a codebook that leaves that choice open. */
export function fromCodebook(
  { grid, key, column }: GridSource,
  names: readonly string[],
  general: Options,
): ({ ruleSet: RuleSet; options: Options; variable: string } | undefined)[] | undefined {
  const known = general.variable === undefined ? codebookVariables(grid, { options: general, key, column }) : [];
  const byName = new Map(known.map((variable) => [tidy(variable), variable]));
  const variables = names.map((name) => (known.includes(name) ? name : byName.get(tidy(name))));
  const fitsNone = variables.every((variable) => variable === undefined);
  // A codebook of one variable serves columns of any name, unless it is plainly about one of them.
  if (known.length === 0 || (known.length === 1 && fitsNone)) return undefined;
  if (fitsNone && names.length > 0) {
    throw new Mistake(
      `This codebook covers ${listed(known, "and", 5)}, and no selected column has such a header. ` +
        `Select those columns, or put variable=${known[0]} under More options.`,
    );
  }
  return variables.map((variable) => {
    if (variable === undefined) return undefined;
    const options = { ...general, variable };
    return { ruleSet: readRules(grid, { options, key, column }), options, variable };
  });
}

/** Throws what DUMMIES would say of these choices. */
export function checkChoices({ choices, separator }: SplitSource): void {
  if (choices.length === 0) throw new Mistake("List at least one choice.");
  dummies([], choices, separator);
}
