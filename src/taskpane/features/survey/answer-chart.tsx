import type { CSSProperties, ReactElement } from "react";
import { counted, grouped, numberIn } from "../../../engine/cells";
import type { Question, QuestionAnswer } from "../../../engine/survey";
import { showCell } from "../../ui/cell-text";
import { examplesIn } from "./cards";
import { useSurvey } from "./survey-store";

const FEW_BARS = 7;
const MOST_BARS = 100;
/** Ratings from 0 to 10 get a bar each. */
const FEW_NUMBERS = 11;

interface BarData {
  readonly code?: string;
  readonly label: string;
  readonly count: number;
  readonly isNonAnswer?: boolean;
}

/** `most` is the count that fills it. */
export function Bar({ code, label, count, most, isNonAnswer }: BarData & { most: number }): ReactElement {
  return (
    <>
      {code !== undefined && <span className={isNonAnswer ? "code hint" : "code"}>{code}</span>}
      <span
        className={isNonAnswer ? "answer-bar grow non-answer" : "answer-bar grow"}
        style={{ "--share": `${(100 * count) / Math.max(most, 1)}%` } as CSSProperties}
        title={label}
      >
        <span className="grow clip">{label}</span> <span className="answer-count">{grouped(count)}</span>
      </span>
    </>
  );
}

export const largestCount = (bars: readonly { count: number }[]): number =>
  bars.reduce((most, { count }) => Math.max(most, count), 0);

export function codeText({ code, isNonAnswer }: QuestionAnswer): string {
  return code !== null ? showCell(code) : isNonAnswer ? "blank" : "";
}

/** A bar for each answer with its code, or for each tick box or choice. Values that stay are shown by example. */
export function AnswerChart({ question, isOpen }: { question: Question; isOpen?: boolean }): ReactElement {
  const { kind, rules } = question;
  const numbers = kind === "number" ? numbersOf(question) : [];
  const isFew = numbers.length <= FEW_NUMBERS;
  const bars = [
    ...(isFew ? numbers.map(({ value, count }) => ({ label: showCell(value), count })) : []),
    ...barsOf(question),
  ];
  const most = kind === "number" && !isFew ? totalOf(question) : largestCount(bars);
  // An order can only be checked if all of it shows. Non-answers always show, since they become blank.
  const limit = isOpen || kind === "scale" || kind === "number" ? MOST_BARS : FEW_BARS;
  const shown = bars.length > limit + 1 ? bars.filter((bar: BarData, index) => index < limit || bar.isNonAnswer) : bars;
  return (
    <>
      {!isFew && (
        <p className="hint">
          From {showCell(numbers[0]!.value)} to {showCell(numbers.at(-1)!.value)}
        </p>
      )}
      {(kind === "kept" || kind === "number") && numbers.length === 0 && !rules && <Examples question={question} />}
      {bars.length > 0 && (
        <ul className="bars">
          {shown.map((bar, index) => (
            <li key={index}>
              <Bar {...bar} most={most} />
            </li>
          ))}
        </ul>
      )}
      {shown.length < bars.length && <p className="hint">And {counted(bars.length - shown.length, "more answer")}.</p>}
    </>
  );
}

const totalOf = ({ columns }: Question): number => columns.reduce((sum, { count }) => sum + count, 0);

function barsOf({ kind, columns, answers, rules }: Question): BarData[] {
  if (kind === "checkbox" && columns.length > 1 && !rules)
    return columns.map(({ item, wording, count }) => ({ label: item ?? wording, count }));
  return answers.map((answer) => ({ ...answer, code: kind === "multi-select" ? undefined : codeText(answer) }));
}

/** Rising, and without those that have a bar as an answer. */
function numbersOf({ values = [], answers }: Question): { value: number; count: number }[] {
  const listed = new Set(answers.flatMap((answer) => answer.values));
  const counts = new Map<number, number>();
  for (const { value, count } of values) {
    const number = listed.has(value) ? undefined : numberIn(value);
    if (number !== undefined) counts.set(number, (counts.get(number) ?? 0) + count);
  }
  return [...counts].map(([value, count]) => ({ value, count })).sort((a, b) => a.value - b.value);
}

function Examples({ question }: { question: Question }): ReactElement {
  const { cells, isDate } = useSurvey((state) => state.dataset!.columns[question.columns[0]!.index]!);
  const examples = examplesIn(cells, 3).map((cell) => showCell(cell, isDate).slice(0, 80));
  return <p className="example-values clip hint">{examples.join(" · ") || "No answers"}</p>;
}
