import { asColumn, loadFunctions } from "./built.mjs";
import { draw } from "./measure.mjs";
import { loadSource } from "./source.mjs";

const list = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const ranges = (count) => [[list(count, (band) => `>=${band} & <${band + 1} = 'band ${band}'`).join("\n")]];
const labels = (count) => list(count, (index) => [`answer ${index}`, `group ${index % 50}`]);
/** Each value occurs about ten times, and a few lie past the last rule. */
const amounts = (rows, rules) =>
  asColumn(draw(rows, (random) => (Math.floor((random * rows) / 10) * rules * 10.1) / rows));
/** Every other answer needs tidying. */
const answers = (rows, rules) =>
  asColumn(draw(rows, (random, row) => `${row % 2 ? "Answer" : "answer"} ${Math.floor(random * rules)}`));
const codes = (rows, rules) => asColumn(draw(rows, (random) => Math.ceil(random * rules)));

/** For each job, its function and how to make its arguments. One that takes `rules` is also run with more of them. */
const ARGUMENTS = {
  RECODE: (rows, rules) => [amounts(rows, rules), ranges(rules)],
  "RECODE patterns": (rows, rules) => [
    answers(rows, rules),
    [[list(rules, (index) => `ends(' ${index}')=${index}`).join(";")]],
  ],
  LOOKUP: (rows, rules) => [answers(rows, rules), labels(rules)],
  RECODE2INT: (rows) => [amounts(rows, 100)],
  "RECODE2INT text": (rows) => [answers(rows, rows / 10)],
  CASES: (rows, rules) => [codes(rows, rules), [list(rules / 2, (index) => [2 * index]), [["even"]], [["odd"]]]],
  CASEWHEN: (rows) => [[["n"], ...codes(rows, 9)], [["n < 3 ~ 1; n in (4, 5) ~ 2; else ~ n"]]],
  BYPOSITION: (rows, rules) => [codes(rows, rules), list(rules, (index) => [`choice ${index}`])],
  CHAIN: (rows, rules) => [amounts(rows, rules), [ranges(rules), [["starts('band 1')='ones'"]]]],
  LEVELS: (rows, rules) => [amounts(rows, rules), ranges(rules)],
  AUDIT: (rows, rules) => [amounts(rows, rules), ranges(rules)],
  CHECK: (rows, rules) => [ranges(rules), amounts(rows, rules)],
  RULETABLE: (rows) => [labels(rows)],
  NOTATE: (rows, rules) => [answers(rows, rules), labels(rules)],
  REVERSE: (rows) => [codes(rows, 7), [[1]], [[5]]],
  BIN: (rows, rules) => [amounts(rows, rules), [[rules]], null, [["by=width"]]],
  DUMMIES: (rows) => [answers(rows, 4)],
  SCORE: (rows) => [codes(rows, 5).map(([code]) => [code, 6 - code, 3])],
  SAMPLE: (rows) => [codes(rows, rows), null, null, codes(rows, 9), [[1]]],
  SEQ: (rows) => [[[1]], [[rows]]],
  SINGLEVALUE: (rows) => [codes(rows, 1)],
};

function clustering(rows) {
  const { tally } = loadSource("engine/cells/tally");
  const { clusterSpellings } = loadSource("engine/advice/suggest/clusters");
  const word = (random) =>
    Math.floor(random * 26 ** 8 + 26 ** 8)
      .toString(26)
      .replace(/\d/g, (digit) => "qrstuvwxyz"[digit]);
  const words = draw(rows / 20, word);
  const values = draw(rows, (random, row) => words[Math.floor(random * words.length)] + (row % 5 ? "" : "e"), 2);
  return () => clusterSpellings(tally(values));
}

export const JOB_NAMES = [...Object.keys(ARGUMENTS), "clustering"];
export const takesRules = (job) => ARGUMENTS[job]?.length === 2;

/** The job's work, with its input made and the functions' caches empty. */
export function prepare(job, rows, rules) {
  if (job === "clustering") return clustering(rows);
  const [run, args] = [loadFunctions()[job.split(" ")[0]], ARGUMENTS[job](rows, rules)];
  return () => run(...args);
}

/** Only puts the job's values in a Set. */
export function prepareBareSet(job, rows, rules) {
  const [values] = ARGUMENTS[job](rows, rules);
  return () => [[new Set(values.map(([value]) => value)).size]];
}
