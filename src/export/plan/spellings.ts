import { isError, numberIn, quoteCell, sameCell, toFifteenDigits, type Cell, type Value } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { isComputation, usesStatistic, type Expression } from "../../engine/rules";
import type { Answer } from "./answers";
import type { Branches } from "./branches";
import { NOT_CONVERTIBLE, type Outputs } from "./outputs";
import { isCopy, readsCell, type Result, type Source, type Traits } from "./plan";
import { hold, isMissingCode, isValue, numberRead } from "./source";

interface Setting {
  readonly source: Source;
  readonly result: Result;
  readonly outputs: Outputs;
  readonly traits: Traits;
}

/** Adds keys until the branches give the engine's answer for each of these values. */
export function addSpellings(
  branches: Branches,
  answers: readonly Answer[],
  blank: Expression,
  setting: Setting,
): void {
  const { source, outputs, traits } = setting;
  const settled = new Map<Value, Answer>();
  for (const answer of answers) {
    const { value, decision } = answer;
    const held = hold(value, source.kind, traits);
    if (held === undefined) continue;
    const twin = settled.get(held);
    if (twin) {
      const agree =
        twin.value === value || twin.decision === decision || sameResult(twin.result, answer.result, setting);
      if (!agree && !answer.isGuess) throw cannotTellApart(value, twin.value, traits);
      continue;
    }
    settled.set(held, answer);
    if (held === "") {
      const agree = isComputation(blank) ? blank === outputs.of(decision) : sameResult(blank, answer.result, setting);
      if (!agree) throw cannotTellApart(value, null, traits);
      continue;
    }
    if (answer.byStatistic && numberRead(held, source.testsNumerals) !== undefined) continue;

    const taker = branches.find(held)?.decision ?? outputs.lastDecision;
    const isMissingThere = source.kind === "number" && isMissingCode(held);
    const output = outputs.of(decision);
    if (gives(output, answer, held, setting) && !(isMissingThere && isComputation(output))) {
      const isRightByChance = decision < 0 && givesByChance(outputs.of(taker), answer, held, setting);
      const mustBeKey = isMissingThere || (source.kind === "logical" && !isCopy(output));
      if (mustBeKey || (taker !== decision && !isRightByChance)) branches.add(held, decision, output);
      continue;
    }
    const exception = outputFor(answer, outputs);
    branches.add(held, decision, fits(exception, setting) ? exception : null);
  }
}

function cannotTellApart(one: Cell, other: Cell, traits: Traits): Mistake {
  const [first, second] = [one, other].map((cell) => (typeof cell === "number" ? String(cell) : quoteCell(cell)));
  return new Mistake(
    `${traits.name} cannot tell ${first} from ${second} in this column, and the rules give them different results. ` +
      "Give both the same result, or recode one of them here first.",
  );
}

/** Whether the target, working out this output for the value, comes to the engine's result. */
function gives(output: Expression, { value, result }: Answer, held: Value, setting: Setting): boolean {
  if (!isComputation(output)) return sameResult(output, result, setting);
  const number = numberRead(held, setting.source.readsNumerals);
  if (!isCopy(output)) return !readsCell(output) || sameNumber(number, numberIn(value));
  const { kind, truncates } = setting.result;
  if (setting.source.kind === "logical") return kind === "logical";
  if (kind === "text" && typeof held === "number" && !isSpelledAlike(held)) return false;
  if (kind !== "number") return sameResult(held, result, setting);
  if (number === undefined) return sameResult(NOT_CONVERTIBLE, result, setting);
  return sameResult(truncates ? Math.trunc(toFifteenDigits(number)) : number, result, setting);
}

function givesByChance(output: Expression, answer: Answer, held: Value, setting: Setting): boolean {
  const isKnown = (expression: Expression): boolean => !isComputation(expression) || isCopy(expression);
  return isKnown(output) && isKnown(setting.outputs.of(answer.decision)) && gives(output, answer, held, setting);
}

/** Languages differ in how they spell very small and very large numbers. */
function isSpelledAlike(number: number): boolean {
  return number === 0 || (Math.abs(number) >= 1e-4 && Math.abs(number) < 1e15);
}

function sameNumber(a: number | undefined, b: number | undefined): boolean {
  return a === b || (a !== undefined && b !== undefined && toFifteenDigits(a) === toFifteenDigits(b));
}

function sameResult(a: Cell, b: Cell, { result, traits }: Setting): boolean {
  if (a === b) return true;
  const stored = (cell: Cell): Cell => {
    if (!isValue(cell)) return isError(cell) && traits.isSpreadsheet ? cell : null;
    const held = hold(cell, result.kind, traits) ?? null;
    return held === "" ? null : held;
  };
  return sameCell(stored(a), stored(b));
}

/** The engine's result, unless that rests on a statistic, which the target must work out afresh. */
function outputFor({ value, decision, result }: Answer, outputs: Outputs): Expression {
  const output = outputs.of(decision);
  if (!usesStatistic(output)) return result;
  if (!readsCell(output)) return output;
  const number = numberIn(value);
  return number === undefined ? NOT_CONVERTIBLE : withCell(output, number);
}

function withCell(expression: Expression, number: number): Expression {
  if (!isComputation(expression)) return expression;
  switch (expression.kind) {
    case "cell":
      return number;
    case "operation":
      return { ...expression, left: withCell(expression.left, number), right: withCell(expression.right, number) };
    case "call":
      return { ...expression, args: expression.args.map((argument) => withCell(argument, number)) };
    default:
      return expression;
  }
}

function fits(output: Expression, { result, traits }: Setting): boolean {
  if (traits.isSpreadsheet) return true;
  return isComputation(output) || !isValue(output) || hold(output, result.kind, traits) !== undefined;
}
