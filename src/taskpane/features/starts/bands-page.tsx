import { Checkbox, Input, Select } from "@fluentui/react-components";
import { useMemo, useState, type ReactElement } from "react";
import { histogram, type Histogram } from "../../../engine/advice";
import { grouped } from "../../../engine/cells";
import { Mistake } from "../../../engine/mistake";
import { attempt } from "../../store/attempt";
import type { Entry } from "../../store/selection/data";
import { Note } from "../../ui/note";
import { OptionList } from "../../ui/option-list";
import { bandsOf, CUT_METHODS, readCuts, rulesForBands, showCuts, suggestCuts, type CutMethod } from "./bands";
import { HistogramChart } from "./histogram-chart";
import { NoNumbers } from "./no-numbers";
import { Finish, names, useStartValues } from "./start-kit";
import { missingEntries, startWith } from "./start-values";

const BAND_COUNTS = [2, 3, 4, 5, 6, 7, 8, 9, 10];

export default function BandsPage(): ReactElement {
  const values = useStartValues();
  const [blanksMissing, setBlanksMissing] = useState(true);
  const missing = useMemo(() => missingEntries(values.entries), [values]);
  const entries = useMemo(
    () => (blanksMissing ? values.entries.filter((entry) => !missing.includes(entry)) : values.entries),
    [values, missing, blanksMissing],
  );
  const spread = useMemo(() => histogram(entries), [entries]);
  if (!spread) return <NoNumbers advice="To group text, tick values on the Values tab and give the group a name." />;
  return (
    <>
      {missing.length > 0 && (
        <Checkbox
          label={`Treat ${names(missing)} as "no answer"`}
          checked={blanksMissing}
          onChange={() => setBlanksMissing(!blanksMissing)}
        />
      )}
      <Bands entries={entries} spread={spread} blanked={[...values.blanked, ...(blanksMissing ? missing : [])]} />
    </>
  );
}

interface Props {
  readonly entries: readonly Entry[];
  readonly spread: Histogram;
  readonly blanked: readonly Entry[];
}

function Bands({ entries, spread, blanked }: Props): ReactElement {
  const [plan, setPlan] = useState<{ by: CutMethod; bands: number; typed?: string }>({ by: "round", bands: 4 });
  /** Keyed by the suggested label, so that a name lasts as long as its band's ends do. */
  const [renamed, setRenamed] = useState<Record<string, string>>({});
  const isDate = entries.some((entry) => entry.isDate);
  const result = useMemo(
    () =>
      attempt(() => {
        const cuts =
          plan.typed === undefined ? suggestCuts(entries, spread, plan.by, plan.bands) : readCuts(plan.typed);
        if (cuts.length === 0) throw new Mistake("All the numbers are the same. Type a cut point of your own.");
        return { cuts, bands: bandsOf(entries, cuts, spread.whole, isDate) };
      }),
    [entries, spread, plan, isDate],
  );
  const { cuts, bands } = result instanceof Mistake ? { cuts: [], bands: [] } : result;
  const labels = bands.map(({ label }) => renamed[label] ?? label);

  return (
    <>
      <HistogramChart histogram={spread} cuts={cuts} isDate={isDate} />
      <div className="pair">
        <Select
          size="small"
          aria-label="Cut by"
          value={plan.by}
          onChange={(_, { value }) => setPlan({ bands: plan.bands, by: value as CutMethod })}
        >
          <OptionList labels={CUT_METHODS} />
        </Select>
        <Select
          size="small"
          aria-label="Number of bands"
          value={plan.bands}
          onChange={(_, { value }) => setPlan({ by: plan.by, bands: Number(value) })}
        >
          {BAND_COUNTS.map((count) => (
            <option key={count} value={count}>
              {plan.by === "round" ? `About ${count}` : count} bands
            </option>
          ))}
        </Select>
      </div>
      <label className="field">
        A new band starts at
        <Input
          size="small"
          value={plan.typed ?? showCuts(cuts, isDate)}
          onChange={(_, { value }) => setPlan({ ...plan, typed: value })}
        />
      </label>
      {result instanceof Mistake && (
        <Note intent="error" role="alert">
          {result.message}
        </Note>
      )}
      {bands.map(({ label, count }, band) => (
        <div key={band} className="row band">
          <Input
            className="grow"
            size="small"
            aria-label={`Name of the band ${label}`}
            placeholder={String(band + 1)}
            value={labels[band]}
            onChange={(_, { value }) => setRenamed({ ...renamed, [label]: value })}
          />
          <span className="hint">{grouped(count)}</span>
        </div>
      ))}
      <Finish
        label="Use these bands"
        blanked={blanked}
        disabled={cuts.length === 0}
        onClick={() => startWith(blanked, rulesForBands(cuts, labels, isDate), "rules")}
      />
    </>
  );
}
