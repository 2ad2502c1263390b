import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { runRecipe } from "../../src/engine";
import { CellError } from "../../src/engine/cells/cell";
import { Mistake } from "../../src/engine/mistake";
import { FORMULAS } from "../../src/functions/formulas";
import { cell } from "./arbitraries";

const PIECES = [
  ..."= = = ~ ; ; , : ( ) ( ) < >= & + - * / ^ . # ' \" ` \\ ‘ ” /// /* */ 1 2 0.5 -3 007 1e308 1,000 'a' '' a b-c".split(
    " ",
  ),
  ..."lo hi NA else copy var rest Inf TRUE c( seq( date( '2020-01-31' mean( quantile( round( contains( by= .default".split(
    " ",
  ),
  ..."recode x into thru sysmis missing nonmissing convert .a if qui execute constructor __proto__".split(" "),
  ...[" ", " ", "\n", "\ud83d", "\u0000"],
];
const VALID_RULES = [
  "1:3='low'; c(4, 5:7), seq(8, 12, by=2)=round(var/2, 1); >=20 & <30=mean(rest); NA=0; else=copy",
  "lo:quantile(var, 0.5) ~ 0, date('2020-01-31'):hi ~ 1, starts('a') ~ 'b', .default = NA",
  '* note\nqui recode x (1 2=1 "Low") (3/max=.a) ///\n (missing=9) (nonmissing=0), gen(y)',
  "RECODE s (CONVERT) ('a' + 'b'=1) (LO THRU 0=SYSMIS) (ELSE=COPY) INTO n.\nEXECUTE.",
];
const WORDS = "from to when then min max label code value variable old new countries months 1:3 else 6-var".split(" ");
const OPTIONS =
  "match=exact type=integer type=same blank=na header=yes order=natural by=width show=labels variable=a = , ' x".split(
    " ",
  );

/** A valid text with a few parts replaced. */
const mutated = (texts, replacement, maxEdits = 3) =>
  fc
    .tuple(
      fc.constantFrom(...texts),
      fc.array(fc.tuple(fc.nat(), fc.nat(6), replacement), { minLength: 1, maxLength: maxEdits }),
    )
    .map(([text, edits]) =>
      edits.reduce(
        (now, [at, cut, put]) => now.slice(0, at % now.length) + put + now.slice((at % now.length) + cut),
        text,
      ),
    );

