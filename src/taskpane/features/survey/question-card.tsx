import { Link } from "@fluentui/react-components";
import { ChevronDown16Regular, ChevronUp16Regular } from "@fluentui/react-icons";
import { useEffect, useRef, type ReactElement } from "react";
import { counted } from "../../../engine/cells";
import { canHaveScore, leaveOut, setScore, type Question } from "../../../engine/survey";
import { Note } from "../../ui/note";
import { AnswerChart } from "./answer-chart";
import { CardEditor } from "./card-editor";
import { needsLook, variablesOf, type Card, type Edit } from "./cards";
import { KINDS } from "./kinds";
import { editCard, openCard } from "./survey-store";

interface Props {
  readonly card: Card;
  /** As it will be written. */
  readonly question: Question;
  readonly isOpen: boolean;
}

export function QuestionCard({ card, question, isOpen }: Props): ReactElement {
  const { name, wording, kind, isLeftOut, score } = question;
  const toggle = useRef<HTMLButtonElement>(null);
  const edit = (change: Edit): void => editCard(card.key, change);
  const hasScore = score !== undefined;
  const hadScore = useRef(hasScore);
  useEffect(() => {
    const item = toggle.current!.closest("li")!;
    // A score that was just added is far down the card.
    if (hasScore && !hadScore.current) item.querySelector(".score")?.scrollIntoView({ block: "center" });
    else if (isOpen) item.scrollIntoView({ block: "nearest" });
    hadScore.current = hasScore;
  }, [isOpen, hasScore]);
  // Many of a card's controls go away when they are used, and the keyboard must not lose its place.
  const keepFocus = (): void =>
    void setTimeout(() => document.activeElement === document.body && toggle.current?.focus({ preventScroll: true }));
  // The first change answers the doubt, but its advice may have a second step.
  const reason = needsLook(question) ? question.review : isOpen ? card.proposed.review : undefined;
  const variables = variablesOf(question).length;

  return (
    <li
      className={`card question${isOpen ? " open" : ""}${isLeftOut ? " left-out" : ""}`}
      onClick={keepFocus}
      onKeyDown={(event) => {
        if (event.key !== "Escape" || !isOpen) return;
        event.stopPropagation();
        openCard(undefined);
        toggle.current!.focus();
      }}
    >
      <h3>
        <button
          ref={toggle}
          type="button"
          aria-expanded={isLeftOut ? undefined : isOpen}
          onClick={() => (isLeftOut ? edit((it) => leaveOut(it, false)) : openCard(isOpen ? undefined : card.key))}
        >
          <strong className="grow clip">{name}</strong>{" "}
          <span className={isLeftOut ? "chip" : `chip ${kind}`}>{isLeftOut ? "Left out" : KINDS[kind].label}</span>{" "}
          {isLeftOut ? (
            <span className="put-back">Put back</span>
          ) : isOpen ? (
            <ChevronUp16Regular />
          ) : (
            <ChevronDown16Regular />
          )}
        </button>
      </h3>
      {wording !== name && (
        <p className="wording small" title={wording}>
          {wording}
        </p>
      )}
      {reason && (
        <Note intent={needsLook(question) ? "warning" : "info"}>
          {reason}{" "}
          {needsLook(question) && (
            <Link inline onClick={() => edit((it) => ({ ...it, review: undefined }))}>
              It is fine
            </Link>
          )}
        </Note>
      )}
      {!isLeftOut && (isOpen ? <CardEditor card={card} question={question} /> : <AnswerChart question={question} />)}
      {variables > 1 && (
        <p className="row hint">
          <span className="grow clip">
            {counted(variables, "column")}
            {score && `, with the score ${score.name}`}
          </span>
          {canHaveScore(question) && !score && (
            <Link
              onClick={() => {
                edit((it) => setScore(it, {}));
                openCard(card.key);
              }}
            >
              Add a score
            </Link>
          )}
        </p>
      )}
    </li>
  );
}
