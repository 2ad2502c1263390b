import { Link } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import { counted, grouped, shorten } from "../../../engine/cells";
import type { Step } from "../../../engine/steps";
import { CellBox } from "../../ui/cell-box";
import { showCell } from "../../ui/cell-text";
import { ValueText } from "../../ui/value-text";
import { newValueKey, type NewValue } from "./replay-preview";
import { chooseResult, useReplay } from "./replaying";

const SHOWN_AT_A_TIME = 25;

interface Props {
  readonly step: Step;
  readonly index: number;
  readonly values: readonly NewValue[];
}

/** The values that a step has never seen, each with a box for what it becomes. */
export function NewValues({ step, index, values }: Props): ReactElement {
  const [shown, setShown] = useState(SHOWN_AT_A_TIME);
  const choices = useReplay((state) => state.choices);
  const isSplit = step.kind === "split";
  const advice = isSplit
    ? "Tick each one that should get a column."
    : step.kind === "codes"
      ? "Each gets the next code, unless you type another."
      : "Type what each becomes, or leave it as shown.";
  return (
    <>
      <p className="small">
        <strong>{counted(values.length, "value")} never seen before.</strong> {advice}
      </p>
      <ul className="new-values">
        {values.slice(0, shown).map((newValue) => {
          const { value, column, count, result, isDate } = newValue;
          const choice = choices.find((it) => it.step === index && it.value === value && it.column === column);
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
                  checked={choice !== undefined}
                  onChange={({ target }) => chooseResult(index, newValue, target.checked || undefined)}
                />
              ) : (
                <CellBox
                  waits
                  aria-label={`${name} becomes`}
                  placeholder={result === value ? "stays as it is" : showCell(result)}
                  cell={choice?.to}
                  onCell={(to) => chooseResult(index, newValue, to)}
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