const joined = (pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((some) => some.join(""));
const piece = fc.constantFrom("", ...PIECES);
const ruleText = fc.oneof(joined(PIECES), mutated(VALID_RULES, piece), mutated(VALID_RULES, piece, 1));
const anyCell = fc.oneof(cell, fc.constantFrom(...WORDS, 1e308, -1e308, 5e-324));
const grid = fc
  .integer({ min: 1, max: 3 })
  .chain((width) =>
    fc.array(fc.array(anyCell, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 4 }),
  );
const options = fc.array(fc.constantFrom(...OPTIONS), { maxLength: 2 }).map((some) => [[some.join(",")]]);
const VALUES = [1, 2.5, 9, 25, 1e308, "a", "7", " ", true, null, new CellError("#N/A")].map((value) => [value]);

const isCell = (result) =>
  result === null ||
  result instanceof CellError ||
  ["string", "boolean"].includes(typeof result) ||
  Number.isFinite(result);

/** "values" if the work gives any value, "refused" if it throws one of our messages. Anything but cells fails. */
function outcomeOf(work) {
  let cells;
  try {
    cells = work();
  } catch (thrown) {
    if (!(thrown instanceof Mistake)) throw thrown;
    if (!/\w+ \w+ \w+/.test(thrown.message)) throw new Error(`"${thrown.message}" is not a full message.`);
    return "refused";
  }
  if (!cells.every(isCell)) throw new Error(`These are not all cells: ${cells.map(String)}`);
  return cells.some((one) => one !== null && !(one instanceof CellError)) ? "values" : "empty";
}

/** Each outcome must come in over 1% of runs. Otherwise code that refuses everything, or nothing, would pass. */
function fuzz(input, work, { seed, numRuns }) {
  const counts = { values: 0, refused: 0, empty: 0 };
  fc.assert(
    fc.property(input, (given) => void counts[outcomeOf(() => work(given))]++),
    { seed, numRuns },
  );
  expect(counts.values).toBeGreaterThan(numRuns / 100);
  expect(counts.refused).toBeGreaterThan(numRuns / 100);
}

/** CHECK reports rules that it cannot read as a finding, where the other functions throw. */
function call(name, ...args) {
  const { cells } = FORMULAS[name](...args);
  if (name === "CHECK" && cells[0] === "syntax") throw new Mistake(cells[1]);
  return cells;
}

test.each([
  ["RECODE", ([text, settings]) => [VALUES, [[text]], null, null, settings, null]],
  ["CHECK", ([text]) => [[[text]], VALUES, null, null]],
  ["RULETABLE", ([text]) => [[[text]], null]],
])("any rule text in %s gives cells or one of our messages", (name, argumentsOf) => {
  fuzz(fc.tuple(ruleText, fc.option(options, { freq: 2 })), (given) => call(name, ...argumentsOf(given)), {
    seed: 5,
    numRuns: 3000,
  });
});

const RULES = [["1:3='low'; a=2"]];
const NUMBERS = [
  [1, 2],
  [2, 2],
  [4, 5],
];

/** The arguments of one valid call to each function. */
const VALID_CALLS = {
  RECODE: [VALUES, RULES],
  LOOKUP: [VALUES, NUMBERS],
  RECODE2INT: [VALUES],
  CASES: [VALUES, [[1]], [["one"]]],
  CASEWHEN: [[["a", "b"], ...NUMBERS], [["a > 1 & b < 5 ~ 'mid'; TRUE ~ b"]]],
  BYPOSITION: [VALUES, NUMBERS],
  CHAIN: [VALUES, RULES, RULES],
  LEVELS: [VALUES, RULES],
  AUDIT: [VALUES, RULES],
  CHECK: [RULES, VALUES],
  RULETABLE: [RULES],
  NOTATE: [VALUES],
  REVERSE: [NUMBERS, [[1]], [[5]]],
  BIN: [VALUES, [[2, 10]]],
  DUMMIES: [VALUES],
  SCORE: [NUMBERS],
  SAMPLE: [VALUES, [[2]], null, null, [[1]]],
  SEQ: [[[1]], [[3]]],
  SINGLEVALUE: [[[7], [7]]],
};

test.each(Object.keys(FORMULAS))("so do any arguments to %s", (name) => {
  const valid = VALID_CALLS[name];
  const count = Math.max(FORMULAS[name].length, valid.length);
  const argument = fc.oneof(
    grid,
    grid,
    anyCell.map((one) => [[one]]),
    options,
  );
  // Random arguments alone are nearly always refused, so they replace some of a valid call's.
  const args = fc
    .array(fc.tuple(fc.nat(count - 1), argument), { minLength: 1, maxLength: count })
    .map((changes) => Object.assign(Array(count).fill(null), valid, Object.fromEntries(changes)));
  fuzz(args, (given) => call(name, ...given), { seed: 6, numRuns: 500 });
});

test("so does any recipe", () => {
  const valid = readFileSync(join(__dirname, "fixtures/format-1/recipe.json"), "utf8");
  const slots = [...valid.matchAll(/"[^"]*"(?!:)|\d+|null|\[[^[\]]*\]/g)];
  const json = fc.oneof(fc.jsonValue({ maxDepth: 2 }), anyCell, ruleText).map((value) => JSON.stringify(value));
  const swapped = fc
    .tuple(fc.constantFrom(...slots), json)
    .map(([{ 0: old, index }, put]) => valid.slice(0, index) + put + valid.slice(index + old.length));
  const rows = [["Age", "Country", "Travel"], ...VALUES.map(([value]) => [value, value, value])];
  const recipe = fc.oneof(swapped, mutated([valid], fc.constantFrom("", '"', "{", "]", ",")));
  fuzz(recipe, (text) => runRecipe(text, rows).rows.flat(), { seed: 7, numRuns: 600 });
});
