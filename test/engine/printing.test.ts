import fc from "fast-check";
import { parseRules } from "../../src/engine/notation/parse";
import { printRules } from "../../src/engine/notation/print";
import { parseOptions, printOptions } from "../../src/engine/options";
import { ruleTable } from "../../src/engine/tables/rule-table";
import { readRules } from "../../src/engine/tables/source";

const text = fc.string({ unit: fc.constantFrom(..."a1 '\"`\\‘’“”;,=~#()[]\n-"), minLength: 1, maxLength: 6 });
const number = fc.oneof(
  fc.integer({ min: -999, max: 999 }),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0),
);
const value = fc.oneof(text, number, fc.boolean(), fc.constant(null));
const statistic = fc.constantFrom(
  { kind: "statistic", name: "median", of: "var" },
  { kind: "statistic", name: "quantile", of: "var", probability: 0.25 },
);
const date = fc.constant({ kind: "date", serial: 43861, iso: "2020-01-31" });
const operator = fc.constantFrom(..."+-*/^");

// One operand is always a computation, since parsing works constant arithmetic out.
const { computation } = fc.letrec((tie) => ({
  computation: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(statistic, fc.constant({ kind: "cell" })),
    fc.record({
      kind: fc.constant("operation"),
      operator,
      left: tie("computation"),
      right: fc.oneof(number, tie("computation")),
    }),
    fc.record({ kind: fc.constant("operation"), operator, left: number, right: tie("computation") }),
    fc.record({ kind: fc.constant("call"), name: fc.constant("round"), args: fc.tuple(tie("computation"), fc.nat(3)) }),
  ),
}));

const range = fc
  .record({
    low: fc.integer({ min: -9, max: 9 }),
    width: fc.integer({ min: 1, max: 9 }),
    flags: fc.array(fc.boolean(), { minLength: 5, maxLength: 5 }),
  })
  .map(({ low, width, flags: [whole, hasLow, hasHigh, lowIn, highIn] }) => ({
    kind: "range",
    low: hasLow ? { at: low, included: whole || lowIn } : undefined,
    high: hasHigh ? { at: low + width, included: whole || highIn } : undefined,
    whole,
  }));

const condition = fc.oneof(
  value,
  range,
  fc.record({ kind: fc.constant("equals"), value: fc.oneof(statistic, date) }),
  fc.record({ kind: fc.constantFrom("contains", "starts", "ends"), text }),
  fc.record({ kind: fc.constant("text-range"), low: fc.record({ at: text, included: fc.boolean() }) }),
  fc.constantFrom({ kind: "else" }, { kind: "sequence", from: 1, to: 9, by: 2 }),
);

const rules = fc.array(
  fc.record({
    conditions: fc.array(condition, { minLength: 1, maxLength: 3 }),
    output: fc.oneof(value, computation, date),
  }),
  { minLength: 1, maxLength: 4 },
);

const plain = (list) => JSON.parse(JSON.stringify(list.map(({ conditions, output }) => ({ conditions, output }))));

test("printed rules parse back", () => {
  fc.assert(
    fc.property(rules, (given) => {
      expect(plain(parseRules(printRules({ origin: "equals", rules: given })).rules)).toEqual(plain(given));
    }),
    { seed: 2, numRuns: 2000 },
  );
});

test("rules written as a table read back", () => {
  fc.assert(
    fc.property(rules, (given) => {
      const oneEach = given.flatMap(({ conditions, output }) =>
        conditions.map((one) => ({ conditions: [one], output })),
      );
      expect(plain(readRules(ruleTable({ origin: "equals", rules: given })).rules)).toEqual(plain(oneEach));
    }),
    { seed: 3, numRuns: 1000 },
  );
});

test("printed options parse back", () => {
  fc.assert(
    fc.property(text, (variable) => {
      expect(parseOptions(printOptions({ variable, match: "exact" }))).toEqual({ variable, match: "exact" });
    }),
    { seed: 4 },
  );
});

test("labels print and parse back", () => {
  expect(printRules(parseRules('(1 2=1 "Low; rare") (3=2)'))).toBe("1, 2 = 1 [Low; rare]\n3 = 2");
  fc.assert(
    fc.property(text, (label) => {
      const given = { conditions: [1], output: 2, label };
      expect(parseRules(printRules({ origin: "equals", rules: [given, given] })).rules).toMatchObject([given, given]);
    }),
    { seed: 5, numRuns: 1000 },
  );
});
