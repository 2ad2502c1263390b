import { Button, Input, Select } from "@fluentui/react-components";
import { useEffect, useMemo, type FormEvent, type ReactElement } from "react";
import { READABLE_EXTENSIONS, type Guess } from "../../../files";
import { Note } from "../../ui/note";
import { FileButton } from "../../ui/file-button";
import { TableSample } from "../../ui/table-sample";
import {
  canImport,
  chooseSheet,
  describeTable,
  forgetFile,
  importTable,
  openFile,
  overrideGuess,
  useImport,
  type ImportedFile,
} from "./importing";

const GUESS_NAMES: Record<Guess["option"], string> = {
  encoding: "Encoding",
  separator: "Separator",
  decimal: "Decimal mark",
  dateOrder: "Order of dates",
};

export default function ImportPage(): ReactElement {
  const reading = useImport((state) => state.reading);
  useEffect(() => forgetFile, []);
  return (
    <>
      {!reading && (
        <p className="hint">
          A table of old and new values from a CSV, TSV, XLSX or JSON file, or the value labels of an SPSS (.sav) or
          Stata (.dta) file. It goes on a new sheet, as a named range.
        </p>
      )}
      <FileButton
        primary={!reading}
        label={reading ? "Choose another file" : "Choose a file"}
        accept={READABLE_EXTENSIONS.join()}
        onFile={openFile}
      />
      {reading && <FileView reading={reading} />}
    </>
  );
}

function FileView({ reading: { file, options, tables, guesses, warnings } }: { reading: ImportedFile }): ReactElement {
  const { chosen, name } = useImport();
  const table = tables[chosen]!;
  const [description, hasRows] = useMemo(() => [describeTable(table), canImport(table)], [table]);

  function submit(event: FormEvent): void {
    event.preventDefault();
    void importTable();
  }

  return (
    <>
      <h2 className="clip" title={file.name}>
        {file.name}
      </h2>
      {tables.length > 1 && (
        <label className="field">
          Sheet
          <Select size="small" value={chosen} onChange={(_, { value }) => chooseSheet(Number(value))}>
            {tables.map((sheet, index) => (
              <option key={index} value={index}>
                {sheet.name}
              </option>
            ))}
          </Select>
        </label>
      )}
      <p className="hint">{description}</p>
      {hasRows && <TableSample table={table} />}
      {guesses.map((guess) => (
        <GuessNote key={guess.option} guess={guess} override={options[guess.option]} />
      ))}
      {warnings.map((warning) => (
        <Note key={warning} intent="warning">
          {warning}
        </Note>
      ))}
      <form className="stack" onSubmit={submit}>
        <label className="field">
          Name of the range
          <Input size="small" value={name} onChange={(_, { value }) => useImport.setState({ name: value })} />
        </label>
        <Button appearance="primary" type="submit" disabled={!hasRows || name.trim() === ""}>
          Import and use
        </Button>
      </form>
    </>
  );
}

function GuessNote({ guess, override }: { guess: Guess; override?: string }): ReactElement {
  const { option, message, choices } = guess;
  const value = override ?? guess.value ?? "";
  return (
    <Note intent={value === "" ? "warning" : "info"}>
      <p>{override === undefined || override === guess.value ? message : `${GUESS_NAMES[option]}, as you chose:`}</p>
      <Select
        className="in-note"
        size="small"
        aria-label={GUESS_NAMES[option]}
        value={value}
        onChange={(_, chosen) => overrideGuess(option, chosen.value)}
      >
        {value === "" && <option value="">Choose…</option>}
        {choices.map((choice) => (
          <option key={choice.value} value={choice.value}>
            {choice.label}
          </option>
        ))}
      </Select>
    </Note>
  );
}
