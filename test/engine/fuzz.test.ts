import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { CellError } from "../../src/engine/cells/cell";
import { Mistake } from "../../src/engine/mistake";
import { parseRecipe } from "../../src/engine/recipes/format";
import { replay } from "../../src/engine/recipes/replay";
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
const SOUND_RULES = [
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

/** A sound text with a few stretches replaced. */
const mutated = (texts, piece) =>
  fc
    .tuple(fc.constantFrom(...texts), fc.array(fc.tuple(fc.nat(), fc.nat(6), piece), { minLength: 1, maxLength: 3 }))
    .map(([text, edits]) =>
      edits.reduce(
        (now, [at, cut, put]) => now.slice(0, at % now.length) + put + now.slice((at % now.length) + cut),
        text,
      ),
    );

const joined = (pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((some) => some.join(""));
const ruleText = fc.oneof(joined(PIECES), mutated(SOUND_RULES, fc.constantFrom("", ...PIECES)));
const anyCell = fc.oneof(cell, fc.constantFrom(...WORDS, 1e308, -1e308, 5e-324));
const grid = fc
  .integer({ min: 1, max: 3 })
  .chain((width) =>
    fc.array(fc.array(anyCell, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 4 }),
  );
const options = fc.array(fc.constantFrom(...OPTIONS), { maxLength: 2 }).map((some) => [[some.join(",")]]);
const VALUES = [1, 2.5, 9, 25, 1e308, "a", "7", " ", true, null, new CellError("#N/A")].map((value) => [value]);

const isSound = (result) =>
  result === null ||
  result instanceof CellError ||
  ["string", "boolean"].includes(typeof result) ||
  Number.isFinite(result);

function endsWell(work) {
  try {
    expect(work().filter((result) => !isSound(result))).toEqual([]);
  } catch (thrown) {
    if (!(thrown instanceof Mistake)) throw thrown;
    expect(thrown.message).toMatch(/\w+ \w+ \w+/);
  }
}

test("any rule text ends in cells or one of our messages", () => {
  fc.assert(
    fc.property(ruleText, options, (text, settings) => {
      endsWell(() => FORMULAS.RECODE(VALUES, [[text]], null, null, settings, null).cells);
      endsWell(() => FORMULAS.CHECK([[text]], VALUES, null, null).cells);
      endsWell(() => FORMULAS.RULETABLE([[text]], null).cells);
    }),
    { seed: 5, numRuns: 4000 },
  );
});

test.each(Object.keys(FORMULAS))("so do any arguments to %s", (name) => {
  const argument = fc.oneof(
    fc.constant(null),
    fc.constant(null),
    grid,
    anyCell.map((one) => [[one]]),
    options,
  );
  fc.assert(
    fc.property(grid, grid, fc.array(argument, { minLength: 4, maxLength: 4 }), (first, second, rest) => {
      endsWell(() => FORMULAS[name](first, second, ...rest).cells);
      endsWell(() => FORMULAS[name](first, [[second[0][0]]], rest[0], null, null, null).cells);
    }),
    { seed: 6, numRuns: 400 },
  );
});

test("so does any recipe", () => {
  const sound = readFileSync(join(__dirname, "fixtures/format-1/recipe.json"), "utf8");
  const slots = [...sound.matchAll(/"[^"]*"(?!:)|\d+|null|\[[^[\]]*\]/g)];
  const json = fc.oneof(fc.jsonValue({ maxDepth: 2 }), anyCell, ruleText).map((value) => JSON.stringify(value));
  const swapped = fc
    .tuple(fc.constantFrom(...slots), json)
    .map(([{ 0: old, index }, put]) => sound.slice(0, index) + put + sound.slice(index + old.length));
  const columns = ["Age", "Country", "Travel"].map((header) => ({ header, cells: VALUES.flat() }));
  fc.assert(
    fc.property(fc.oneof(swapped, mutated([sound], fc.constantFrom("", '"', "{", "]", ","))), (text) => {
      endsWell(() => replay(parseRecipe(text), columns).columns.flatMap(({ cells }) => cells));
    }),
    { seed: 7, numRuns: 600 },
  );
});
