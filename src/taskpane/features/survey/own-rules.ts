import { CellMap, cellText, compareCells, listed, quoteCell, type Cell, type Value } from "../../../engine/cells";
import type { VariableKind } from "../../../engine/dataset";
import { savedSteps, type CodesStep, type RecodeStep, type ValueReport } from "../../../engine/steps";
import { canHaveScore, type Question, type QuestionAnswer } from "../../../engine/survey";
import { Decision } from "../../../engine/verbs";
import type { DatasetRun } from "./run-steps";

/** More results than this are measurements or free text, and are not listed. */
const MOST_ANSWERS = 100;

/**
 * Gives a question the rules of a run of one step, which listed all values. Its answers and values become their results,
 * so that its chart and its score agree with them.
 */
export function withRules(question: Question, { program, report }: DatasetRun): Question {
  const { labels = [], missingCodes = [] } = program.steps[0]!.operations[0]!.outputs[0]!;
  const all = report.steps[0]!.operations.flatMap(({ values }) => values);
  const found = all.filter(({ from, to }) => from !== null || to !== null);
  const answers = byResult(found).map(({ to, values, count }): QuestionAnswer => {
    const label = labels.find(({ code }) => code === to)?.label;
    return {
      label: label ?? (to === null ? listed([...new Set(values)].map(cellText), "or", 3) : cellText(to)),
      values,
      count,
      code: typeof to === "number" ? to : null,
      isNonAnswer: to === null || missingCodes.includes(to as Value),
    };
  });
  const points = answers.filter(({ isNonAnswer }) => !isNonAnswer);
  // A point that nobody chose is still an end of the scale.
  const unused = labels
    .filter(({ code }) => !missingCodes.includes(code) && !points.some((point) => point.code === code))
    .flatMap(({ code, label }) => (typeof code === "number" ? { label, code, values: [], count: 0 } : []));
  const kind = kindOf(question.kind, points, labels.length);
  const unmatched = new Set(found.filter(({ decision }) => decision === Decision.unmatched).map(({ from }) => from));
  const isListed = kind !== "number" && answers.length <= MOST_ANSWERS;
  const next: Question = {
    ...question,
    rules: savedSteps(report)[0] as RecodeStep | CodesStep,
    kind,
    answers: [
      ...(isListed ? [...points, ...unused].sort((a, b) => (a.code ?? Infinity) - (b.code ?? Infinity)) : []),
      ...answers.filter(({ isNonAnswer }) => isNonAnswer).map((answer) => ({ ...answer, values: [] })),
    ],
    values: points.flatMap(({ code, count }) => (code === null ? [] : { value: code, count })),
    review:
      unmatched.size > 0 && kind !== "number"
        ? `Your rules leave ${listed([...unmatched].map(quoteCell), "and", 3)} unchanged.`
        : undefined,
  };
  return canHaveScore(next) ? next : { ...next, score: undefined };
}

interface Group {
  readonly to: Cell;
  readonly values: Value[];
  count: number;
}

function byResult(found: readonly ValueReport[]): Group[] {
  const known = new CellMap<Group>();
  const groups: Group[] = [];
  for (const { from, to, count } of found) {
    let group = known.get(to);
    if (!group) {
      known.set(to, (group = { to, values: [], count: 0 }));
      groups.push(group);
    }
    group.count += count;
    if (typeof from !== "object") group.values.push(from);
  }
  return groups.sort((a, b) => compareCells(a.to, b.to));
}

/** The kind stays if the results still suit it. */
function kindOf(before: VariableKind, points: readonly QuestionAnswer[], labels: number): VariableKind {
  if (points.some(({ code }) => code === null)) return "kept";
  if (before === "yes-no" || before === "checkbox")
    return points.every(({ code }) => code === 0 || code === 1) ? before : "categories";
  if (before === "scale" || before === "categories") return before;
  return labels >= points.length ? "categories" : "number";
}
