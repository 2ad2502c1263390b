import { Checkbox, Input, Select } from "@fluentui/react-components";
import { useCallback, useDeferredValue, useMemo, type ReactElement } from "react";
import { DIALECT_NAMES, EXTENSIONS, TARGET_NAMES, type Target } from "../../../export";
import { isRecode } from "../../store/edit/draft";
import { messageOf } from "../../store/tasks";
import { Note } from "../../ui/note";
import { OptionList } from "../../ui/option-list";
import { TextOutput } from "../../ui/text-output";
import { useAsync } from "../../ui/use-async";
import { useExportChoices } from "./choices";
import { codeFor, readWholeSheet, scriptFor, type ExportSubject, type WholeSheet } from "./code";

/** The languages whose scripts can read a workbook. SQL needs a CSV file, and so the `recoder export` command. */
const READ_WORKBOOKS: readonly Target[] = ["r", "pandas", "spss", "stata"];
const DEFAULT_FILE = "data.xlsx";

export function CodeView({ subject }: { subject: ExportSubject }): ReactElement {
  const { to, dialect, table, wholeTable, isScript, file } = useExportChoices();
  const canScript = subject.table !== undefined && READ_WORKBOOKS.includes(to);
  const hasTable = subject.steps.some((step) => isRecode(step) && step.source.kind !== "text");
  return (
    <>
      <Picker label="Language" names={TARGET_NAMES} value={to} onPick={(to) => useExportChoices.setState({ to })} />
      {to === "sql" && (
        <div className="pair">
          <Picker
            label="Dialect"
            names={DIALECT_NAMES}
            value={dialect}
            onPick={(dialect) => useExportChoices.setState({ dialect })}
          />
          <label>
            Select from
            <Input
              placeholder="data"
              value={table}
              onChange={(_, { value }) => useExportChoices.setState({ table: value })}
            />
          </label>
        </div>
      )}
      {hasTable && (
        <Checkbox
          label="Include table rows that the data does not use"
          checked={wholeTable}
          onChange={() => useExportChoices.setState({ wholeTable: !wholeTable })}
        />
      )}
      {canScript && (
        <Checkbox
          label="Whole script"
          title="The code starts by reading this sheet from the saved workbook"
          checked={isScript}
          onChange={() => useExportChoices.setState({ isScript: !isScript })}
        />
      )}
      {canScript && isScript && (
        <label className="field">
          Name of the saved workbook
          <Input
            size="small"
            placeholder={DEFAULT_FILE}
            value={file}
            onChange={(_, { value }) => useExportChoices.setState({ file: value })}
          />
        </label>
      )}
      {to === "sql" && (
        <p className="hint">
          For a script that also reads the data, save a recipe and a CSV file, and run recoder export --script.
        </p>
      )}
      {canScript && isScript ? <Script subject={subject} /> : <Code subject={subject} />}
    </>
  );
}

function Script({ subject }: { subject: ExportSubject }): ReactElement {
  const sheet = useAsync(useCallback((signal: AbortSignal) => readWholeSheet(subject, signal), [subject]));
  if (!sheet) return <p className="hint">Reading the sheet…</p>;
  return (
    <>
      {sheet.isRecoded && (
        <Note intent="warning">
          This sheet has already been recoded in place. Run the script on the original data, or it recodes the results
          again.
        </Note>
      )}
      <Code subject={subject} sheet={sheet} />
    </>
  );
}

function Code({ subject, sheet }: { subject: ExportSubject; sheet?: WholeSheet }): ReactElement {
  const choice = useDeferredValue(useExportChoices());
  const exported = useMemo(() => {
    try {
      const { to, dialect, wholeTable, table, file } = choice;
      const settings = { to, dialect, wholeTable, table: table.trim() || undefined };
      return sheet ? scriptFor(subject, sheet, file.trim() || DEFAULT_FILE, settings) : codeFor(subject, settings);
    } catch (failure) {
      return { refusal: messageOf(failure) };
    }
  }, [subject, sheet, choice]);
  if ("refusal" in exported) {
    return (
      <Note intent="error" role="alert">
        {exported.refusal}
      </Note>
    );
  }
  return (
    <>
      <TextOutput label="Code" text={exported.code} fileName={`recode.${EXTENSIONS[choice.to]}`} />
      {exported.notes.length > 0 && (
        <Note intent="info">
          <ul className="remarks">
            {exported.notes.map((note) => (
              <li key={note}>{note}</li>
            ))}
          </ul>
        </Note>
      )}
    </>
  );
}

interface PickerProps<Id> {
  readonly label: string;
  readonly names: Readonly<Record<string, string>>;
  readonly value: Id;
  onPick(id: Id): void;
}

function Picker<Id extends string>({ label, names, value, onPick }: PickerProps<Id>): ReactElement {
  return (
    <label className="field">
      {label}
      <Select value={value} onChange={(_, picked) => onPick(picked.value as Id)}>
        <OptionList labels={names} />
      </Select>
    </label>
  );
}
