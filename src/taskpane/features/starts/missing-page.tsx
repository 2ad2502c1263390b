import { Checkbox } from "@fluentui/react-components";
import { useMemo, useState, type ReactElement } from "react";
import { counted } from "../../../engine/cells";
import { showCell } from "../../ui/cell-text";
import type { Entry } from "../../store/selection/data";
import { answer } from "../../store/edit/editing";
import { setState } from "../../store/store";
import { missingEntries } from "./numbers";
import { Finish, useStartValues } from "./start-kit";

export default function MissingPage(): ReactElement {
  const { entries } = useStartValues();
  const found = useMemo(() => missingEntries(entries), [entries]);
  const [spared, setSpared] = useState<readonly Entry[]>([]);
  const chosen = found.filter((entry) => !spared.includes(entry));
  if (found.length === 0) {
    return (
      <div className="empty">
        <h2>No likely missing codes</h2>
        <p className="hint">
          No number such as 99 or -9 stands apart from the rest. To blank any value, type (blank) beside it on the
          Values tab.
        </p>
      </div>
    );
  }

  function finish(): void {
    answer({ values: chosen, to: null });
    setState({ page: undefined, tab: "rules" });
  }

  return (
    <>
      <p className="hint">These stand far from the other numbers, as codes for "no answer" do.</p>
      {found.map((entry) => (
        <Checkbox
          key={entry.id}
          label={`${showCell(entry.value)} (${counted(entry.count, "cell")})`}
          checked={chosen.includes(entry)}
          onChange={(_, { checked }) => setSpared(checked ? spared.filter((it) => it !== entry) : [...spared, entry])}
        />
      ))}
      <Finish label="Make these blank" disabled={chosen.length === 0} onClick={finish} />
    </>
  );
}
