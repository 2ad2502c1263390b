import type { Cell } from "../../src/engine/cells/cell";
import { parseRules } from "../../src/engine/notation/parse";
import { compileRules } from "../../src/engine/verbs/recode";
import { pspp } from "./runners/pspp";
import { agrees, describeProblem } from "./support/compare";
import { inFolder, runScript, type Outcome } from "./support/peer";
import { CASES, Random, SEED } from "./support/random";

// Here the same rule text goes to our parser and to the program whose notation it is. It keeps clear of what
// docs say that we do differently on purpose, such as car's splitting inside quotes.

const NUMBERS = [-9, -1, 0, 0.5, 1, 2, 2.5, 3, 4, 5, 7, 10, 18];
const WORDS = ["a", "b", "B", "low", "very high", "café", "NA", "else"];

function ends(random: Random): number[] {
  return [random.pick(NUMBERS), random.pick(NUMBERS)].sort((a, b) => a - b);
}

interface Case {
  readonly rules: string;
  readonly type: "text" | "numbers";
  readonly target: string;
  readonly values: Cell[];
}

function toCase(rules: string, isText: boolean, target: string): Case {
  return { rules, type: isText ? "text" : "numbers", target, values: [null, ...(isText ? WORDS : NUMBERS)] };
}

function carCase(random: Random): Case {
  const isText = random.chance(0.3);
  const word = (): string =>
    random
      .pick(["'", '"'])
      .repeat(2)
      .replace(/^./, `$&${random.pick(WORDS)}`);
  const number = (): string => String(random.pick(NUMBERS));
  const key = isText ? word : number;
  const range = (): string => random.pick([ends(random).join(":"), `lo:${number()}`, `${number()}:hi`, "lo:hi"]);
  const list = (): string => `c(${random.some(1, 3, () => (random.chance(0.1) ? "NA" : key())).join(", ")})`;
  const output = (): string => (random.chance(0.15) ? "NA" : random.oneOf(number, number, word));
  const left = (): string =>
    random.chance(0.1) ? random.pick(["NA", "else"]) : random.oneOf(key, list, isText ? key : range);
  const rules = random.some(1, 6, () => left() + random.pick(["=", " = "]) + output());
  return toCase(rules.join(random.pick([";", "; ", " ;\n"])), isText, "y");
}

function psppCase(random: Random): Case {
  const isText = random.chance(0.3);
  const givesText = random.chance(0.3);
  const word = (): string => `'${random.pick(WORDS)}'`;
  const number = (): string => String(random.pick(NUMBERS));
  const item = (): string => {
    if (isText) return word();
    const open = [`LO THRU ${number()}`, `lowest thru ${number()}`, `${number()} THRU HIGHEST`, "SYSMIS", "MISSING"];
    return random.pick([number(), number(), ends(random).join(" THRU "), random.pick(open)]);
  };
  const others = [...(isText === givesText ? ["COPY"] : []), ...(givesText ? [] : ["SYSMIS"])];
  const output = (): string =>
    others.length > 0 && random.chance(0.2) ? random.pick(others) : givesText ? word() : number();
  const rules = random.some(1, 5, () => `(${random.some(1, 3, item).join(random.pick([" ", ", "]))} = ${output()})`);
  if (random.chance(0.4)) rules.push(`(ELSE = ${output()})`);
  const isInPlace = !isText && !givesText && random.chance(0.5);
  return toCase(`RECODE x ${rules.join("\n  ")}${isInPlace ? "" : " INTO y"}.`, isText, isInPlace ? "x" : "y");
}

function runCar(cases: Case[]): Outcome[] {
  return runScript("Rscript", "car.R", cases).map((outcome) => (Array.isArray(outcome) ? [outcome] : outcome));
}

function runPspp(cases: Case[]): Promise<Outcome[]> {
  const jobs = cases.map(({ rules, type, target, values }) => {
    const rows = values.map((value) => (type === "text" ? `'${value ?? ""}'` : (value ?? ".")));
    const load = [
      `DATA LIST LIST NOTABLE /x (${type === "text" ? "A20" : "F8.0"}).`,
      "BEGIN DATA.",
      ...rows,
      "END DATA.",
    ];
    const givesText = /= '/.test(rules) || (type === "text" && rules.includes("COPY"));
    return { code: [...load, givesText ? "STRING y (A20)." : "", rules].join("\n"), names: [target] };
  });
  return inFolder((folder) => pspp.run(jobs, folder));
}

test.each([
  ["car::recode", runCar, carCase],
  ["PSPP's RECODE", runPspp, psppCase],
])("our parser reads rules as %s does", async (_, run, makeCase) => {
  const random = new Random(SEED);
  const cases = random.some(2 * CASES, 2 * CASES, () => makeCase(random));
  const problems = (await run(cases)).flatMap((outcome, index) => {
    const expected = compileRules(parseRules(cases[index].rules), { match: "exact" }).recode(cases[index].values);
    const isTyped = new Set(expected.filter((cell) => cell !== null).map((cell) => typeof cell)).size === 1;
    const same = (a: Cell, b: Cell) => agrees(a, b) && (!isTyped || a === null || typeof a === typeof b);
    const problem = describeProblem([expected], outcome, ["y"], same);
    return problem ? `${problem}\n${cases[index].rules}` : [];
  });
  expect(problems.slice(0, 5)).toEqual([]);
});
