import { Button, Select } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { VariableKind } from "../../../engine/dataset";
import {
  changeKind,
  leaveOut,
  possibleKinds,
  renameQuestion,
  renameVariable,
  setBlankTick,
  type BlankTick,
  type Question,
} from "../../../engine/survey";
import { AnswerChart } from "./answer-chart";
import { AnswerList } from "./answer-list";
import type { Card, Edit } from "./cards";
import { openInEditor } from "./full-editor";
import { KINDS } from "./kinds";
import { NameBox } from "./name-box";
import { ScoreEditor } from "./score-editor";
import { editCard, openCard, resetCard } from "./survey-store";

const BLANK_TICKS: Record<BlankTick, string> = {
  "zero-if-answered": "0, but blank if no box is ticked",
  zero: "Always 0",
  blank: "Always blank",
};

/** The controls of an open card. */
export function CardEditor({ card, question }: { card: Card; question: Question }): ReactElement {
  const { name, kind, rules, blankTick, columns, answers } = question;
  const edit = (change: Edit): void => editCard(card.key, change);
  const isListed = !rules && answers.length > 0 && kind !== "checkbox" && kind !== "multi-select";
  return (
    <>
      <div className="pair">
        <NameBox label="Name" name={name} onRename={(to) => edit((it) => renameQuestion(it, to))} />
        <label>
          Kind
          <Select
            size="small"
            value={kind}
            disabled={rules !== undefined}
            onChange={(_, { value }) => edit((it) => changeKind(it, value as VariableKind))}
          >
            {possibleKinds(question).map((id) => (
              <option key={id} value={id}>
                {KINDS[id].label}
              </option>
            ))}
          </Select>
        </label>
      </div>
      <p className="hint">{rules ? "Your own rules decide every result, also for non-answers." : KINDS[kind].hint}</p>
      {isListed ? <AnswerList question={question} edit={edit} /> : <AnswerChart question={question} isOpen />}
      {blankTick && !rules && (
        <label className="field">
          A box that is not ticked becomes
          <Select
            size="small"
            value={blankTick}
            onChange={(_, { value }) => edit((it) => setBlankTick(it, value as BlankTick))}
          >
            {Object.entries(BLANK_TICKS).map(([id, label]) => (
              <option key={id} value={id} hidden={id === "zero-if-answered" && columns.length === 1}>
                {label}
              </option>
            ))}
          </Select>
        </label>
      )}
      <VariableNames question={question} edit={edit} />
      {question.score && <ScoreEditor question={question} edit={edit} />}
      <div className="row wrap actions">
        {kind !== "multi-select" && (
          <Button size="small" onClick={() => openInEditor(card.key, question)}>
            Full editor
          </Button>
        )}
        <Button
          size="small"
          onClick={() => {
            edit((it) => leaveOut(it));
            openCard(undefined);
          }}
        >
          Leave out
        </Button>
        <Button
          size="small"
          title="Go back to what Recoder proposed"
          disabledFocusable={card.edits.length === 0}
          onClick={() => resetCard(card.key)}
        >
          Reset
        </Button>
      </div>
    </>
  );
}

function VariableNames({ question, edit }: { question: Question; edit(change: Edit): void }): ReactElement | null {
  const { kind, answers, columns } = question;
  const variables =
    kind === "multi-select" ? answers : columns.map(({ item, wording, name }) => ({ label: item ?? wording, name }));
  if (variables.length === 1 && kind !== "multi-select") return null;
  return (
    <details>
      <summary>Names of its columns</summary>
      <div className="form">
        {variables.map(
          ({ label, name }, index) =>
            name && (
              <NameBox
                key={index}
                label={label}
                name={name}
                onRename={(to) => edit((it) => renameVariable(it, index, to))}
              />
            ),
        )}
      </div>
    </details>
  );
}
