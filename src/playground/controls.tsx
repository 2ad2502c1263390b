import { useEffect, useRef, useState, type ReactNode } from "react";
import type { CellError } from "../engine/cells";
import { READABLE_EXTENSIONS, type Guess } from "../files";
import type { AddIn } from "./add-in";
import type { Spreadsheet } from "./univer/spreadsheet";
import { useFiles, type FileStatus } from "./use-files";

interface Props {
  readonly spreadsheet: Spreadsheet;
  readonly addIn: AddIn;
}

/** All that the page shows around the spreadsheet and the pane. */
export function Controls({ spreadsheet, addIn }: Props): ReactNode {
  const files = useFiles(spreadsheet, addIn);
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <header className="bar">
        <img src="assets/icon.svg" alt="" width={26} height={26} />
        <h1>
          Recoder <span>playground</span>
        </h1>
        <span className="file-name">{files.name ?? "A made-up library survey"}</span>
        <input
          ref={picker}
          type="file"
          hidden
          accept={READABLE_EXTENSIONS.join()}
          onChange={({ target }) => {
            if (target.files?.[0]) files.open(target.files[0]);
            target.value = "";
          }}
        />
        <button className="primary" onClick={() => picker.current?.click()}>
          Open a file
        </button>
        <button onClick={files.openSample}>Open the sample</button>
        <button onClick={() => files.save("csv")}>Save CSV</button>
        <button onClick={() => files.save("xlsx")}>Save XLSX</button>
        <ThemeSwitch spreadsheet={spreadsheet} addIn={addIn} />
        <a href="docs/index.html" target="_blank">
          Manual
        </a>
      </header>
      {files.status && <FileMessage status={files.status} onDismiss={files.dismiss} />}
      <StatusLine spreadsheet={spreadsheet} isSample={files.name === undefined} />
    </>
  );
}

function ThemeSwitch({ spreadsheet, addIn }: Props): ReactNode {
  const [dark, setDark] = useState(() => matchMedia("(prefers-color-scheme: dark)").matches);
  useEffect(() => {
    const theme = dark ? "dark" : "light";
    document.documentElement.dataset.theme = theme;
    spreadsheet.api.toggleDarkMode(dark);
    addIn.setTheme(theme);
  }, [dark, spreadsheet, addIn]);
  return (
    <button role="switch" aria-checked={dark} onClick={() => setDark(!dark)}>
      Dark
    </button>
  );
}

function FileMessage({ status, onDismiss }: { status: FileStatus; onDismiss: () => void }): ReactNode {
  const { failed, messages, guesses = [], override } = status;
  return (
    <section className="report" role={failed ? "alert" : "status"} aria-label="File">
      <div>
        <p>{messages.join(" ")}</p>
        {guesses.map((guess) => (
          <GuessMenu key={guess.message} guess={guess} onChoose={(value) => override?.(guess, value)} />
        ))}
        {guesses.length > 0 && <p className="quiet">If you change a choice, the file opens again.</p>}
      </div>
      <button onClick={onDismiss}>Close</button>
    </section>
  );
}

function GuessMenu({ guess, onChoose }: { guess: Guess; onChoose: (value: string) => void }): ReactNode {
  const { option, value = "", message, choices } = guess;
  return (
    <label>
      {message}
      <select name={option} value={value} onChange={({ target }) => onChoose(target.value)}>
        {value === "" && <option value="">Choose…</option>}
        {choices.map((choice) => (
          <option key={choice.value} value={choice.value}>
            {choice.label}
          </option>
        ))}
      </select>
    </label>
  );
}

function StatusLine({ spreadsheet, isSample }: { spreadsheet: Spreadsheet; isSample: boolean }): ReactNode {
  const [error, setError] = useState<CellError>();
  useEffect(() => {
    const update = () => setError(spreadsheet.selectedError());
    spreadsheet.grid.onSelectionChanged(update);
    spreadsheet.api.getFormula().calculationResultApplied(update);
  }, [spreadsheet]);
  const hint = isSample
    ? "Code this made-up survey with the button at the top of the pane. For single columns and formulas, see the Survey sheet."
    : "Select a column and recode it in the pane, or type =RECODER. in a cell. Your data stays on this computer.";
  return (
    <footer className="status" aria-live="polite">
      {error?.message ? <span className="error">{`${error.code} ${error.message}`}</span> : hint}
    </footer>
  );
}
