import { isError, type Cell, type Value } from "../cells/cell";
import { tidy } from "../cells/tidy";
import { isComputation } from "../rules/rule";
import { Decision } from "./decision";
import { orderLevels } from "./level-order";
import type { Fallbacks, Recoder } from "./recode";

interface Occurrence {
  readonly level: Value;
  readonly firstSeen: number;
  count: number;
  /** Rules' outputs rank by their rule; then come defaults and kept values, then `missing`. */
  rank: number;
}

/** The distinct results that occur, ignoring blanks and errors, in the order of dplyr's recode_factor. */
export function resultLevels(values: readonly Cell[], recoder: Recoder, fallbacks: Fallbacks = {}): Value[] {
  const { rules, options } = recoder;
  const { results, decisions, conversion } = recoder.trace(values, fallbacks);
  const rankOf = (decision: number): number => {
    if (decision < 0) return rules.length + Number(decision === Decision.missing);
    const { output } = rules[decision]!;
    return isComputation(output) && output.kind === "cell" ? rules.length : decision;
  };

  const seen = new Map<Cell, Occurrence>();
  results.forEach((level, index) => {
    if (level === null || isError(level)) return;
    if (!seen.has(level)) seen.set(level, { level, firstSeen: index, count: 0, rank: Infinity });
    const occurrence = seen.get(level)!;
    occurrence.count++;
    occurrence.rank = Math.min(occurrence.rank, rankOf(decisions[index]!));
  });
  // An output keeps the place where it is first written, even if that rule matched nothing.
  rules.forEach(({ output }, index) => {
    const occurrence = isComputation(output) ? undefined : seen.get(conversion ? conversion(output) : output);
    if (occurrence) occurrence.rank = Math.min(occurrence.rank, index);
  });

  const isBlank = (level: Value): boolean => options.match !== "exact" && typeof level === "string" && !tidy(level);
  const found = [...seen.values()].filter(({ level }) => !isBlank(level)).sort((a, b) => a.rank - b.rank);
  const levels = found.map(({ level }) => level);
  if (options.order === undefined) return levels;
  const facts = { levels, counts: found.map(({ count }) => count), firstSeen: found.map(({ firstSeen }) => firstSeen) };
  return orderLevels(facts, options).map((index) => levels[index]!);
}
