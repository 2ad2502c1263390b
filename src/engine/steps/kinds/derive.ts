import { compareCells } from "../../cells/order";
import { parseCases } from "../../notation/cases";
import { printCases } from "../../notation/print-condition";
import { isDate } from "../../rules/evaluate";
import { columnsUsed } from "../../rules/row-condition";
import { compileCases } from "../../verbs/case-when";
import { convertResults } from "../../verbs/convert";
import { findStatistics } from "../conditions";
import { writtenLabels } from "../labels";
import type { DeriveOperation } from "../program";
import type { DeriveStep } from "../step";
import { sameTypeCheck, type Kind } from "./kind";

export const DERIVE: Kind<DeriveStep, DeriveOperation> = {
  bind(step, { binder, options, variables }) {
    const columns = binder.columnList();
    const cases = parseCases(step.rules, { columns, options, variables });
    const inputs = columnsUsed(cases).map((id) => binder.versions[id]!);
    const labels = options.show ? [] : writtenLabels(cases.rules).sort((a, b) => compareCells(a.code, b.code));
    const facts = {
      labels: labels.length > 0 ? labels : undefined,
      isDate: cases.rules.some(({ output }) => isDate(output)),
    };
    const rules = columns.isRenamed ? printCases(cases.rules, columns.references) : step.rules;
    const output = binder.add(step, inputs, { ...step, question: step.question ?? step.into }, facts);
    return {
      step: { ...step, into: output.name, rules },
      operations: [{ kind: "derive", inputs, outputs: [output], cases, options, default: step.default }],
    };
  },

  start(_, __, { scan }) {
    let decide: ReturnType<typeof compileCases> | undefined;
    const requireSameType = sameTypeCheck();
    return function* ({ cases, options, default: byDefault }, frame) {
      decide ??= compileCases(cases, options, yield* findStatistics(cases, scan));
      const { results, decisions } = decide(frame.byId, byDefault);
      if (options.type === "same") requireSameType(results);
      return { results: [convertResults(results, options)], decisions };
    };
  },
};
