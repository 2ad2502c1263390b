import { Link } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Finding } from "../../../engine/advice";
import { counted, grouped, listed, quoteCell } from "../../../engine/cells";
import { canSpillBeside } from "../../../excel";
import { withOption } from "../../store/edit/draft";
import { assign, changeDraft } from "../../store/edit/editing";
import type { UnmatchedValue } from "../../store/preview/review";
import { getState, openPage, usePane, type Notice } from "../../store/store";
import { showCell } from "../../ui/cell-text";
import { Note } from "../../ui/note";

const MAX_FINDINGS = 20;

const FIXES: Partial<Record<Finding["problem"], Notice["action"]>> = {
  "number-text": { label: "Convert to numbers", run: () => openPage("numbers") },
  "decimal-comma": {
    label: "Read commas as decimal separators",
    run: () => changeDraft({ options: withOption(getState().draft.options, "decimal=comma") }),
  },
};

/** What deserves a look before Apply. Beside the list of values, unmatched ones are named only if there is a fix. */
export function Warnings({ besideValues = false }: { besideValues?: boolean }): ReactElement | null {
  const preview = usePane((state) => state.preview);
  const review = usePane((state) => state.review);
  const mode = usePane((state) => state.mode);
  if (!preview?.data) return null;
  const { program, unmatched, counts, data } = preview;
  const { where } = preview.report.steps[0]!;
  const skipped = program.problems.map(({ header }) => header!);
  const hidden = data.columns.reduce((sum, { source }) => sum + source.hidden.size, 0);
  const computed = mode === "replace" ? data.columns.reduce((sum, { source }) => sum + source.computed.size, 0) : 0;
  const spills =
    mode === "formulas" && preview.draft.kind !== "split" && data.columns.some(({ source }) => canSpillBeside(source));
  const shown = review?.unmatched.filter(({ nearest }) => nearest || !besideValues) ?? [];
  const findings = review?.findings ?? [];
  const doubtfulHeader = review?.doubtfulHeader;
  const unused = findings.filter(({ problem }) => problem === "unused");
  const serious = findings.filter(({ problem }) => problem !== "unused");
  return (
    <>
      {hidden > 0 && (
        <Note intent="info">
          {counted(hidden, "cell")} in hidden or filtered-out rows will be{" "}
          {spills ? "recoded too, since a formula fills its whole column" : "skipped"}.
        </Note>
      )}
      {doubtfulHeader !== undefined && (
        <Note intent="warning">
          A rule names {quoteCell(doubtfulHeader)}, which is used as the header and will not be recoded. If it is data,
          choose No header above.
        </Note>
      )}
      {where && (preview.draft.where === undefined || where.differently > 0) && (
        <Note intent={where.differently > 0 ? "warning" : "info"}>
          The condition is met in {counted(where.met, "row")}.
          {where.undecided > 0 && ` It cannot be decided in ${counted(where.undecided, "row")}, because of blanks.`}
          {where.differently > 0 &&
            ` Stata treats a missing value as the largest number, which changes the result in ${counted(where.differently, "row")}.`}
        </Note>
      )}
      {computed > 0 && <Note intent="info">{counted(computed, "cell")} with a formula will be skipped.</Note>}
      {skipped.length > 0 && <Note intent="info">Not in the codebook, so skipped: {listed(skipped, "and", 5)}.</Note>}
      {shown.length > 0 && unmatched.length > 0 && (
        <Note intent="warning">
          <p>
            No rule matches {counted(unmatched.length, "value")}, in {counted(counts.unmatched, "cell")}.
            {unmatched[0]!.to === unmatched[0]!.entry.value && " Those cells stay as they are."}
          </p>
          <UnmatchedValues shown={shown} />
        </Note>
      )}
      {serious.length > 0 && (
        <Note intent="warning">
          <Findings findings={serious} />
        </Note>
      )}
      {unused.length > 0 && (
        <details>
          <summary>Some rules match nothing here</summary>
          <Findings findings={unused} />
        </details>
      )}
    </>
  );
}

function UnmatchedValues({ shown }: { shown: readonly UnmatchedValue[] }): ReactElement {
  const name = ({ entry, count }: UnmatchedValue): string =>
    `${entry.isDate ? showCell(entry.value, true) : quoteCell(entry.value)} (${grouped(count)})`;
  const plain = shown.filter(({ nearest }) => !nearest);
  return (
    <ul>
      {shown.map(
        (value) =>
          value.nearest && (
            <li key={value.entry.id}>
              {name(value)}:{" "}
              <Link inline onClick={() => assign({ values: [value.entry], to: value.nearest!.to })}>
                treat as {quoteCell(value.nearest.key)}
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
      {findings.slice(0, MAX_FINDINGS).map(({ problem, message }) => (
        <li key={message}>
          {message}{" "}
          {FIXES[problem] && (
            <Link inline onClick={FIXES[problem].run}>
              {FIXES[problem].label}
            </Link>
          )}
        </li>
      ))}
      {findings.length > MAX_FINDINGS && <li>And {grouped(findings.length - MAX_FINDINGS)} more.</li>}
    </ul>
  );
}
