import { Button } from "@fluentui/react-components";
import {
  ArrowDown16Regular,
  ArrowSort16Regular,
  ArrowUp16Regular,
  ArrowUndo16Regular,
  Delete16Regular,
  Prohibited16Regular,
  ReOrderDotsVertical16Regular,
} from "@fluentui/react-icons";
import { useState, type ReactElement } from "react";
import { counted } from "../../../engine/cells";
import { moveAnswer, removeUnusedAnswer, reverseAnswers, setNonAnswer, type Question } from "../../../engine/survey";
import { Bar, codeText, largestCount } from "./answer-chart";
import type { Edit } from "./cards";

const MOST_SHOWN = 100;

/** The answers with their codes, to be put in order by dragging or with the arrows, or marked as non-answers. */
export function AnswerList({ question, edit }: { question: Question; edit(change: Edit): void }): ReactElement {
  const { answers, kind } = question;
  const [dragged, setDragged] = useState<number>();
  const points = kind === "number" ? 0 : answers.filter(({ isNonAnswer }) => !isNonAnswer).length;
  const most = largestCount(answers);
  const move = (from: number, to: number): void => edit((it) => moveAnswer(it, from, to));
  const action = (label: string, icon: ReactElement, act: () => void, isOff = false): ReactElement => (
    <Button
      appearance="subtle"
      size="small"
      icon={icon}
      aria-label={label}
      title={label}
      disabledFocusable={isOff}
      onClick={act}
    />
  );
  return (
    <>
      <ol className="bars answers" aria-label="Answers">
        {answers.slice(0, MOST_SHOWN).map((answer, index) => {
          const { label, count, isNonAnswer } = answer;
          const canMove = index < points;
          const mark = (): void => edit((it) => setNonAnswer(it, index, !isNonAnswer));
          return (
            <li
              key={JSON.stringify([label, answer.values[0]])}
              className={index === dragged ? "dragged" : undefined}
              draggable={canMove}
              onDragStart={({ dataTransfer }) => {
                dataTransfer.setData("text/plain", label);
                setDragged(index);
              }}
              onDragOver={(event) => dragged !== undefined && canMove && event.preventDefault()}
              onDrop={(event) => {
                event.preventDefault();
                if (dragged !== undefined && dragged !== index) move(dragged, index);
              }}
              onDragEnd={() => setDragged(undefined)}
            >
              {canMove && <ReOrderDotsVertical16Regular />}
              <Bar {...answer} code={codeText(answer)} most={most} />
              {canMove && action(`Move ${label} up`, <ArrowUp16Regular />, () => move(index, index - 1), index === 0)}
              {canMove &&
                action(
                  `Move ${label} down`,
                  <ArrowDown16Regular />,
                  () => move(index, index + 1),
                  index === points - 1,
                )}
              {isNonAnswer
                ? action(`Count ${label} as an answer`, <ArrowUndo16Regular />, mark)
                : count === 0 && kind === "scale"
                  ? action(`Remove ${label}`, <Delete16Regular />, () => edit((it) => removeUnusedAnswer(it, index)))
                  : action(`Count ${label} as no answer`, <Prohibited16Regular />, mark)}
            </li>
          );
        })}
      </ol>
      {answers.length > MOST_SHOWN && (
        <p className="hint">And {counted(answers.length - MOST_SHOWN, "more answer")}, in the full editor.</p>
      )}
      <div className="row">
        <p className="grow hint legend">
          <Prohibited16Regular /> marks a non-answer
        </p>
        {points > 1 && (
          <Button size="small" icon={<ArrowSort16Regular />} onClick={() => edit(reverseAnswers)}>
            Reverse order
          </Button>
        )}
      </div>
    </>
  );
}
