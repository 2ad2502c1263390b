import type { Value } from "../../cells/cell";
import { grouped } from "../../cells/text";
import { Mistake } from "../../mistake";
import type { Options } from "../../options";
import { Decision } from "../../verbs/decision";
import { levelNumber } from "../../verbs/given-levels";
import { findLevels } from "../../verbs/levels";
import { Rounding } from "../../verbs/rank";
import { compileRules, type Recoder } from "../../verbs/recode";
import { familiarTest } from "../familiar";
import { countPlaces, detached, finish, type Frame, type Pausing } from "../frame";
import type { RecodeOperation } from "../program";
import type { Addition, CodesStep } from "../step";
import { withAdditions } from "../step-rules";
import type { Kind, Outcome } from "./kind";
import { bindRecode, RunningRules } from "./recode";

const MOST_NEW_VALUES = 5_000_000;

/**
 * Saved codes stay, and new values get the next ones. A value that was there when the rules were made was left without
 * a code on purpose, and gets none. A step with no rules at all numbers every value, as RECODE2INT does.
 */
export const CODES: Kind<CodesStep, RecodeOperation> = {
  bind: bindRecode,
  start(step, operations, context) {
    const hasOwnRules = operations.some(({ ruleSet }) => ruleSet.rules.length > (step.additions?.length ?? 0));
    let running = new RunningRules(operations, context);
    let current = new Map(operations.map((operation) => [operation, operation]));
    let isComplete = context.isFirstRun && hasOwnRules;

    function* addCodes(): Pausing<void> {
      const isFamiliar = familiarTest(step.familiar);
      const counts = new Map<Value, number>();
      for (const operation of operations) yield* running.prepare(operation);
      yield* context.scan((frame, written) => {
        for (const operation of operations) {
          const { values, places, isUnnamed } = finish(running.trace(operation, frame));
          countPlaces(values!.length, places, written(operation)).forEach((count, place) => {
            const value = values![place] as Value;
            if (count === 0 || !isUnnamed!(place)) return;
            if (counts.has(value)) counts.set(value, counts.get(value)! + count);
            else if (!isFamiliar(value)) counts.set(detached(value), count);
          });
        }
        if (counts.size > MOST_NEW_VALUES) {
          throw new Mistake(`Codes are given to at most ${grouped(MOST_NEW_VALUES)} distinct values. Use rules.`);
        }
      });
      const { rules, options } = operations[0]!.recoder;
      // Stored recipes rely on the levels that follow their rules being sorted.
      const added = nextCodes(counts, rules, hasOwnRules ? { ...options, order: undefined } : options, step.precision);
      for (const addition of added) context.newCodes.push(addition);
      const longer = new Map<Recoder, Recoder>();
      for (const { recoder } of operations) {
        if (!longer.has(recoder))
          longer.set(recoder, compileRules(withAdditions(recoder.ruleSet, added), recoder.options));
      }
      const withCodes = (it: RecodeOperation) => ({
        ...it,
        recoder: longer.get(it.recoder)!,
        ruleSet: longer.get(it.recoder)!.ruleSet,
      });
      current = new Map(operations.map((operation) => [operation, withCodes(operation)]));
      running = new RunningRules([...current.values()], context);
    }

    return function* (operation: RecodeOperation, frame: Frame): Pausing<Outcome> {
      if (!isComplete) {
        yield* running.prepare(operation);
        const { results, isUnnamed } = yield* running.trace(operation, frame);
        // New codes change `rest` and whether text is converted, so those results wait for them too.
        isComplete =
          operation.recoder.readsColumn || results[0]!.some((to, place) => typeof to === "string" || isUnnamed!(place));
        if (isComplete) yield* addCodes();
      }
      const outcome = yield* running.outcome(current.get(operation)!, frame);
      if (hasOwnRules) return outcome;
      // White space alone is a blank.
      const isSpace = (result: unknown, place: number) =>
        typeof result === "string" && outcome.decisions[place] === Decision.kept;
      return {
        ...outcome,
        results: [outcome.results[0]!.map((result, place) => (isSpace(result, place) ? null : result))],
      };
    };
  },
};

function nextCodes(
  counts: ReadonlyMap<Value, number>,
  rules: Recoder["rules"],
  options: Options,
  precision?: number,
): Addition[] {
  const newValues = [...counts.keys()];
  const rounding = new Rounding(precision);
  const numberOf = (value: unknown): number => levelNumber(value, options) ?? NaN;
  const keys = rules.flatMap(({ conditions, output }) => conditions.map((key) => ({ key, output })));
  const rounds = [...keys.map(({ key }) => key), ...newValues].some((value) => numberOf(value) % 1);
  const levelOf = (value: unknown): number => (rounds ? rounding.round(numberOf(value)) : numberOf(value));

  let last = 0;
  const savedCodes = new Map<number, number>();
  for (const { key, output } of keys.toReversed()) {
    if (typeof output !== "number") continue;
    last = Math.max(last, Math.floor(output));
    if (!Number.isNaN(levelOf(key))) savedCodes.set(levelOf(key), output);
  }

  // A number that rounds to a saved level is that level.
  const fresh = newValues.filter((value) => !savedCodes.has(levelOf(value)));
  const rounded = fresh.map((value) => (Number.isNaN(levelOf(value)) ? value : levelOf(value)));
  const { codes } = findLevels(rounded, { precision, options, weights: fresh.map((value) => counts.get(value)!) });
  const freshCodes = new Map(fresh.map((value, index) => [value, last + (codes[index] as number)]));
  return newValues
    .map((from) => ({ from, to: freshCodes.get(from) ?? savedCodes.get(levelOf(from))! }))
    .sort((a, b) => a.to - b.to || counts.get(b.from)! - counts.get(a.from)!);
}
