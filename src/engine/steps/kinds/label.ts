import { Decision } from "../../verbs/decision";
import type { LabelOperation } from "../program";
import type { LabelStep } from "../step";
import { bindColumns, type Kind } from "./kind";

export const LABEL: Kind<LabelStep, LabelOperation> = {
  bind: (step, { binder }) =>
    bindColumns(step, binder, (input, column) => ({
      kind: "label",
      inputs: [input],
      outputs: [binder.add(step, [input], column, input)],
    })),

  start: () => (operation, frame) => {
    const cells = frame.cells(operation.inputs[0]!);
    return { results: [cells], decisions: new Int32Array(cells.length).fill(Decision.kept) };
  },
};
