import { Link, Select } from "@fluentui/react-components";
import { useCallback, type ReactElement } from "react";
import { counted } from "../../../engine/cells";
import { questionSteps, setScore, type Question, type QuestionScore } from "../../../engine/survey";
import { answersOf } from "../../../engine/steps";
import { itemColumns, reliability, type Reliability } from "../../../engine/verbs";
import { withDecimalMark } from "../../ui/cell-text";
import { useAsync } from "../../ui/use-async";
import type { Edit } from "./cards";
import { NameBox } from "./name-box";
import { runSteps, toEnd } from "./run-steps";
import { useSurvey } from "./survey-store";

export function ScoreEditor({ question, edit }: { question: Question; edit(change: Edit): void }): ReactElement {
  const { name, how, reversed } = question.score!;
  const found = useAsync(useCallback((signal) => reliabilityOf(question, signal), [question]));
  const change = (part: Partial<QuestionScore>): void => edit((it) => setScore(it, { ...it.score, ...part }));
  const hasOwnName = name !== `${question.name}_${how}`;
  return (
    <section className="score stack" aria-label="Score">
      <div className="row">
        <strong className="grow">Score</strong>
        <Link className="small" onClick={() => edit((it) => setScore(it))}>
          Remove the score
        </Link>
      </div>
      <div className="pair">
        <NameBox label="Name of the score" name={name} onRename={(to) => change({ name: to })} />
        <label>
          Worked out as
          <Select
            size="small"
            value={how}
            onChange={(_, { value }) => change({ how: value as typeof how, ...(!hasOwnName && { name: undefined }) })}
          >
            <option value="mean">Mean</option>
            <option value="sum">Sum</option>
          </Select>
        </label>
      </div>
      <p className="hint">
        It is blank for someone who answered {how === "mean" ? "fewer than half" : "only some"} of the items.
      </p>
      <fieldset>
        <legend>Reverse these items in the score</legend>
        {question.columns.map(({ header, item }, index) => (
          <label key={header} className="check">
            <input
              type="checkbox"
              checked={reversed.includes(index + 1)}
              onChange={({ target }) => {
                const others = reversed.filter((position) => position !== index + 1);
                change({ reversed: target.checked ? [...others, index + 1].sort((a, b) => a - b) : others });
              }}
            />
            <span className="grow">{item}</span>
            {found?.items[index]?.looksReversed && <span className="chip warning">looks reversed</span>}
          </label>
        ))}
      </fieldset>
      {found?.alpha !== undefined && (
        <p className="hint" role="status">
          Cronbach's alpha is <strong>{withDecimalMark(found.alpha.toFixed(2))}</strong>, over{" "}
          {counted(found.rows, "complete row")}. Aim for {withDecimalMark("0.70")} or more.
        </p>
      )}
    </section>
  );
}

async function reliabilityOf(question: Question, signal: AbortSignal): Promise<Reliability | undefined> {
  const { program, result } = await toEnd(runSteps(questionSteps(question), useSurvey.getState().dataset!), { signal });
  const score = program.steps.at(-1)!.operations[0];
  if (score?.kind !== "score") return undefined;
  const items = score.inputs.map((input) => answersOf(input, result.cells(input)));
  return reliability(itemColumns(items), score.settings);
}
