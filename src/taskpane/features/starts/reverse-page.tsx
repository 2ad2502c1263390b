import { Input } from "@fluentui/react-components";
import { useMemo, useState, type ReactElement } from "react";
import { histogram } from "../../../engine/advice";
import { reverseRules } from "../../../engine/verbs";
import { readNumberBox, showCell } from "../../ui/cell-text";
import { Note } from "../../ui/note";
import { NoNumbers } from "./no-numbers";
import { Finish, useStartValues } from "./start-kit";
import { missingEntries, startWith } from "./start-values";

export default function ReversePage(): ReactElement {
  const { entries, blanked } = useStartValues();
  const seen = useMemo(() => {
    const missing = new Set(missingEntries(entries));
    return histogram(entries.filter((entry) => !missing.has(entry)));
  }, [entries]);
  const [typed, setTyped] = useState({ low: showCell(Math.min(seen?.low ?? 1, 1)), high: showCell(seen?.high ?? 5) });
  if (!seen) return <NoNumbers advice="To reverse answers in words, code them as a scale and press Reverse order." />;

  const [low, high] = [readNumberBox(typed.low), readNumberBox(typed.high)];
  const isScale = low !== undefined && high !== undefined && low < high;
  const end = (label: string, part: keyof typeof typed): ReactElement => (
    <label>
      {label}
      <Input
        inputMode="decimal"
        value={typed[part]}
        onChange={(_, { value }) => setTyped({ ...typed, [part]: value })}
      />
    </label>
  );
  return (
    <>
      <p className="hint">
        The answers run from {showCell(seen.low)} to {showCell(seen.high)}. Enter the lowest and highest points in the
        questionnaire, even if no one chose them.
      </p>
      <div className="pair">
        {end("Lowest point", "low")}
        {end("Highest point", "high")}
      </div>
      {isScale ? (
        <Note intent="info">
          {showCell(low)} becomes {showCell(high)}, and {showCell(high)} becomes {showCell(low)}. Anything outside the
          scale stays.
        </Note>
      ) : (
        <Note intent="error" role="alert">
          Enter two numbers, the lowest first.
        </Note>
      )}
      <Finish
        label="Reverse"
        blanked={blanked}
        disabled={!isScale}
        onClick={() => isScale && startWith(blanked, reverseRules(low, high).rules, "rules")}
      />
    </>
  );
}
