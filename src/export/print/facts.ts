import type { ColumnAssignment, Block, Branch, Calculation, CodePlan } from "../plan/plan";
import { neededBranches, overlap } from "../plan/shapes";
import { isBlankTerm, not, or, sameTerm, termsIn, type CodeTerm, type CodeTest, type CodeColumn } from "../plan/terms";

/** What several languages need to know of a plan. */

export function resultsOf({ branches, otherwise, otherRows }: Calculation): CodeTerm[] {
  return [...branches.map(({ then }) => then), otherwise, ...(otherRows ? [otherRows] : [])];
}

export function termsOf({ where, assignments }: Pick<Block, "where" | "assignments">): CodeTerm[] {
  const parts = assignments.flatMap((assignment) => [
    ...assignment.branches.map(({ when }) => when),
    ...resultsOf(assignment),
  ]);
  return [where, ...parts].flatMap((part) => termsIn(part));
}

/** For languages in which each statement overwrites the last: the branches to write after `start`, in order. */
export function inWritingOrder(
  branches: readonly Branch[],
  start?: CodeTerm,
): { branches: readonly Branch[]; remark?: string } {
  const results = branches.filter(({ isForBlanks }) => !isForBlanks).map(({ then }) => then);
  if (results.every((result) => sameTerm(result, results[0]!)) || !overlap(branches)) {
    return { branches: branches.filter(({ then }) => !start || !sameTerm(then, start)) };
  }
  return {
    branches: branches.toReversed(),
    remark: "Each line overwrites the ones above it, so the first rule comes last.",
  };
}

/** What every row passes once the result is worked out, unless it holds a value that the code was not made for. */
export function isForeseen(assignment: ColumnAssignment, result: string): CodeTest {
  return or(not(isLeftBlank(assignment, result)), mayGiveBlank(assignment));
}

export function isLeftBlank({ type }: ColumnAssignment, result: string): CodeTest {
  return { op: "blank", of: { op: "code", type, code: result } };
}

export function mayGiveBlank({ branches }: ColumnAssignment): CodeTest {
  return or(
    ...branches.flatMap(({ when, then }) =>
      then.op !== "value" || isBlankTerm(then) || then.value === "" ? when : [],
    ),
  );
}

export function stopMessage({ name }: CodeColumn): string {
  return `No rule matches a value of ${name}`;
}

/** Whether a step in place gives some number another meaning, so that labels which it does not know are out of date. */
export function changesCodes(assignment: ColumnAssignment): boolean {
  const results = neededBranches(assignment).flatMap(({ when, then }) => (when.op === "blank" ? [] : [then]));
  return [...results, assignment.otherwise].some((then) => !isBlankTerm(then) && then.op !== "column");
}

/** Whether all that it can give is whole numbers that are written out, and blanks. */
export function givesWholeNumbers(assignment: ColumnAssignment): boolean {
  const isWhole = (term: CodeTerm) =>
    isBlankTerm(term) ||
    (term.op === "value" && Number.isInteger(term.value) && Math.abs(term.value as number) < 2 ** 24);
  return assignment.type === "number" && resultsOf(assignment).every(isWhole);
}

/** Whether a reader that guesses types could take this column of text for numbers, or for TRUE and FALSE. */
export function looksTyped({ values = [] }: CodeColumn): boolean {
  return values.every((value) => /^\s*([+-]?[\d.]*|t|f|true|false|na|n\/a)\s*$/i.test(String(value)));
}

/** Whether such a reader would also change a spelling: 01 to 1, or F to FALSE. */
export function losesSpelling(column: CodeColumn): boolean {
  return (
    column.type === "text" &&
    looksTyped(column) &&
    Boolean(column.values?.some((value) => /^(\+|-?0\d|[tf]$)|^\d{16}|\.\d*0$/i.test(String(value))))
  );
}

/** Whether the file's first row holds the names that the code uses. */
export function hasNamesOnTop({ script, given }: CodePlan): boolean {
  return (
    script!.skip > 0 && given.every(({ name }, index) => name === script!.firstRow?.[index] && /^\S(.*\S)?$/.test(name))
  );
}
