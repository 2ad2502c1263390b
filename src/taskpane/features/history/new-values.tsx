import { Link } from "@fluentui/react-components";
import { useMemo, useState, type ReactElement } from "react";
import { counted, grouped, shorten, tidy } from "../../../engine/cells";
import type { Step } from "../../../engine/recipes";
import { holdsDates } from "../../../excel";
import { showCell } from "../../ui/cell-text";
import { ValueText } from "../../ui/value-text";
import { CellBox } from "../../ui/cell-box";
import { newValueKey, type NewValue } from "../../store/history/replay-preview";
import { answerFor, useReplay } from "../../store/history/replaying";

const SHOWN_AT_A_TIME = 25;

interface Props {
  readonly step: Step;
  readonly index: number;
  readonly values: readonly NewValue[];
}

/** The values that a step has never seen, each with a box for what it becomes. */
export function NewValues({ step, index, values }: Props): ReactElement {
  const [shown, setShown] = useState(SHOWN_AT_A_TIME);
  const answers = useReplay((state) => state.answers);
  const sources = useReplay((state) => state.sheet?.sources);
  const isDate = useMemo(() => {
    const source = sources?.find(({ name }) => tidy(name) === tidy(step.columns[0]!.header));
    return source !== undefined && holdsDates(source);
  }, [sources, step]);
  const isSplit = step.source.kind === "split";
  const advice = isSplit
    ? "Tick those that should get a column."
    : step.codes
      ? "They get the next codes, unless you type others."
      : "Type what they become, or leave them as shown.";
  return (
    <>
      <p className="small">
        <strong>{counted(values.length, "value")} never seen before.</strong> {advice}
      </p>
      <ul className="new-values">
        {values.slice(0, shown).map((newValue) => {
          const { value, column, count, result } = newValue;
          const answer = answers.find((it) => it.step === index && it.from === value && it.column === column);
          const name = shorten(showCell(value, isDate)) + (column === undefined ? "" : ` in ${column}`);
          return (
            <li key={newValueKey(newValue)}>
              <div>
                <ValueText value={value} isDate={isDate} />
                {column !== undefined && <p className="clip hint">in {column}</p>}
              </div>
              <span className="hint">{grouped(count)}</span>
              {isSplit ? (
                <input
                  type="checkbox"
                  aria-label={`A column for ${name}`}
                  checked={answer !== undefined}
                  onChange={({ target }) => answerFor(index, newValue, target.checked || undefined)}
                />
              ) : (
                <CellBox
                  waits
                  aria-label={`${name} becomes`}
                  placeholder={result === value ? "stays as it is" : showCell(result)}
                  cell={answer?.to}
                  onCell={(to) => answerFor(index, newValue, to)}
                />
              )}
            </li>
          );
        })}
      </ul>
      {values.length > shown && (
        <Link className="small" onClick={() => setShown(shown + 4 * SHOWN_AT_A_TIME)}>
          Show more ({grouped(values.length - shown)} left)
        </Link>
      )}
    </>
  );
}
