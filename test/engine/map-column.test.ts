import fc from "fast-check";
import { CellError } from "../../src/engine/cells/cell";
import { parseRules } from "../../src/engine/notation/parse";
import { compileRules } from "../../src/engine/verbs/recode";

const cell = fc.constantFrom(
  0,
  1,
  2,
  1023,
  1024,
  1.5,
  -1,
  "1",
  "7",
  "a",
  "A ",
  "b",
  "c",
  true,
  null,
  new CellError("#N/A"),
);

test.each(["a=1; b=NA; 1:2=var*2", "a='5'; c=copy; 0=7; else=3", "1=0; starts('a')=2; a=3", "'1'='x'; NA=0"])(
  "the short cuts give what matching each cell gives: %s",
  (rules) => {
    const recoder = compileRules(parseRules(rules));
    fc.assert(
      fc.property(fc.array(cell, { maxLength: 30 }), (values) => {
        expect(recoder.recode(values)).toEqual(recoder.trace(values).results);
      }),
      { seed: 3, numRuns: 200 },
    );
  },
);
