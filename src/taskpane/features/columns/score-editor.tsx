import { Input, Link, Select } from "@fluentui/react-components";
import { useMemo, useState, type ReactElement } from "react";
import { counted, grouped, listed, shorten } from "../../../engine/cells";
import type { ScoreOperation, ScoreStep } from "../../../engine/steps";
import { Decision, defaultMinimum, itemColumns, reliability, type Reliability } from "../../../engine/verbs";
import { changeDraft } from "../../store/edit/editing";
import type { Preview } from "../../store/preview/preview";
import { operationsOf } from "../../store/run";
import { usePane } from "../../store/store";
import { readNumberBox, showCell, withDecimalMark } from "../../ui/cell-text";
import { ErrorNote, Note } from "../../ui/note";
import { OptionList } from "../../ui/option-list";
import { ValueText } from "../../ui/value-text";
import { NewHeader } from "./new-header";
import { SCORE, scoreSelection } from "./starting";
import { selectedHeaders } from "./table-columns";
import { UnusableValues } from "./unusable-values";
import { useLostFocus } from "./use-lost-focus";
import "./columns.css";

const METHODS = { mean: "Mean", sum: "Sum", answered: "Number of answers" };

const twoPlaces = (number?: number): string => (number === undefined ? "–" : withDecimalMark(number.toFixed(2)));

/** A scale score: its items, how they are added up, and how well they agree. */
export default function ScoreEditor(): ReactElement {
  const step = usePane((state) => state.draft as ScoreStep);
  const data = usePane((state) => state.data);
  const preview = usePane(({ preview }) => (preview?.data && preview.draft.kind === "score" ? preview : undefined));
  const mistake = usePane(({ mistake, reading }) => (reading || mistake?.field === "where" ? undefined : mistake));
  const found = useMemo(() => preview && readItems(preview), [preview]);
  const { items, reversed = [], low, high } = step;
  const selected = data ? selectedHeaders(data) : [];
  const [firstSelected] = useState(selected);
  const isOtherSelection = [firstSelected, items].every((headers) => headers.join("\n") !== selected.join("\n"));
  const lacksEnds = reversed.length > 0 && (low === undefined || high === undefined);
  const heading = useLostFocus<HTMLHeadingElement>();
  return (
    <>
      <h2 ref={heading} tabIndex={-1}>
        Scale score of {counted(items.length, "item")}
      </h2>
      {selected.length > 1 && isOtherSelection && (
        <Link className="small" onClick={scoreSelection}>
          Use the {selected.length} selected columns instead
        </Link>
      )}
      {found && <UnusableValues items={found.sources} step={preview!.draft as ScoreStep} />}
      <ItemTable step={step} statistics={found?.statistics} />
      <ErrorNote
        message={lacksEnds ? "To reverse an item, enter the lowest and highest points below." : mistake?.message}
      />
      {found && <Summary preview={preview!} statistics={found.statistics} />}
      <Settings step={step} />
    </>
  );
}

/** The statistics are of the rows that get a score, so not of hidden rows or those that fail the condition. */
function readItems({ program, sources: all, result }: Preview) {
  const operation = operationsOf(program)[0] as ScoreOperation;
  const sources = operation.inputs.map(({ source }) => all.get(source)!);
  const { written } = result.work.get(operation)!;
  const used = sources.map((source) =>
    written ? { ...source, cells: source.cells.filter((_, row) => written[row]) } : source,
  );
  return { sources: used, statistics: reliability(itemColumns(used.map(({ cells }) => cells)), operation.settings) };
}

