import type { Cell } from "../../../engine/cells";
import {
  CASE_CALLS,
  isBlankText,
  parseCases,
  parseCondition,
  printCases,
  printRowCondition,
  startsCall,
  type ColumnContext,
} from "../../../engine/notation";
import { allOf, type CaseRule, type RowCondition } from "../../../engine/rules";
import type { DataColumn } from "../../../excel";
import { answersIn, isOneOf, type Answer } from "./answers";

/** Values that occur together in a row. */
export interface Combination {
  /** One for each column. */
  readonly answers: readonly Answer[];
  readonly when: RowCondition;
  /** The condition as text. */
  readonly text: string;
  readonly rows: number[];
}

export interface Combinations {
  /** For each column, its values in order. */
  readonly answers: readonly (readonly Answer[])[];
  /** Sorted by the first column, then the second, and so on. */
  readonly list: readonly Combination[];
}

/** No one fills in more boxes than this. */
export const MAX_COMBINATIONS = 500;

/** Undefined if there are too many. `headers` has the name of each column of the table. */
export function findCombinations(
  sources: readonly DataColumn[],
  headers: readonly string[],
  context: ColumnContext,
): Combinations | undefined {
  const columns = sources.map(answersIn);
  if (columns.some(({ answers }) => answers.length > MAX_COMBINATIONS)) return undefined;
  const ranks = new Map(columns.flatMap(({ answers }) => answers.map((answer, rank) => [answer, rank] as const)));
  const found = new Map<string, Combination>();
  for (let row = 0; row < sources[0]!.cells.length; row++) {
    const answers = columns.map(({ at }) => at(row));
    if (!answers.every((answer) => answer !== undefined)) continue;
    // With a character for each rank, the keys sort as the combinations should.
    const key = String.fromCharCode(...answers.map((answer) => ranks.get(answer)!));
    if (!found.has(key)) {
      if (found.size === MAX_COMBINATIONS) return undefined;
      const built = allOf(answers.map((answer, index) => isOneOf(sources[index]!.index, [answer])));
      // As the rule will be read, so that it can be found again: '2020-01-31' becomes a date, say.
      const when = parseCondition(printRowCondition(built, headers), context).condition;
      found.set(key, { answers, when, text: printRowCondition(when, headers), rows: [] });
    }
    found.get(key)!.rows.push(row);
  }
  const list = [...found.keys()].sort().map((key) => found.get(key)!);
  return { answers: columns.map(({ answers }) => answers), list };
}

/**
 * The rules with a result for one combination, or without its rule if `to` is undefined. The rule stands ahead of all
 * that are not for one combination, so it decides. Other rules stay as typed, except in a pasted call.
 */
export function withResult(
  typed: string,
  { when, text: own }: Combination,
  to: Cell | undefined,
  { list }: Combinations,
  headers: readonly string[],
  context: ColumnContext,
): string {
  const rulesOf = (text: string): readonly CaseRule[] => (isBlankText(text) ? [] : parseCases(text, context).rules);
  const sharesSpan = rulesOf(typed).some(({ span }, index, all) => span!.start === all[index - 1]?.span!.start);
  const text = sharesSpan || startsCall(typed, CASE_CALLS) ? printCases(rulesOf(typed), headers) : typed;
  const rules = rulesOf(text).map(({ when, span }) => ({ ...span!, text: printRowCondition(when, headers) }));
  const known = new Set(list.map((combination) => combination.text));
  const broad = rules.find((rule) => !known.has(rule.text));
  const earlier = rules.find((rule) => rule.text === own);
  const line = to === undefined ? "" : printCases([{ when, output: to }], headers);

  if (earlier && (!line || earlier.start < (broad?.start ?? Infinity))) {
    const after = text.slice(earlier.end);
    return (text.slice(0, earlier.start) + line + (line ? after : after.replace(/^[ \t]*[;,]?\s*/, ""))).trimEnd();
  }
  if (!line) return typed;
  return broad ? `${text.slice(0, broad.start)}${line}\n${text.slice(broad.start)}` : `${text}\n${line}`.trimStart();
}
