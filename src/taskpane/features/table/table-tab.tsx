import { Button, Link, Select } from "@fluentui/react-components";
import { useEffect, type ReactElement } from "react";
import { asRecode, hasRules, type BuiltInSource, type GridSource } from "../../store/edit/draft";
import { changeDraft } from "../../store/edit/editing";
import { endPicking, refreshSources, startPicking } from "../../store/edit/tables";
import { openPage, rulesMistake, setState, usePane } from "../../store/store";
import { ErrorNote, Note } from "../../ui/note";
import { SourcePicker } from "./source-picker";
import { columnChoices } from "./table-choices";

export default function TableTab(): ReactElement {
  const mistake = usePane(rulesMistake)?.message;
  const draft = usePane((state) => asRecode(state.draft));
  const picking = usePane((state) => state.picking);
  const { source } = draft;
  const isTable = source.kind === "table" || source.kind === "built-in";
  useEffect(() => {
    void refreshSources();
    return () => setState({ picking: false });
  }, []);
  if (picking) return <RangePicker />;
  return (
    <>
      <SourcePicker />
      <div className="row wrap">
        <Button size="small" onClick={startPicking}>
          Pick a range
        </Button>
        <Button size="small" onClick={() => openPage("import")}>
          Import
        </Button>
        {isTable && (
          <Button size="small" onClick={() => openPage("table-file")}>
            Export
          </Button>
        )}
      </div>
      {isTable && <ColumnPickers source={source} />}
      {source.kind === "text" && hasRules(draft) && (
        <p className="hint">
          Your own rules are in use.{" "}
          <Link inline onClick={() => openPage("save")}>
            Save them as a named range
          </Link>
        </p>
      )}
      {!hasRules(draft) && (
        <p className="hint">
          A table has old values in one column and new values in the next. A codebook, with the headers variable, code
          and label, is matched to your columns by their headers.
        </p>
      )}
      <ErrorNote message={mistake} />
    </>
  );
}

function RangePicker(): ReactElement {
  return (
    <Note intent="info">
      <p>Select the table in the workbook, or just one of its cells. The cells to recode are remembered.</p>
      <div className="row">
        <Button size="small" appearance="primary" autoFocus onClick={() => endPicking(true)}>
          Use this range
        </Button>
        <Button size="small" onClick={() => endPicking(false)}>
          Cancel
        </Button>
      </div>
    </Note>
  );
}

function ColumnPickers({ source }: { source: GridSource | BuiltInSource }): ReactElement | null {
  const { choices, usualKey, usualColumn } = columnChoices(source);
  if (choices.length < 2) return null;
  const picker = (label: string, part: "key" | "column", usual: string): ReactElement => (
    <label>
      {label}
      <Select
        size="small"
        value={source[part] ?? ""}
        onChange={({ target }) =>
          changeDraft({ source: { ...source, [part]: choices[target.selectedIndex - 1]?.value } })
        }
      >
        <option value="">{usual}</option>
        {choices.map(({ value, label }) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </Select>
    </label>
  );
  return (
    <div className="pair">
      {picker("Old values in", "key", usualKey)}
      {picker("New values in", "column", usualColumn)}
    </div>
  );
}
