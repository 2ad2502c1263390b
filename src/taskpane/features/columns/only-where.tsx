import { Button, Link } from "@fluentui/react-components";
import { ChevronDown16Regular, ChevronRight16Regular } from "@fluentui/react-icons";
import { useMemo, useState, type ReactElement } from "react";
import { counted, grouped } from "../../../engine/cells";
import { Mistake } from "../../../engine/mistake";
import { parseCondition, printRowCondition } from "../../../engine/notation";
import { attempt } from "../../store/attempt";
import { hasRules, isRecode } from "../../store/edit/draft";
import { changeDraft } from "../../store/edit/editing";
import type { Data } from "../../store/selection/data";
import { usePane } from "../../store/store";
import { focusApply } from "../../ui/focus";
import { conditionOf, NEW_TEST, testsOf, type ColumnTest } from "./column-tests";
import { ConditionText } from "./condition-text";
import { blankSomeRows, NO_ROWS } from "./starting";
import { contextOf, headersOf } from "./table-columns";
import { TestEditor } from "./test-editor";
import { useLostFocus } from "./use-lost-focus";
import "./columns.css";

/** The draft's condition, to be built by ticking or typed. It is in view for as long as the draft has one. */
export default function OnlyWhere({ data }: { data?: Data }): ReactElement {
  const where = usePane((state) => state.draft.where ?? NO_ROWS);
  const [isOpen, setOpen] = useState(where === NO_ROWS);
  const toggle = useLostFocus<HTMLButtonElement>();

  function remove(): void {
    changeDraft({ where: undefined, otherRows: undefined });
    focusApply();
  }

  return (
    <section className="card only-where" aria-label="Only where">
      <div className="row">
        <button
          type="button"
          className="choice row grow"
          aria-expanded={isOpen}
          ref={toggle}
          onClick={() => setOpen(!isOpen)}
        >
          {isOpen ? <ChevronDown16Regular /> : <ChevronRight16Regular />}
          <strong>Only where</strong>
        </button>
        <Link className="small" aria-label="Remove the condition" onClick={remove}>
          Remove
        </Link>
      </div>
      {isOpen && data && <Tests data={data} where={where} />}
      <ConditionText
        field="where"
        label="Condition"
        placeholder="Or type it, like age >= 18"
        text={where === NO_ROWS ? "" : where}
        onText={(text) => changeDraft({ where: text.trim() ? text : NO_ROWS })}
      />
      <Rows />
    </section>
  );
}

function Tests({ data, where }: { data: Data; where: string }): ReactElement {
  const options = usePane((state) => state.draft.options);
  const headers = useMemo(() => headersOf(data), [data]);
  // The text cannot hold a test that is not filled in yet, so the tests are kept while the text is the one they made.
  const [built, setBuilt] = useState<{ where: string; table: string; tests: readonly ColumnTest[] }>();
  const table = headers.join("\n");
  const parsed = useMemo(
    () => attempt(() => testsOf(parseCondition(where, contextOf(data, options)).condition)),
    [where, data, options],
  );
  const tests = built?.where === where && built.table === table ? built.tests : parsed;

  function change(next: readonly ColumnTest[]): void {
    const text = printRowCondition(conditionOf(next), headers);
    setBuilt({ where: text, table, tests: next });
    changeDraft({ where: text });
  }

  if (!tests || tests instanceof Mistake) {
    return (
      <p className="hint">
        This condition can be edited only as text.{" "}
        <Link inline onClick={() => change([NEW_TEST])}>
          Clear it and pick values
        </Link>
      </p>
    );
  }
  return (
    <>
      {tests.map((test, index) => (
        <TestEditor
          key={index}
          data={data}
          headers={headers}
          number={index + 1}
          test={test}
          isLast={index === tests.length - 1}
          onChange={(changed) => change(tests.with(index, changed))}
          onRemove={tests.length > 1 ? () => change(tests.toSpliced(index, 1)) : undefined}
        />
      ))}
      {tests.at(-1)!.column !== undefined && (
        <div className="row">
          {(["and", "or"] as const).map((join) => (
            <Button key={join} size="small" onClick={() => change([...tests, { ...NEW_TEST, join }])}>
              {join === "and" ? "And…" : "Or…"}
            </Button>
          ))}
        </div>
      )}
    </>
  );
}

/** How many rows match, and what becomes of the rest. */
function Rows(): ReactElement {
  const draft = usePane((state) => state.draft);
  const preview = usePane((state) => (state.data ? state.preview : undefined));
  const report = preview?.report.steps[0]!.where;
  const source = preview?.data?.columns[0]!.source;
  const isChosen = draft.where !== NO_ROWS;
  return (
    <>
      <p className="small" aria-live="polite">
        {!isChosen && "No row matches until you choose a column and its values."}
        {isChosen && report && source && (
          <>
            <strong>{grouped(report.met)}</strong> of {counted(source.cells.length - source.leftOut.size, "row")}{" "}
            {report.met === 1 ? "matches" : "match"}.
            {report.undecided > 0 &&
              ` ${grouped(report.undecided)} cannot be decided because of blanks, and so ${report.undecided === 1 ? "does" : "do"} not match.`}
            {report.errors > 0 && ` The condition gives an error in ${counted(report.errors, "row")}.`}
            {isRecode(draft) ? " The changes below are only for matching rows." : " Other rows will be blank."}
          </>
        )}
      </p>
      {isChosen && report && !hasRules(draft) && (
        <p className="hint">
          Fill in what the values become, or{" "}
          <Link inline onClick={blankSomeRows}>
            make these rows blank
          </Link>
          .
        </p>
      )}
      {isChosen && isRecode(draft) && hasRules(draft) && (
        <div className="row small" role="radiogroup" aria-label="Other rows">
          Other rows
          {([undefined, "blank"] as const).map((otherRows) => (
            <label key={String(otherRows)} className="check">
              <input
                type="radio"
                name="other-rows"
                checked={draft.otherRows === otherRows}
                onChange={() => changeDraft({ otherRows })}
              />
              {otherRows ? "become blank" : "stay as they are"}
            </label>
          ))}
        </div>
      )}
    </>
  );
}
