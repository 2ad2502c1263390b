import {
  EXTENDED_MISSING,
  expressionsIn,
  isDate,
  liveRules,
  partsOf,
  testsIn,
  type Condition,
  type Expression,
  type RowCondition,
} from "../../engine/rules";
import type { Program } from "../../engine/steps";
import { columnOf } from "./conditions";
import { casesOf } from "./derive";
import type { TargetLanguage } from "./plan";
import type { Expectation } from "./scope";
import type { TermType } from "./terms";

/** Guesses what each column holds from what the steps compare it with. */
export function findExpectations({ steps }: Program, language: TargetLanguage): (id: number) => Expectation {
  const found = new Map<number, { types: Set<TermType>; texts: string[]; fallback?: TermType }>();
  const copies = new Map<number, number>();
  const entry = (id: number) => {
    while (copies.has(id)) id = copies.get(id)!;
    return found.get(id) ?? found.set(id, { types: new Set(), texts: [] }).get(id)!;
  };
  const note = (id: number, condition: Condition | Expression): void => {
    const { types, texts } = entry(id);
    if (condition === null || EXTENDED_MISSING.includes(condition as string)) return;
    if (typeof condition === "string") texts.push(condition);
    if (typeof condition !== "object")
      types.add(
        typeof condition === "number" || (typeof condition === "boolean" && language.lacksLogicals) ? "number" : "text",
      );
    else if (isDate(condition as Expression) || expressionsIn(condition as Condition).some(isDate)) types.add("date");
    else if ("kind" in condition && /contains|starts|ends|text-range|numeric/.test(condition.kind)) types.add("text");
    else if (expressionsIn(condition as Condition).length > 0) types.add("number");
  };
  const noteTests = (condition: RowCondition, own?: number): void => {
    for (const test of testsIn(condition)) {
      const sides = test.kind === "compare" ? [test.left, test.right] : [test.value];
      sides.map(columnOf).forEach((index, side) => {
        if (index === undefined) return;
        const id = own ?? index;
        if (test.kind === "in") test.list.forEach((key) => note(id, key));
        else if (test.kind === "compare" && (test.operator !== "=" || columnOf(sides[1 - side]!) === undefined))
          note(id, isDate(sides[1 - side]) ? sides[1 - side]! : 0);
        // Any column can be read as text, in a language that converts it.
        else if (!language.names || language.onlyAdds) entry(id).fallback ??= "text";
      });
    }
  };

  for (const { where, operations } of steps) {
    if (where) noteTests(where.condition);
    for (const operation of operations) {
      const id = operation.inputs[0]?.id ?? -1;
      if (operation.kind === "label") copies.set(operation.outputs[0]!.id, id);
      if (operation.kind === "split") note(id, "");
      if (operation.kind === "score") for (const input of operation.inputs) note(input.id, 0);
      if (operation.kind === "derive") for (const { when } of operation.cases.rules) noteTests(when);
      if (operation.kind === "derive")
        for (const { output } of operation.cases.rules)
          for (const part of partsOf(output))
            if (columnOf(part) !== undefined) entry(columnOf(part)!).fallback = "number";
      if (operation.kind !== "recode") continue;
      for (const { when } of casesOf(operation)?.rules ?? []) noteTests(when, id);
      const rules = liveRules(operation.ruleSet.rules);
      for (const { conditions } of rules) for (const condition of conditions) note(id, condition);
      const outputs = [...rules.map(({ output }) => output), operation.fallbacks.missing, operation.ruleSet.missing];
      const givesText = outputs.some((output) => typeof output === "string" && !EXTENDED_MISSING.includes(output));
      entry(id).fallback =
        givesText || operation.options.type === "number" || operation.options.type === "integer" ? "text" : "number";
    }
  }
  return (id) => {
    const { types, texts, fallback = "number" } = entry(id);
    return { type: (["text", "date", "number"] as const).find((type) => types.has(type)) ?? fallback, texts };
  };
}