function ItemTable({ step, statistics }: { step: ScoreStep; statistics?: Reliability }): ReactElement {
  const { items, reversed = [], low, high } = step;
  const doubtful = items.flatMap((_, index) => (statistics?.items[index]?.looksReversed ? index + 1 : []));

  function flip(positions: readonly number[]): void {
    const next = items.flatMap((_, at) => (reversed.includes(at + 1) !== positions.includes(at + 1) ? at + 1 : []));
    changeDraft({ reversed: next.length > 0 ? next : undefined });
  }

  const names = listed(
    doubtful.map((position) => shorten(items[position - 1]!)),
    "and",
    3,
  );
  return (
    <>
      <table className="changes items" aria-label="Items">
        <thead>
          <tr>
            <th>Tick to reverse</th>
            <th title="The item's correlation with the sum of the other items">Correlation with rest</th>
            <th title="Cronbach's alpha if the item is left out">Alpha without</th>
          </tr>
        </thead>
        <tbody>
          {items.map((name, index) => (
            <tr key={index} className={doubtful.includes(index + 1) ? "doubtful" : undefined}>
              <td>
                <label className="check" title={name}>
                  <input
                    type="checkbox"
                    aria-label={`Reverse ${name}`}
                    checked={reversed.includes(index + 1)}
                    onChange={() => flip([index + 1])}
                  />
                  <ValueText value={name} />
                </label>
              </td>
              <td>{twoPlaces(statistics?.items[index]?.correlation)}</td>
              <td>{twoPlaces(statistics?.items[index]?.alphaWithout)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {doubtful.length > 0 && (
        <Note intent="warning">
          {names} {doubtful.length > 1 ? "look" : "looks"} reversed: high answers there go with low answers to the other
          items. Check the wording.{" "}
          <Link inline onClick={() => flip(doubtful)}>
            {doubtful.some((position) => reversed.includes(position)) ? "Fix the ticks" : "Reverse"}
          </Link>
        </Note>
      )}
      {reversed.length > 0 && low !== undefined && high !== undefined && (
        <p className="hint">
          Reversing turns {showCell(low)} into {showCell(high)}. Check that the questionnaire has the same points.
        </p>
      )}
    </>
  );
}

function Summary({ preview, statistics }: { preview: Preview; statistics: Reliability }): ReactElement {
  const { counts, decisions } = preview.report.steps[0]!.operations[0]!;
  const blank = decisions.get(Decision.kept) ?? 0;
  const scores = preview.result.cells(operationsOf(preview.program)[0]!.outputs[0]!);
  const scored = scores.reduce((count: number, cell) => count + Number(typeof cell === "number"), 0);
  const failed = counts.cells - scored - blank;
  return (
    <div className="small score-summary" aria-live="polite">
      {statistics.alpha !== undefined && (
        <>
          <p>
            Cronbach's alpha: <strong>{twoPlaces(statistics.alpha)}</strong>, from{" "}
            {counted(statistics.rows, "complete row")}.
          </p>
          <p className="hint">It shows how well the items agree. A common target is {twoPlaces(0.7)} or more.</p>
        </>
      )}
      <p>
        {grouped(scored)} of {counted(counts.cells, "row")} {scored === 1 ? "gets" : "get"} a score.
        {blank > 0 && ` Too few answers: ${grouped(blank)}.`}
        {failed > 0 && ` Errors: ${grouped(failed)}.`}
      </p>
    </div>
  );
}

function Settings({ step }: { step: ScoreStep }): ReactElement {
  const { items, how = "mean", minimum = defaultMinimum(how, items.length), low, high, into } = step;
  const counts = [...Array(items.length + 1).keys()].filter((count) => count > 0 || minimum === 0);
  return (
    <div className="form">
      <label>
        Score
        <Select
          size="small"
          value={how}
          onChange={(_, { value }) => changeDraft({ how: value as ScoreStep["how"], minimum: undefined })}
        >
          <OptionList labels={METHODS} />
        </Select>
      </label>
      <label>
        Fewest answers
        <Select size="small" value={minimum} onChange={(_, { value }) => changeDraft({ minimum: Number(value) })}>
          <OptionList labels={Object.fromEntries(counts.map((count) => [count, `${count} of ${items.length}`]))} />
        </Select>
      </label>
      {how === "sum" && minimum < items.length && (
        <p className="hint">A skipped item adds nothing, so such rows get a lower sum. A mean avoids that.</p>
      )}
      <div className="scale-ends small">
        Scale from
        <ScaleEnd label="Lowest point of the scale" end={low} onEnd={(end) => changeDraft({ low: end })} />
        to
        <ScaleEnd label="Highest point of the scale" end={high} onEnd={(end) => changeDraft({ high: end })} />
      </div>
      <NewHeader into={into} fallback={SCORE} />
    </div>
  );
}

function ScaleEnd({ label, end, onEnd }: { label: string; end?: number; onEnd(end?: number): void }): ReactElement {
  const [typed, setTyped] = useState<string>();
  return (
    <Input
      aria-label={label}
      size="small"
      placeholder="any"
      value={typed ?? (end === undefined ? "" : showCell(end))}
      onChange={(_, { value }) => {
        setTyped(value);
        // What is not a number must not remove the limit. The box shows the limit again when it is left.
        if (value.trim() === "" || readNumberBox(value) !== undefined) onEnd(readNumberBox(value));
      }}
      onBlur={() => setTyped(undefined)}
    />
  );
}
