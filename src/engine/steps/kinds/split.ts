import type { Value } from "../../cells/cell";
import { tally, type Count } from "../../cells/tally";
import { cellText } from "../../cells/text";
import { wordingOf } from "../../dataset/column";
import { Mistake } from "../../mistake";
import { Decision } from "../../verbs/decision";
import { dummies, unlistedAnswers } from "../../verbs/dummies";
import type { SplitOperation } from "../program";
import type { SplitStep } from "../step";
import { bindColumns, type Kind } from "./kind";

export const SPLIT: Kind<SplitStep, SplitOperation> = {
  bind(step, { binder }) {
    const { separator, names, questions } = step;
    const choices = [...new Set(step.choices)];
    if (choices.length === 0) throw new Mistake("List at least one choice.");
    // With no values, this only checks the choices.
    dummies([], choices, separator);
    return bindColumns(step, binder, (input, { into = input.name, question = wordingOf(input) }) => {
      const outputs = choices.map((choice) =>
        binder.add(step, [input], {
          into: names?.[step.choices.indexOf(choice)] ?? `${into}_${cellText(choice)}`,
          question: questions?.[step.choices.indexOf(choice)] ?? `${question} - ${cellText(choice)}`,
        }),
      );
      return { kind: "split", inputs: [input], outputs, separator, choices };
    });
  },

  start:
    () =>
    ({ inputs, choices, separator }, frame) => {
      const { values, places } = frame.distinct(inputs[0]!);
      const marks = dummies(values, choices, separator).cells;
      const results = choices.map((_, choice) => values.map((_, place) => marks[place * choices.length + choice]!));
      return {
        values,
        places,
        results,
        decisions: results[0]!.map((mark) => (typeof mark === "number" ? 0 : Decision.kept)),
        unnamedParts(counts) {
          const cells = values.flatMap((value, place) => new Array<typeof value>(counts[place]!).fill(value));
          return tally(unlistedAnswers(cells, [...choices], separator)) as (Count & { value: Value })[];
        },
      };
    },
};
