import { Link } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Finding } from "../../../engine/advice";
import { counted, grouped, listed, quoteCell } from "../../../engine/cells";
import { canSpillBeside } from "../../../excel";
import { showCell } from "../../ui/cell-text";
import type { UnmatchedValue } from "../../store/preview/review";
import { Note } from "../../ui/note";
import { answer } from "../../store/edit/editing";
import { usePane } from "../../store/store";

const MOST_FINDINGS = 20;

/** What deserves a look before Apply. Beside the list of values, unmatched ones are named only if there is a fix. */
export function Warnings({ besideValues = false }: { besideValues?: boolean }): ReactElement | null {
  const preview = usePane((state) => state.preview);
  const review = usePane((state) => state.review);
  const mode = usePane((state) => state.mode);
  if (!preview) return null;
  const { skipped, unmatched, counts, data } = preview;
  const hidden = data.columns.reduce((sum, { source }) => sum + source.hidden.size, 0);
  const computed = mode === "replace" ? data.columns.reduce((sum, { source }) => sum + source.computed.size, 0) : 0;
  const spills =
    mode === "formulas" &&
    preview.draft.source.kind !== "split" &&
    data.columns.some(({ source }) => canSpillBeside(source));
  const strays = review?.strays.filter(({ nearest }) => nearest || !besideValues) ?? [];
  const findings = review?.findings ?? [];
  const doubtfulHeader = review?.doubtfulHeader;
  const unused = findings.filter(({ problem }) => problem === "unused");
  const serious = findings.filter(({ problem }) => problem !== "unused");
  return (
    <>
      {hidden > 0 && (
        <Note intent="info">
          {counted(hidden, "cell")} in hidden or filtered-out rows will be{" "}
          {spills ? "recoded too, since a formula fills its whole column" : "left alone"}.
        </Note>
      )}
      {doubtfulHeader !== undefined && (
        <Note intent="warning">
          A rule names {quoteCell(doubtfulHeader)}, which is taken for the header and will not be recoded. If it is
          data, choose No header above.
        </Note>
      )}
      {computed > 0 && <Note intent="info">{counted(computed, "cell")} with a formula will be left alone.</Note>}
      {skipped.length > 0 && (
        <Note intent="info">Not in the codebook, so left alone: {listed(skipped, "and", 5)}.</Note>
      )}
      {strays.length > 0 && unmatched.length > 0 && (
        <Note intent="warning">
          <p>
            No rule takes {counted(unmatched.length, "value")}, in {counted(counts.unmatched, "cell")}.
            {unmatched[0]!.to === unmatched[0]!.entry.value && " Those cells stay as they are."}
          </p>
          <UnmatchedValues strays={strays} />
        </Note>
      )}
      {serious.length > 0 && (
        <Note intent="warning">
          <Findings findings={serious} />
        </Note>
      )}
      {unused.length > 0 && (
        <details>
          <summary>Some rules take nothing here</summary>
          <Findings findings={unused} />
        </details>
      )}
    </>
  );
}

function UnmatchedValues({ strays }: { strays: readonly UnmatchedValue[] }): ReactElement {
  const name = ({ entry, count }: UnmatchedValue): string =>
    `${entry.isDate ? showCell(entry.value, true) : quoteCell(entry.value)} (${grouped(count)})`;
  const plain = strays.filter(({ nearest }) => !nearest);
  return (
    <ul>
      {strays.map(
        (stray) =>
          stray.nearest && (
            <li key={stray.entry.id}>
              {name(stray)}:{" "}
              <Link inline onClick={() => answer({ values: [stray.entry], to: stray.nearest!.to })}>
                treat as {quoteCell(stray.nearest.key)}
              </Link>
            </li>
          ),
      )}
      {plain.length > 0 && <li>{plain.map(name).join(", ")}</li>}
    </ul>
  );
}

function Findings({ findings }: { findings: readonly Finding[] }): ReactElement {
  return (
    <ul className="findings">
      {findings.slice(0, MOST_FINDINGS).map(({ message }) => (
        <li key={message}>{message}</li>
      ))}
      {findings.length > MOST_FINDINGS && <li>And {grouped(findings.length - MOST_FINDINGS)} more.</li>}
    </ul>
  );
}
