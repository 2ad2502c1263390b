import { Checkbox } from "@fluentui/react-components";
import { useMemo, useState, type ReactElement } from "react";
import { columnType, typeTag } from "../../../engine/advice";
import { isError } from "../../../engine/cells";
import { Mistake } from "../../../engine/mistake";
import { attempt } from "../../store/attempt";
import { conditionFor } from "../../store/edit/rule-text";
import { usePane } from "../../store/store";
import { Note } from "../../ui/note";
import { ValueText } from "../../ui/value-text";
import { annotations } from "./labels";
import { Finish, useStartValues } from "./start-kit";
import { startWith, valuesOf } from "./start-values";

const MAX_SHOWN = 12;

export default function LabelsPage(): ReactElement {
  const { entries, blanked } = useStartValues();
  const preview = usePane((state) => state.preview);
  const [showsType, setShowsType] = useState(true);
  const notes = useMemo(() => attempt(() => annotations(entries, preview)), [entries, preview]);
  if (notes instanceof Mistake) return <Note intent="info">{notes.message}</Note>;

  const type = columnType(valuesOf(entries), { isDate: entries.some(({ isDate }) => isDate) });
  const rules = entries
    .map((entry, index) => ({ conditions: [conditionFor(entry)], output: notes[index] ?? null }))
    .filter(({ output }) => !isError(output));
  return (
    <>
      <p className="hint">
        Labels come from the current rules or table, so for coded data, first choose its codebook on the Table tab. If
        there are no labels, the values are numbered in order.
      </p>
      <div className="card">
        {notes.slice(0, MAX_SHOWN).map((note, index) => (
          <ValueText key={index} value={note} />
        ))}
        {notes.length > MAX_SHOWN && "…"}
      </div>
      <Checkbox
        label={`Put the type, ${typeTag(type)}, in the header`}
        checked={showsType}
        onChange={() => setShowsType(!showsType)}
      />
      <Finish
        label="Use these labels"
        blanked={blanked}
        disabled={rules.length === 0}
        onClick={() => startWith(blanked, rules, "values", showsType ? { heading: `NAME ${typeTag(type)}` } : {})}
      />
    </>
  );
}
