import type { Cell, Grid } from "../cells/cell";
import { plainNumber } from "../cells/numbers";
import { cellText } from "../cells/text";
import { findLayout, headerNames, labelColumn } from "./layout";
import { redcapFields, type FieldChoice, type Field } from "./redcap";
import { rowsByVariable } from "./table";

/**
 * The questions that a file's sheets describe: a REDCap data dictionary, an XLSForm, or a codebook. Of an XLSForm
 * without its `survey` sheet, only the lists of choices are known. Empty if the sheets are none of these.
 */
export function readDictionary(sheets: readonly Grid[]): Field[] {
  const lists = sheets.flatMap(codebookFields);
  const form = sheets.find(isSurveySheet);
  return form ? formFields(form, new Map(lists.map(({ name, choices }) => [name, choices]))) : lists;
}

const textAt = (row: readonly Cell[], column: number): string => cellText(row[column] ?? null).trim();

function codebookFields(grid: Grid): Field[] {
  const layout = findLayout(grid);
  const questionColumn = headerNames(layout.header ?? []).indexOf("question");
  const missingColumn = headerNames(layout.header ?? []).indexOf("missing");
  const isMissingRow = (row: number): boolean => /^true$/i.test(textAt(grid[row]!, missingColumn));
  const choiceIn = (row: readonly Cell[]): FieldChoice[] => {
    const [code, label] = [textAt(row, layout.keyColumn), textAt(row, layout.outputColumn)];
    return code === "" ? [] : [{ code: plainNumber(code) ?? code, label }];
  };
  return (
    redcapFields(grid, layout.headerRow) ??
    [...rowsByVariable(grid, layout)].map(([name, rows]) => ({
      name,
      wording: textAt(grid[rows[0]!]!, questionColumn),
      type: "",
      multiple: false,
      choices: rows.flatMap((row) => choiceIn(grid[row]!)),
      ...(missingColumn >= 0 && {
        missingCodes: rows.filter(isMissingRow).flatMap((row) => choiceIn(grid[row]!).map(({ code }) => code)),
      }),
    }))
  );
}

function isSurveySheet([header = []]: Grid): boolean {
  const names = headerNames(header);
  return names.includes("type") && names.includes("name") && labelColumn(names) >= 0 && !names.includes("list_name");
}

function formFields([header = [], ...rows]: Grid, lists: ReadonlyMap<string, readonly FieldChoice[]>): Field[] {
  const names = headerNames(header);
  return rows.flatMap((row) => {
    const name = textAt(row, names.indexOf("name"));
    const fullType = textAt(row, names.indexOf("type")).replace(/^select (one|multiple)/, "select_$1");
    const [type = "", list = ""] = fullType.split(/\s+/);
    if (name === "" || /^(begin|end)[ _]/.test(fullType)) return [];
    const wording = textAt(row, labelColumn(names));
    return { name, wording, type, multiple: type === "select_multiple", choices: lists.get(list) ?? [] };
  });
}
