import type { CSSProperties, ReactElement } from "react";
import { counted, grouped, numberIn } from "../../../engine/cells";
import type { Question, QuestionAnswer } from "../../../engine/survey";
import { showCell } from "../../ui/cell-text";
import { examplesIn } from "./cards";
import { useSurvey } from "./survey-store";

/** A seven-point scale with a non-answer fits. */
const MOST_BARS = 8;

interface BarProps {
  readonly code?: string;
  readonly label: string;
  readonly count: number;
  /** The count that fills the bar. */
  readonly most: number;
  readonly isNonAnswer?: boolean;
}

export function Bar({ code, label, count, most, isNonAnswer }: BarProps): ReactElement {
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
export function AnswerChart({ question }: { question: Question }): ReactElement {
  const bars = barsOf(question);
  const most = largestCount(bars);
  // Non-answers come last, but must not be cut: they say what becomes blank.
  const room = bars.length > MOST_BARS ? MOST_BARS - 1 - bars.filter((bar) => bar.isNonAnswer).length : Infinity;
  const shown = bars.filter((bar, index) => index < Math.max(room, 1) || bar.isNonAnswer).slice(0, MOST_BARS);
  const { kind, rules } = question;
  return (
    <>
      {(kind === "number" || (kind === "kept" && !rules)) && <Examples question={question} />}
      {bars.length > 0 && (
        <ul className="bars">
          {shown.map((bar, index) => (
            <li key={index}>
              <Bar {...bar} most={kind === "number" ? totalOf(question) : most} />
            </li>
          ))}
        </ul>
      )}
      {shown.length < bars.length && <p className="hint">And {counted(bars.length - shown.length, "more answer")}.</p>}
    </>
  );
}

const totalOf = ({ columns }: Question): number => columns.reduce((sum, { count }) => sum + count, 0);

function barsOf({ kind, columns, answers, rules }: Question): Omit<BarProps, "most">[] {
  if (kind === "checkbox" && columns.length > 1 && !rules)
    return columns.map(({ item, wording, count }) => ({ label: item ?? wording, count }));
  return answers.map((answer) => ({ ...answer, code: kind === "multi-select" ? undefined : codeText(answer) }));
}

function Examples({ question }: { question: Question }): ReactElement {
  const { kind, values = [], answers, columns } = question;
  const { cells, isDate } = useSurvey((state) => state.dataset!.columns[columns[0]!.index]!);
  const nonAnswers = answers.flatMap((answer) => (answer.isNonAnswer ? answer.values : []));
  const numbers = values
    .flatMap(({ value }) => (nonAnswers.includes(value) ? [] : (numberIn(value) ?? [])))
    .sort((a, b) => a - b);
  const text =
    kind === "number" && numbers.length > 0
      ? `From ${showCell(numbers[0]!, isDate)} to ${showCell(numbers.at(-1)!, isDate)}`
      : examplesIn(cells, 3)
          .map((cell) => showCell(cell, isDate).slice(0, 80))
          .join(" · ");
  return <p className="example-values clip hint">{text || "No answers"}</p>;
}
