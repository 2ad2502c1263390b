import { isoToSerial, type Cell } from "../../../engine/cells";
import { Mistake } from "../../../engine/mistake";
import type { Variables } from "../../../engine/notation";
import { parseOptions } from "../../../engine/options";
import { isCatchAll, type Expression, type RuleSet } from "../../../engine/rules";
import { compileRules, type Recoder } from "../../../engine/verbs";
import type { Data } from "../selection/data";
import { dateSystem, withDateSystem } from "../../ui/date-system";
import { asDate } from "./dates";
import { hasRules, withOption, type Draft } from "./draft";
import type { Preview } from "../preview/preview";
import { mayNameTable, readText } from "../preview/rule-sets";
import { asRuleText, printsWhole, spellsNumber, withAnswer, type Assignment } from "./rule-text";
import { sourceName } from "../preview/summaries";

const COPY: Expression = { kind: "cell" };

/** The draft with answers worked into its rules. Rules of another form are first rewritten as equals text. */
export function withTextAnswers(
  draft: Draft,
  preview: Preview,
  answers: readonly Assignment[],
  variables: Variables,
): { draft: Draft; isRewritten: boolean } {
  const options = parseOptions(withDateSystem(draft.options));
  const rulesOf = (text: string): RuleSet => readText(text, options, variables);
  const { source } = draft;
  const isEditable =
    source.kind === "text" &&
    !mayNameTable(source.text) &&
    (!hasRules(draft) || rulesOf(source.text).origin === "equals");
  const base = isEditable ? draft : asRuleText(preview);
  if (base?.source.kind !== "text") throw new Mistake("These rules differ by column. Change them on their sheet.");

  let { text } = base.source;
  if (!isEditable && !printsWhole(preview))
    text = `# From ${sourceName(source)}, for the selected values only\n${text}`;
  for (const { values, to } of answers) {
    text = withAnswer(text, rulesOf(text), { values, to: outputFor(to, preview.data) });
    if (to !== undefined) continue;
    // An emptied box means that the value stays, even where a range or another spelling would take it.
    const rest = rulesOf(text);
    const taken = stillTaken(values, compileRules(rest, options), preview.data);
    text = withAnswer(text, rest, { values: taken, to: COPY });
  }
  const mustKeep = answers.some(({ to }) => spellsNumber(to)) && !parseOptions(base.options).type;
  const kept = mustKeep ? withOption(base.options, "type=keep") : base.options;
  return { draft: { ...base, source: { kind: "text", text }, options: kept }, isRewritten: !isEditable };
}

/** Among dates, an answer such as 2020-01-31 is a date too. */
function outputFor(to: Cell | undefined, { entries }: Data): Expression | undefined {
  const serial = typeof to === "string" ? isoToSerial(to, dateSystem.is1904) : undefined;
  return serial !== undefined && entries.some(({ isDate }) => isDate) ? asDate(serial) : to;
}

/** The values that a rule other than a catch-all takes in some column. */
function stillTaken(values: Assignment["values"], recoder: Recoder, { columns }: Data): Assignment["values"] {
  const cells = values.map(({ value }) => value);
  const traces = columns.map(({ source }) => recoder.forValues(source.cells).trace(cells));
  return values.filter((_, index) =>
    traces.some(({ decisions }) => {
      const rule = recoder.rules[decisions[index]!];
      return rule !== undefined && !isCatchAll(rule);
    }),
  );
}
