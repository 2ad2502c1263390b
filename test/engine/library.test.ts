import * as library from "../../src/engine";

const { CellError, compile, lookup, lookuper, Mistake, recode, recode2int } = library;

test("the exported surface is this and no more", () => {
  expect(Object.keys(library).sort()).toEqual([
    "CellError",
    "Mistake",
    "compile",
    "lookup",
    "lookuper",
    "recode",
    "recode2int",
    "runRecipe",
  ]);
});

test("every kind of blank goes in, and null comes out", () => {
  expect(recode([1, null, undefined, "", NaN], "1='a'")).toEqual(["a", null, null, null, null]);
});

test("options, fallbacks and variables go in one object", () => {
  const options = { match: "exact", default: ["x", "y", "z"], missing: 0, variables: { code: 5 } };
  expect(recode(["a", "A", null], "'a'=code", options)).toEqual([5, "y", 0]);
});

test("a table may be rows, pairs, a Map, an object or a built-in", () => {
  const tables = [
    [
      ["old", 1],
      ["b", 2],
    ],
    ["old", 1],
    new Map([["old", 1]]),
    { old: 1 },
  ];
  expect(tables.map((table) => lookup(["OLD"], table))).toEqual([[1], [1], [1], [1]]);
  expect(lookup(["old"], { old: "new", a: "b" })).toEqual(["new"]);
  expect(lookup(["Peru"], "countries", { column: "iso3" })).toEqual(["PER"]);
});

test("compiled rules serve many columns, typed arrays and single values", () => {
  const fill = compile("NA=mean(var)");
  expect([fill([1, 3, null]), fill(new Float64Array([5, NaN]))]).toEqual([
    [1, 3, 2],
    [5, 5],
  ]);
  expect(["a", "z"].map(lookuper({ a: 1 }, { default: 0 }))).toEqual([1, 0]);
});

test("recode2int gives each of the function's outputs", () => {
  const values = ["b", "a", "b", null];
  expect(recode2int(values)).toEqual([2, 1, 2, null]);
  expect(recode2int(values, { output: "levels", order: "frequency" })).toEqual(["b", "a"]);
  expect(recode2int(values, { output: "freq", levels: ["c", "b", "a"] })).toEqual([
    ["c", 0],
    ["b", 2],
    ["a", 1],
  ]);
  expect(recode2int([0.11, 0.12, 0.5], { output: "whichmedian", precision: 1 })).toBe(1);
});

test("the values given are never changed", () => {
  const values = Object.freeze([3, 1, 2, null]);
  expect(recode(values, "NA=median(var)")).toEqual([3, 1, 2, 2]);
  expect(recode2int(values, { output: "median" })).toBe(2);
});

test("a problem with one value is a CellError in its place", () => {
  expect(recode(["x"], "1=2", { unmatched: "error" })[0]).toBeInstanceOf(CellError);
});

test("what cannot be meant throws a Mistake", () => {
  const attempts = [
    () => recode2int("abc"),
    () => recode([[1]], "1=2"),
    () => recode([1], undefined),
    () => recode([1], [[1, 2], [3]]),
    () => recode([1], "1=2", "match=exact"),
    () => recode([1], "1=2", { defualt: 0 }),
    () => recode([1], "1=2", { default: [1, 2] }),
    () => recode2int([1], 2),
  ];
  const messages = attempts.map((attempt) => {
    try {
      return attempt();
    } catch (thrown) {
      return thrown instanceof Mistake && thrown.message;
    }
  });
  expect(messages.every((message) => typeof message === "string")).toBe(true);
  expect(messages).toMatchSnapshot();
});
