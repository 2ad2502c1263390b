import { Textarea } from "@fluentui/react-components";
import { useMemo, useState, type ReactElement } from "react";
import { grouped } from "../../../engine/cells";
import { Mistake } from "../../../engine/mistake";
import { attempt } from "../../store/attempt";
import type { SplitSource } from "../../store/edit/draft";
import { Note } from "../../ui/note";
import { changeDraft } from "../../store/edit/editing";
import { usePane } from "../../store/store";
import { choiceCounts, readChoices } from "./choices";
import { useStartValues } from "./start-kit";

const MOST_SHOWN = 200;

/** A split's rules are its list of choices, so this stands in for the Values and Rules tabs. */
export default function SplitEditor(): ReactElement {
  const source = usePane((state) => state.draft.source as SplitSource);
  const { entries } = useStartValues();
  const [typed, setTyped] = useState<string>();
  const counts = useMemo(() => attempt(() => choiceCounts(entries, source)), [entries, source]);

  function type(text: string): void {
    setTyped(text);
    changeDraft({ source: { ...source, choices: readChoices(text) } });
  }

  return (
    <>
      <label className="field">
        Split into a column for each of these choices
        <Textarea
          rows={6}
          resize="vertical"
          value={typed ?? source.choices.join("\n")}
          onChange={(_, { value }) => type(value)}
          onBlur={() => setTyped(undefined)}
        />
      </label>
      <p className="hint">One to a line. A choice that itself holds the separator stays whole if you list it whole.</p>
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
            {source.choices.slice(0, MOST_SHOWN).map((choice, index) => (
              <tr key={index}>
                <td>{choice}</td>
                <td>{grouped(counts[index]!)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </>
  );
}
