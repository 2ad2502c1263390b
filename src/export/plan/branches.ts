import type { Value } from "../../engine/cells";
import { hasTest, isCatchAll, isTest, type Expression, type Rule } from "../../engine/rules";
import { inRange, numberTests } from "./number-tests";
import { dependsOnData, type Branch, type Source, type Test } from "./plan";
import { numberRead } from "./source";

/** A branch in the making. */
export interface Draft {
  /** The index of its rule, or the engine's `Decision`. */
  readonly decision: number;
  readonly output: Expression;
  readonly isRule: boolean;
  readonly position: number;
  readonly tests: Test[];
}

/** Whether a test other than a list of keys takes the value. One that depends on the data takes nothing here. */
export function takes(test: Test, value: Value, source: Source): boolean {
  const isText = typeof value === "string";
  switch (test.kind) {
    case "keys":
      return test.keys.includes(test.of === "value" ? value : (numberRead(value, source.testsNumerals) ?? NaN));
    case "range": {
      const number = numberRead(value, source.testsNumerals);
      return number !== undefined && inRange(number, test) && !dependsOnData(test);
    }
    case "numeral":
      return numberRead(value, source.readsNumerals) !== undefined;
    case "contains":
      return isText && value.includes(test.text);
    case "starts":
      return isText && value.startsWith(test.text);
    case "ends":
      return isText && value.endsWith(test.text);
  }
}

/**
 * The branches of a plan, open to more keys. Each rule has two: one among the tests of text and, after all those, one
 * among the tests of numbers, because the engine takes "5" for 5 only when no rule takes it as it is.
 */
export class Branches {
  /** Values that an ordinary branch would get wrong, by their output. */
  private readonly exceptions = new Map<string, Draft>();
  private readonly forText: Draft[];
  private readonly forNumbers: Draft[];
  private readonly withTests: Draft[] = [];
  private readonly values = new Map<Value, Draft>();
  private readonly numbers = new Map<number, Draft>();

  constructor(
    rules: readonly Rule[],
    outputs: readonly Expression[],
    private readonly source: Source,
    is1904: boolean,
  ) {
    const drafts = (start: number): Draft[] =>
      rules.map((rule, decision) => {
        const [output, isRule] = [outputs[decision]!, !isCatchAll(rule)];
        return { decision, output, isRule, position: start + decision, tests: [] };
      });
    this.forText = drafts(0);
    this.forNumbers = drafts(rules.length);
    const holdsText = source.kind === "text" || source.kind === "mixed";
    const holdsNumbers = source.kind === "text" ? source.testsNumerals : source.kind !== "logical";
    if (holdsText) rules.forEach((rule, index) => this.addPatterns(rule, this.forText[index]!));
    rules.forEach((rule, index) => {
      const draft = this.forNumbers[index]!;
      if (holdsNumbers) this.addNumbers(rule, draft, is1904);
      if (hasTest(rule, "numeric") && source.kind !== "logical") {
        this.addTest(holdsText ? { kind: "numeral" } : { kind: "range" }, draft);
      }
    });
  }

  /** The first branch that takes the value. */
  find(value: Value): Draft | undefined {
    const number = numberRead(value, this.source.testsNumerals);
    const byKey = this.values.get(value) ?? (number === undefined ? undefined : this.numbers.get(number));
    for (const draft of this.withTests) {
      if (byKey && draft.position >= byKey.position) break;
      if (draft.tests.some((test) => takes(test, value, this.source))) return draft;
    }
    return byKey;
  }

  /**
   * Makes the value a key of its rule. If that would not give it this output, it becomes an exception, as near to its
   * rule as can be, since an earlier test that depends on the data must still come first.
   */
  add(value: Value, decision: number, output: Expression): void {
    const own = (typeof value === "number" ? this.forNumbers : this.forText)[decision];
    const taken = this.find(value)?.position ?? this.end;
    const isReached = own !== undefined && own.position <= taken;
    const position = isReached ? own.position - 0.5 : taken === this.end ? this.end : -1;
    const isRule = own?.isRule ?? false;
    const draft = isReached && own.output === output ? own : this.exception({ decision, output, isRule, position });
    if (typeof value === "number" && !this.source.testsNumerals) this.numbers.set(value, draft);
    else this.values.set(value, draft);
  }

  finish(): Branch[] {
    const keys = new Map<Draft, Test[]>();
    for (const [of, owners] of [["value", this.values] as const, ["number", this.numbers] as const]) {
      const lists = new Map<Draft, Value[]>();
      owners.forEach((draft, key) => (lists.get(draft) ?? lists.set(draft, []).get(draft)!).push(key));
      lists.forEach((list, draft) => keys.set(draft, [...(keys.get(draft) ?? []), { kind: "keys", of, keys: list }]));
    }
    const branches: (Branch & { tests: Test[] })[] = [];
    let previous: Draft | undefined;
    const drafts = [...this.exceptions.values(), ...this.forText, ...this.forNumbers];
    for (const draft of drafts.sort((a, b) => a.position - b.position)) {
      const { output, isRule } = draft;
      const tests = [...(keys.get(draft) ?? []), ...draft.tests];
      if (tests.length === 0) continue;
      if (previous?.decision === draft.decision && previous.output === output) branches.at(-1)!.tests.push(...tests);
      else branches.push({ tests, output, isRule });
      previous = draft;
    }
    return branches;
  }

  private get end(): number {
    return this.forText.length + this.forNumbers.length;
  }

  private exception(draft: Omit<Draft, "tests">): Draft {
    const parts = [draft.output, draft.isRule, draft.position];
    const id = JSON.stringify(parts, (name, part) => (name === "message" ? undefined : part));
    if (!this.exceptions.has(id)) this.exceptions.set(id, { ...draft, tests: [] });
    return this.exceptions.get(id)!;
  }

  private addPatterns({ conditions }: Rule, draft: Draft): void {
    for (const test of conditions.filter(isTest)) {
      const isPattern = test.kind === "contains" || test.kind === "starts" || test.kind === "ends";
      if (isPattern && test.text !== "") this.addTest(test, draft);
    }
  }

  private addNumbers({ conditions }: Rule, draft: Draft, is1904: boolean): void {
    for (const test of conditions.flatMap((condition) => numberTests(condition, is1904))) {
      if (typeof test !== "number") this.addTest(test, draft);
      else if (!this.find(test)) this.numbers.set(test, draft);
    }
  }

  private addTest(test: Test, draft: Draft): void {
    if (draft.tests.length === 0) this.withTests.push(draft);
    draft.tests.push(test);
  }
}
