import { Input } from "@fluentui/react-components";
import { useMemo, useState, type ReactElement } from "react";
import { groupRareAnswers } from "../../../engine/advice";
import { counted, grouped, listed, shorten, type Count, type Value } from "../../../engine/cells";
import { readBox, readNumberBox, showCell } from "../../ui/cell-text";
import { ErrorNote } from "../../ui/note";
import { Finish, useStartValues } from "./start-kit";
import { startWith } from "./start-values";

export default function RarePage(): ReactElement {
  const { entries, blanked } = useStartValues();
  const [typed, setTyped] = useState<string>();
  const [name, setName] = useState("Other");
  const given = typed === undefined ? undefined : readNumberBox(typed);
  const other = readBox(name) as Value | null | undefined;
  const { minimum, kept, rare, rules } = useMemo(
    () => groupRareAnswers(entries, given, other ?? undefined),
    [entries, given, other],
  );
  const isValid = (typed === undefined || given !== undefined) && other !== undefined && other !== null;
  const describe = (answers: readonly Count[]): string =>
    listed(
      answers.map(({ value, count }) => `${shorten(showCell(value))} (${grouped(count)})`),
      "and",
      12,
    );
  return (
    <>
      <div className="pair">
        <label>
          Rare means fewer than
          <Input
            size="small"
            inputMode="numeric"
            value={typed ?? String(minimum)}
            onChange={(_, { value }) => setTyped(value)}
          />
        </label>
        <label>
          Rare answers become
          <Input size="small" value={name} onChange={(_, { value }) => setName(value)} />
        </label>
      </div>
      {!isValid && <ErrorNote message="Enter a number of answers, and a name for the group." />}
      <section className="card">
        <h2>Grouped: {counted(rare.length, "answer")}</h2>
        <p className="small">{describe(rare) || "No answer is this rare."}</p>
      </section>
      <section className="card">
        <h2>Kept: {counted(kept.length, "answer")}</h2>
        <p className="small">{describe(kept)}</p>
      </section>
      <Finish
        label="Group them"
        blanked={blanked}
        disabled={!isValid || rare.length === 0}
        onClick={() => startWith(blanked, rules, "values")}
      />
    </>
  );
}
