import { Textarea } from "@fluentui/react-components";
import { useMemo, useState, type ReactElement } from "react";
import { cellText, grouped } from "../../../engine/cells";
import { Mistake } from "../../../engine/mistake";
import type { SplitStep } from "../../../engine/steps";
import { attempt } from "../../store/attempt";
import { changeDraft } from "../../store/edit/editing";
import { usePane } from "../../store/store";
import { Note } from "../../ui/note";
import { choiceCounts, readChoices } from "./choices";
import { useStartValues } from "./start-kit";

const MAX_SHOWN = 200;

/** A split's rules are its list of choices, so this replaces the Values and Rules tabs. */
export default function SplitEditor(): ReactElement {
  const split = usePane((state) => state.draft as SplitStep);
  const { entries } = useStartValues();
  const [typed, setTyped] = useState<string>();
  const counts = useMemo(() => attempt(() => choiceCounts(entries, split)), [entries, split]);

  function type(text: string): void {
    setTyped(text);
    changeDraft({ choices: readChoices(text), names: undefined });
  }

  return (
    <>
      <label className="field">
        Split into a column for each of these choices
        <Textarea
          rows={6}
          resize="vertical"
          value={typed ?? split.choices.join("\n")}
          onChange={(_, { value }) => type(value)}
          onBlur={() => setTyped(undefined)}
        />
      </label>
      <p className="hint">One on each line. A choice may contain the separator.</p>
      {counts instanceof Mistake ? (
        <Note intent="error" role="alert">
          {counts.message}
        </Note>
      ) : (
        <table className="changes" aria-label="Preview">
          <thead>
            <tr>
              <th>Choice</th>
              <th>Count</th>
            </tr>
          </thead>
          <tbody>
            {split.choices.slice(0, MAX_SHOWN).map((choice, index) => (
              <tr key={index}>
                <td>{cellText(choice)}</td>
                <td>{grouped(counts[index]!)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </>
  );
}
