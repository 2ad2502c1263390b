import { isError, type Cell } from "../../../engine/cells";
import { referenceTo } from "../../../engine/dataset";
import { Mistake } from "../../../engine/mistake";
import { printRowCondition, printRules } from "../../../engine/notation";
import type { Condition, Rule, RuleSet } from "../../../engine/rules";
import type { Program, RecodeOperation } from "../../../engine/steps";
import { invitesConversion } from "../../../engine/verbs";
import { attempt } from "../attempt";
import type { Preview } from "../preview/preview";
import { asRecode, withOption, type RecodeDraft } from "./draft";
import { conditionFor, spellsNumber } from "./rule-text";

/** Past this many rules, a table is shown as text only as far as it applies to the selection. */
const MAX_RULES_SHOWN = 5000;

/** Whether `asRuleText` gives all of the source, and not only what applies to the selection. */
export function printsWhole({ recodes }: Preview): boolean {
  const ruleSet = recodes[0]?.ruleSet;
  if (!ruleSet || recodes.some((recode) => recode.ruleSet !== ruleSet)) return false;
  return ruleSet.origin !== "built-in" && (ruleSet.origin !== "table" || ruleSet.rules.length <= MAX_RULES_SHOWN);
}

/** The same draft with its rules as equals text. Undefined where a codebook treats one value in two ways. */
export function asRuleText(preview: Preview): RecodeDraft | undefined {
  const { draft, program, recodes, changes } = preview;
  const whole = printsWhole(preview);
  if (!whole && (program.problems.length > 0 || changes.some((list) => list && list.length > 1))) return undefined;
  const ruleSet: RuleSet = whole ? recodes[0]!.ruleSet : { origin: "table", rules: rulesForSeenValues(preview) };
  return withRuleText(
    asRecode(draft),
    program,
    ruleSet,
    recodes.some(({ results }) => results.some(spellsNumber)),
  );
}

/** A draft that gives the same results from equals text. It keeps a pasted statement's header, condition and labels. */
export function withRuleText(
  draft: RecodeDraft,
  program: Program,
  ruleSet: RuleSet,
  givesNumerals = false,
): RecodeDraft {
  const { where, operations } = program.steps[0]!;
  const { recoder, fallbacks } = operations[0] as RecodeOperation;
  const hasNumerals = givesNumerals || ruleSet.rules.some(({ output }) => spellsNumber(output));
  const mustKeep = hasNumerals && !invitesConversion(ruleSet) && !recoder.options.type;
  const keptCodes = (ruleSet.labels ?? [])
    .filter(
      ({ code }) =>
        !ruleSet.rules.some(({ output }) => output === code) && recoder.recode([code], fallbacks)[0] === code,
    )
    .map(({ code, label }) => ({ conditions: [code], output: code, label }));
  const headers = (): string[] => program.columns.map((_, index) => referenceTo(program.columns, index));
  return {
    ...draft,
    source: { kind: "text", text: printRules({ ...ruleSet, rules: [...keptCodes, ...ruleSet.rules] }) },
    options: mustKeep ? withOption(draft.options, "type=keep") : draft.options,
    heading: draft.heading || (operations.length === 1 ? ruleSet.target : undefined),
    ...(ruleSet.where && {
      where: printRowCondition(where!.condition, headers()),
      otherRows: draft.otherRows ?? ruleSet.where.otherRows,
    }),
  };
}

function rulesForSeenValues({ changes }: Preview): Rule[] {
  const byOutput = new Map<Cell, Condition[]>();
  for (const list of changes) {
    const change = list?.[0];
    if (!change || change.decision < 0 || isError(change.to)) continue;
    if (!byOutput.has(change.to)) byOutput.set(change.to, []);
    byOutput.get(change.to)!.push(conditionFor(change.entry));
  }
  return [...byOutput].map(([output, conditions]) => ({ conditions, output }));
}

/** The draft with its rules as text, or undefined if they have no such form. */
export function tryRuleText(preview: Preview): RecodeDraft | undefined {
  const draft = attempt(() => asRuleText(preview));
  return draft instanceof Mistake ? undefined : draft;
}
