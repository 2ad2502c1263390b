import { Input, Select } from "@fluentui/react-components";
import { useDeferredValue, useMemo, type ReactElement } from "react";
import { create } from "zustand";
import { DIALECT_NAMES, EXTENSIONS, TARGET_NAMES, type Dialect, type Target } from "../../../export";
import { messageOf } from "../../store/tasks";
import { Note } from "../../ui/note";
import { OptionList } from "../../ui/option-list";
import { TextOutput } from "../../ui/text-output";
import { codeFor, type ExportSubject } from "./code";

/** Kept from one export to the next. */
const useChoice = create<{ to: Target; dialect: Dialect; table: string }>(() => ({
  to: "excel",
  dialect: "postgresql",
  table: "",
}));

export function CodeView({ subject }: { subject: ExportSubject }): ReactElement {
  const { to, dialect, table } = useChoice();
  return (
    <>
      <Picker label="Language" names={TARGET_NAMES} value={to} onPick={(to) => useChoice.setState({ to })} />
      {to === "sql" && (
        <div className="pair">
          <Picker
            label="Dialect"
            names={DIALECT_NAMES}
            value={dialect}
            onPick={(dialect) => useChoice.setState({ dialect })}
          />
          <label>
            Select from
            <Input placeholder="data" value={table} onChange={(_, { value }) => useChoice.setState({ table: value })} />
          </label>
        </div>
      )}
      <Code subject={subject} />
    </>
  );
}

function Code({ subject }: { subject: ExportSubject }): ReactElement {
  const choice = useDeferredValue(useChoice());
  const exported = useMemo(() => {
    try {
      return codeFor(subject, { ...choice, table: choice.table.trim() || undefined });
    } catch (failure) {
      return { refusal: messageOf(failure) };
    }
  }, [subject, choice]);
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
