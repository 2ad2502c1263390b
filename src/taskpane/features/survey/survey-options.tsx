import { Link, Select, Switch } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { counted } from "../../../engine/cells";
import { bodyOf, type SheetTable } from "../../../excel";
import { READABLE_EXTENSIONS } from "../../../files";
import { FileButton } from "../../ui/file-button";
import { describeHeader, headerChoices } from "../../ui/header-choices";
import { Note } from "../../ui/note";
import { openDictionaryFile, openDictionarySheet } from "./dictionary";
import { reviewAgain, setDictionary, setKeepsNonAnswers, useSurvey } from "./survey-store";

/** What was read, and the choices that hold for every question. */
export function SurveyOptions({ table }: { table: SheetTable }): ReactElement {
  const questions = useSurvey(({ cards }) => cards.filter(({ proposed }) => !proposed.isLeftOut).length);
  const keepsNonAnswers = useSurvey((state) => state.keepsNonAnswers);
  const body = bodyOf(table);
  const headers = headerChoices(table.header, table.area.row, body.row);
  return (
    <div className="survey-options">
      <p className="clip hint">Sheet: {table.sheetName}</p>
      <div className="row">
        <p className="grow small">
          <strong>{counted(questions, "question")}</strong>, {counted(body.rows, "row")}
        </p>
        <Select
          size="small"
          appearance="filled-darker"
          aria-label="Header row"
          value={describeHeader(table.header)}
          onChange={({ target }) => reviewAgain({ header: headers[target.selectedIndex] ?? null })}
        >
          {headers.map(describeHeader).map((label) => (
            <option key={label}>{label}</option>
          ))}
        </Select>
      </div>
      <Switch
        size="small"
        label="Keep non-answers as negative codes"
        aria-describedby="non-answers"
        checked={keepsNonAnswers}
        onChange={(_, { checked }) => setKeepsNonAnswers(checked)}
      />
      <p id="non-answers" className="hint">
        {keepsNonAnswers
          ? "\"Don't know\" gets a code like -99, declared missing. Excel's own AVERAGE counts it."
          : 'Answers like "Don\'t know" become blank.'}
      </p>
      <DictionaryPicker sheetId={table.sheetId} />
    </div>
  );
}

function DictionaryPicker({ sheetId }: { sheetId: string }): ReactElement {
  const others = useSurvey((state) => state.sheets).filter(({ id }) => id !== sheetId);
  const dictionary = useSurvey((state) => state.dictionary);
  const used = useSurvey(({ questions }) => questions.filter((it) => it.isFromDictionary).length);
  if (dictionary) {
    return (
      <Note intent={used > 0 ? "success" : "warning"} role="status">
        {used > 0
          ? `${dictionary.name} gives the codes of ${counted(used, "question")}.`
          : `${dictionary.name} gave no question its codes. Check that its names are this sheet's headers.`}{" "}
        <Link inline onClick={() => setDictionary(undefined)}>
          Remove the dictionary
        </Link>
      </Note>
    );
  }
  return (
    <details>
      <summary>Use a dictionary</summary>
      <div className="stack">
        <p className="hint">
          If you have a codebook, an XLSForm, a REDCap data dictionary, or an SPSS or Stata file, its codes and labels
          are used.
        </p>
        <div className="row">
          <FileButton label="Choose a file" accept={READABLE_EXTENSIONS.join()} onFile={openDictionaryFile} />
          {others.length > 0 && (
            <Select
              className="grow"
              aria-label="Dictionary sheet"
              value=""
              onChange={(_, { value }) => openDictionarySheet(value)}
            >
              <option value="">Or a sheet…</option>
              {others.map(({ id, name }) => (
                <option key={id} value={name}>
                  {name}
                </option>
              ))}
            </Select>
          )}
        </div>
      </div>
    </details>
  );
}
