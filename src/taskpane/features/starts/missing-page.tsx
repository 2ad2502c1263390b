import { Checkbox } from "@fluentui/react-components";
import { useMemo, useState, type ReactElement } from "react";
import { counted } from "../../../engine/cells";
import { assign } from "../../store/edit/editing";
import type { Entry } from "../../store/selection/data";
import { setState } from "../../store/store";
import { showCell } from "../../ui/cell-text";
import { focusApply } from "../../ui/focus";
import { Finish, useStartValues } from "./start-kit";
import { missingEntries } from "./start-values";

export default function MissingPage(): ReactElement {
  const { entries } = useStartValues();
  const found = useMemo(() => missingEntries(entries), [entries]);
  const [unticked, setUnticked] = useState<readonly Entry[]>([]);
  const chosen = found.filter((entry) => !unticked.includes(entry));
  if (found.length === 0) {
    return (
      <div className="empty">
        <h2>No likely missing codes</h2>
        <p className="hint">
          No number such as 99 or -9 is far from the other values. To blank any value, type (blank) beside it on the
          Values tab.
        </p>
      </div>
    );
  }

  function finish(): void {
    assign({ values: chosen, to: null });
    setState({ page: undefined, tab: "rules" });
    focusApply();
  }

  return (
    <>
      <p className="hint">These look like codes for "no answer".</p>
      {found.map((entry) => (
        <Checkbox
          key={entry.id}
          label={`${showCell(entry.value)} (${counted(entry.count, "cell")})`}
          checked={chosen.includes(entry)}
          onChange={(_, { checked }) =>
            setUnticked(checked ? unticked.filter((it) => it !== entry) : [...unticked, entry])
          }
        />
      ))}
      <Finish label="Make these blank" disabled={chosen.length === 0} onClick={finish} />
    </>
  );
}
