import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { parseRules } from "../../src/engine/notation/parse";
import { compileRules } from "../../src/engine/verbs/recode";
import { CASES, Random, SEED } from "./support/random";

// The same whole call goes to our parser and to R. The calls keep clear of what the docs say that we do differently.

const NUMBERS = [-9, -1, 0, 0.5, 1, 2, 2.5, 3, 4, 5, 7, 10, 200];
const WORDS = ["a", "b", "low", "very high", "café", "NA", "else", "it's", 'say "x"', "a\\b", "#1", "x, y"];

const random = new Random(SEED);
const number = () => String(random.pick(NUMBERS));
const quoted = (word) => JSON.stringify(word).replace("é", random.pick(["é", "\\u00e9"]));
const word = () => quoted(random.pick(WORDS));
const data = () => random.pick(["x", "df$x", 'df[["x"]]']);
const maybe = (share, make) => (random.chance(share) ? [make()] : []);
const vector = (make) => `c(${random.some(1, 3, make).join(", ")})`;
const call = (name, ...args) => `${name}(${args.flat().join(random.pick([", ", ",", ", # note\n  "]))})`;

function name(text) {
  if (/^[a-z]+$/.test(text) && text !== "else" && random.chance(0.5)) return text;
  return !text.includes("\\") && random.chance(0.5) ? `\`${text}\`` : quoted(text);
}

/** Makes results of one type, as dplyr demands. */
function outputs() {
  const [make, blank] = random.pick([
    [number, "NA_real_"],
    [word, "NA_character_"],
  ]);
  return () => (random.chance(0.15) ? blank : make());
}

function car() {
  const range = () => [number(), number()].sort((a, b) => a - b).join(":");
  const left = () => random.pick([number(), vector(number), range(), `lo:${number()}`, `${number()}:hi`, "NA", "else"]);
  const rules = random.some(1, 5, () => `${left()}=${random.pick([number(), number(), "'low'", "NA"])}`);
  const recodes = `${random.pick(["", "recodes = "])}"${rules.join("; ")}"`;
  const extra = maybe(0.3, () =>
    random.pick(["as.numeric = FALSE", "as.factor = FALSE", "as.factor = TRUE, levels = c('low', 1, 2)"]),
  );
  // R gives a column one type, where a cell keeps its own.
  return {
    type: "numbers",
    asText: true,
    call: call(random.pick(["car::recode", "car::Recode"]), data(), recodes, extra),
  };
}

function dplyrRecode() {
  const [isText, output] = [random.chance(0.5), outputs()];
  const key = () => (isText ? name(random.pick(WORDS)) : `\`${number()}\``);
  const pairs =
    !isText && random.chance(0.2) ? random.some(1, 4, output) : random.some(1, 4, () => `${key()} = ${output()}`);
  const rules = random.chance(0.2) ? `!!!${call(random.pick(["c", "list"]), pairs)}` : pairs;
  const fallbacks = [".default", ".missing"].flatMap((argument) => maybe(0.3, () => `${argument} = ${output()}`));
  return {
    type: isText ? "text" : "numbers",
    call: call(random.pick(["recode", "dplyr::recode"]), data(), rules, fallbacks),
  };
}

function naIf() {
  const isText = random.chance(0.5);
  return { type: isText ? "text" : "numbers", call: `${data()} %>% na_if(${isText ? word() : number()})` };
}

function forcats() {
  const collapses = random.chance(0.5);
  const newName = () =>
    !collapses && random.chance(0.1) ? "NULL" : name(random.pick(WORDS.filter((one) => one !== "NA")));
  const olds = [...new Set(random.some(1, 5, () => random.pick(WORDS)))].map(quoted);
  const pairs = [];
  while (olds.length > 0)
    pairs.push(`${newName()} = ${collapses ? call("c", olds.splice(0, 1 + random.below(2))) : olds.pop()}`);
  const other = collapses ? maybe(0.5, () => 'other_level = "rest"') : [];
  return { type: "text", call: call(collapses ? "fct_collapse" : "forcats::fct_recode", data(), pairs, other) };
}

function condition(isText, depth) {
  if (depth > 0 && random.chance(0.5)) {
    const [a, b] = [condition(isText, depth - 1), condition(isText, depth - 1)];
    return random.pick([`${a} & ${b}`, `${a} | ${b}`, `(${a} | ${b})`, `!(${a})`, `!${a}`]);
  }
  const [value, sign] = [isText ? word : number, random.pick(["<", "<=", ">", ">=", "==", "!="])];
  const general = [
    `${data()} ${random.pick(["==", "!="])} ${value()}`,
    `x %in% ${vector(() => (random.chance(0.1) ? "NA" : value()))}`,
    "is.na(x)",
  ];
  if (isText || random.chance(0.3)) return random.pick(general);
  if (random.chance(0.1))
    return random.pick([`x ${sign} median(x, na.rm = TRUE)`, `abs(x - 2) * 2 ${sign} ${number()}`]);
  const ends = [number(), number()].sort((a, b) => a - b);
  return random.pick([
    `x ${sign} ${number()}`,
    `${number()} ${sign} x`,
    call("between", "x", ends),
    `x %in% ${random.below(5)}:${random.below(5)}`,
  ]);
}

function cases() {
  const [isText, output] = [random.chance(0.3), outputs()];
  function make(depth) {
    const result = () => (depth > 0 && random.chance(0.25) ? make(depth - 1) : output());
    const test = () => condition(isText, 2);
    if (random.chance(0.5))
      return call(
        "case_when",
        random.some(1, 3, () => `${test()} ~ ${result()}`),
        maybe(0.5, () => `TRUE ~ ${result()}`),
      );
    // A nested ifelse may give logical NAs, which dplyr 1.0 refuses beside other types.
    if (depth === 2 && random.chance(0.5)) return call("ifelse", test(), result(), result());
    return call(
      "if_else",
      test(),
      result(),
      result(),
      maybe(0.3, () => `missing = ${output()}`),
    );
  }
  return { type: isText ? "text" : "numbers", call: make(2) };
}

test.each([
  ["car::recode", car],
  ["dplyr::recode", dplyrRecode],
  ["na_if", naIf],
  ["fct_recode and fct_collapse", forcats],
  ["case_when, if_else and ifelse", cases],
])("a pasted call of %s gives what R gives", (_, makeJob) => {
  const jobs = random.some(CASES, CASES, makeJob).map((job) => ({
    ...job,
    call: random.pick(["", "y <- ", "df$y = "]) + job.call,
    values: [null, ...(job.type === "text" ? WORDS : NUMBERS)],
  }));
  const settings = {
    input: JSON.stringify(jobs),
    encoding: "utf8",
    env: { ...process.env, LC_ALL: "C.UTF-8" },
    maxBuffer: 2 ** 28,
  };
  const answers = JSON.parse(execFileSync("Rscript", [join(__dirname, "runners/calls.R")], settings));
  expect(answers).toHaveLength(jobs.length);
  jobs.forEach(({ call, values, asText }, index) => {
    const shown = (results) => (asText && !results.error ? results.map((result) => result?.toString()) : results);
    const ours = compileRules(parseRules(call)).recode(values);
    expect({ call, results: shown(ours) }).toEqual({ call, results: shown(answers[index]) });
  });
});
