import { useMemo, useState, type ReactElement } from "react";
import { counted, grouped } from "../../../engine/cells";
import { isBlankText } from "../../../engine/notation";
import type { DeriveOperation, DeriveStep } from "../../../engine/steps";
import { Decision } from "../../../engine/verbs";
import { changeDraft } from "../../store/edit/editing";
import type { Preview } from "../../store/preview/preview";
import { operationsOf } from "../../store/run";
import { sourcesOf, type Data } from "../../store/selection/data";
import { usePane } from "../../store/store";
import { CellBox } from "../../ui/cell-box";
import { showCell } from "../../ui/cell-text";
import { ErrorNote, Note } from "../../ui/note";
import { CombinationBoxes } from "./combination-boxes";
import { ConditionText } from "./condition-text";
import { NewHeader } from "./new-header";
import { COMBINED } from "./starting";
import { useLostFocus } from "./use-lost-focus";
import "./columns.css";

const PLACEHOLDER =
  "condition ~ result, one on each line:\nage < 18 ~ 'child'\nage >= 65 and job = 'no' ~ 'retired'\nelse ~ 'other'";
const MAX_RULES_SHOWN = 200;
const MAX_ROWS_NAMED = 5;

/** A new column from several. The Values tab has a box for each combination, and the Rules tab the same as text. */
export default function CombineEditor(): ReactElement {
  const draft = usePane((state) => state.draft as DeriveStep);
  const data = usePane((state) => state.data);
  const isText = usePane((state) => state.tab === "rules");
  const preview = usePane(({ preview }) => (preview?.data && preview.draft.kind === "derive" ? preview : undefined));
  const mistake = usePane(({ mistake }) => (mistake?.field === "where" ? undefined : mistake?.message));
  const heading = useLostFocus<HTMLHeadingElement>();
  return (
    <>
      <h2 ref={heading} tabIndex={-1}>
        Combine columns
      </h2>
      {isText ? (
        <ConditionText
          field="rules"
          label="Rules"
          placeholder={PLACEHOLDER}
          text={draft.rules}
          onText={(rules) => changeDraft({ rules })}
        />
      ) : (
        <>
          <p className="hint">Type what each combination becomes. The numbers are counts of rows.</p>
          <ErrorNote message={isBlankText(draft.rules) ? undefined : mistake} />
          {data && <Boxes data={data} preview={preview} />}
        </>
      )}
      {preview && <UnmatchedRows preview={preview} />}
      <div className="form">
        <label>
          Anything else becomes
          <CellBox placeholder="blank" cell={draft.default} onCell={(cell) => changeDraft({ default: cell })} />
        </label>
        <NewHeader into={draft.into} fallback={COMBINED} />
      </div>
      {isText && preview && <RuleCounts preview={preview} />}
    </>
  );
}

/** The boxes are for the selected columns, unless the rules name others. */
function Boxes({ data, preview }: { data: Data; preview?: Preview }): ReactElement {
  const inputs = preview?.data === data ? operationsOf(preview.program)[0]!.inputs : [];
  const selected = sourcesOf(data);
  const unselected = inputs.some(({ source }) => !selected.some(({ index }) => index === source));
  const wanted = unselected ? inputs.map(({ source }) => preview!.sources.get(source)!) : selected;
  // The same list as before, if it can be, so that the rows are not counted again at each keystroke.
  const [sources, setSources] = useState(wanted);
  if (wanted.length !== sources.length || wanted.some((source, index) => source !== sources[index])) setSources(wanted);
  return <CombinationBoxes data={data} sources={sources} />;
}

function UnmatchedRows({ preview }: { preview: Preview }): ReactElement | null {
  const operation = operationsOf(preview.program)[0] as DeriveOperation;
  const { decisions, firstError } = preview.report.steps[0]!.operations[0]!;
  const count = (decisions.get(Decision.unmatched) ?? 0) + (decisions.get(Decision.default) ?? 0);
  const first = useMemo(() => {
    const { outcome, written } = preview.result.work.get(operation)!;
    const rows: number[] = [];
    for (let row = 0; row < outcome.decisions.length && rows.length < MAX_ROWS_NAMED; row++) {
      const decision = outcome.decisions[row];
      if (written?.[row] !== 0 && (decision === Decision.unmatched || decision === Decision.default)) rows.push(row);
    }
    return rows;
  }, [preview, operation]);
  const sources = operation.inputs.map(({ source }) => preview.sources.get(source)!);
  return (
    <>
      {firstError && <Note intent="warning">Some rows give an error. {firstError.message ?? firstError.code}</Note>}
      {count > 0 && (
        <Note intent={operation.default === undefined ? "warning" : "info"}>
          <details>
            <summary>No rule matches {counted(count, "row")}.</summary>
            <ul>
              {first.map((row) => (
                <li key={row}>
                  Row {grouped((sources[0] ?? preview.data!.columns[0]!.source).row + row + 1)}:{" "}
                  {sources.map(({ cells, isDate }) => showCell(cells[row]!, isDate)).join(" · ")}
                </li>
              ))}
              {count > first.length && <li>And {grouped(count - first.length)} more.</li>}
            </ul>
          </details>
        </Note>
      )}
    </>
  );
}

function RuleCounts({ preview }: { preview: Preview }): ReactElement {
  const { rules: text } = preview.draft as DeriveStep;
  const { rules } = (operationsOf(preview.program)[0] as DeriveOperation).cases;
  const { decisions } = preview.report.steps[0]!.operations[0]!;
  return (
    <>
      <table className="changes rule-counts" aria-label="Preview">
        <thead>
          <tr>
            <th>Rule</th>
            <th>Rows</th>
          </tr>
        </thead>
        <tbody>
          {rules.slice(0, MAX_RULES_SHOWN).map(({ span }, index) => (
            <tr key={index}>
              <td>
                <code>{text.slice(span!.start, span!.end)}</code>
              </td>
              <td>{grouped(decisions.get(index) ?? 0)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {rules.length > MAX_RULES_SHOWN && (
        <p className="hint">And {counted(rules.length - MAX_RULES_SHOWN, "more rule")}.</p>
      )}
    </>
  );
}
