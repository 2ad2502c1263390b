import { cellText, quoteCell, type Cell, type Value } from "../engine/cells";
import { Mistake } from "../engine/mistake";
import type { Condition, Rule, RuleSet } from "../engine/rules";
import { compileRules, dummies } from "../engine/verbs";
import { isValue } from "./plan/source";

/** For each choice of a multi-select question, the rules that make its 1/0 column. */
export function splitRules(choices: readonly Value[], separator: string, values?: readonly Cell[]): RuleSet[] {
  const seen = [...new Set(values)].filter(isValue);
  const marks = dummies(seen, choices, separator).cells;
  return choices.map((choice, column) => {
    const conditions = waysToList(choice, separator);
    const general: Rule[] = [
      { conditions: [null], output: null },
      { conditions, output: 1 },
    ];
    const recoder = compileRules({ origin: "table", rules: general, default: 0 });
    const others = choices.filter((other) => other !== choice);
    const container = others[recoder.recode(others).indexOf(1)];
    if (container !== undefined && !values) {
      throw new Mistake(
        `Without the data, the choice ${quoteCell(choice)} cannot be told from the same words in ` +
          `${quoteCell(container)}. Export where the data is at hand.`,
      );
    }
    const guesses = recoder.recode(seen);
    const exceptions = seen
      .map((value, row): Rule => ({ conditions: [value], output: marks[row * choices.length + column]! }))
      .filter(({ output }, row) => output !== guesses[row]);
    return { origin: "table", rules: [...exceptions, ...general], default: 0 };
  });
}

/** Alone, first, last or in between, and with or without a space after the separator before it. */
function waysToList(choice: Value, separator: string): Condition[] {
  if (separator === "") return [choice];
  const text = cellText(choice);
  const leads = separator.endsWith(" ") ? [separator] : [separator, `${separator} `];
  return [
    choice,
    { kind: "starts", text: text + separator },
    ...leads.flatMap((lead): Condition[] => [
      { kind: "contains", text: lead + text + separator },
      { kind: "ends", text: lead + text },
    ]),
  ];
}
