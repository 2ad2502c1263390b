import fc from "fast-check";
import { findLevels } from "../../src/engine/verbs/levels";

test("halves round to the even neighbour on both sides of 0, and huge numbers stay", () => {
  const levels = (values) => findLevels(values, { precision: 0 }).levels;
  expect(levels([-2.5, -1.5, -0.5, 0.5, 1.5, 2.5, 3.5])).toEqual([-2, 0, 2, 4]);
  expect(levels([0.5, 2 ** 52 - 0.5, 2 ** 52 + 1, 1e300])).toEqual([0, 2 ** 52, 2 ** 52 + 1, 1e300]);
});

test("whole numbers get their place among the sorted distinct ones, however sparse they are", () => {
  const numbers = fc
    .tuple(fc.constantFrom(3, 40, 2000, 1e9), fc.constantFrom(0, -1e15, 2 ** 31))
    .chain(([spread, middle]) =>
      fc.array(fc.integer({ min: middle - spread, max: middle + spread }), { maxLength: 200, size: "max" }),
    );
  fc.assert(
    fc.property(numbers, (values) => {
      const sorted = [...new Set(values)].sort((a, b) => a - b);
      const { levels, codes } = findLevels(values);
      expect([levels, codes]).toEqual([sorted, values.map((value) => sorted.indexOf(value) + 1)]);
    }),
    { seed: 8, numRuns: 300 },
  );
});
