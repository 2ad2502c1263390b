import { Select } from "@fluentui/react-components";
import { useMemo, useState, type ReactElement } from "react";
import { guessSeparator } from "../../../engine/advice";
import { counted, listed } from "../../../engine/cells";
import { Mistake } from "../../../engine/mistake";
import { attempt } from "../../store/attempt";
import { loadDraft } from "../../store/edit/editing";
import { getState } from "../../store/store";
import { focusApply } from "../../ui/focus";
import { Note } from "../../ui/note";
import { findChoices, SEPARATORS } from "./choices";
import { Finish, useStartValues } from "./start-kit";

export default function SplitPage(): ReactElement {
  const { entries } = useStartValues();
  const [separator, setSeparator] = useState(() => guessSeparator(entries) ?? "");
  const found = useMemo(() => attempt(() => findChoices(entries, separator)), [entries, separator]);
  const choices = found instanceof Mistake ? [] : found;

  function finish(): void {
    loadDraft({ kind: "split", columns: [], separator, choices, where: getState().draft.where }, { tab: "values" });
    focusApply();
  }

  return (
    <>
      <p className="hint">Each choice gets a column: 1 where it was ticked, 0 where it was not, blank for no answer.</p>
      <label className="field">
        Choices are separated by
        <Select value={separator} onChange={(_, { value }) => setSeparator(value)}>
          {Object.entries({ ...SEPARATORS, [separator]: SEPARATORS[separator] ?? separator }).map(([text, label]) => (
            <option key={text} value={text}>
              {label}
            </option>
          ))}
        </Select>
      </label>
      {found instanceof Mistake ? (
        <Note intent="error" role="alert">
          {found.message}
        </Note>
      ) : (
        <Note intent="info">
          {counted(choices.length, "choice")}: {listed(choices)}.
        </Note>
      )}
      <Finish label="Use these choices" disabled={choices.length === 0} onClick={finish} />
    </>
  );
}
