import type { Cell, Grid, Value } from "../cells/cell";
import { cellText } from "../cells/text";
import { tidy } from "../cells/tidy";
import { parseChoice } from "../notation/commands/labels";

export interface FieldChoice {
  readonly code: Value;
  readonly label: string;
}

/** What a data dictionary says about one question. */
export interface Field {
  readonly name: string;
  readonly wording: string;
  /** In the dictionary's own words, such as `radio` or `integer`. Empty if it has no types. */
  readonly type: string;
  /** Several choices may be ticked. */
  readonly multiple: boolean;
  readonly choices: readonly FieldChoice[];
  /** The codes that a codebook marks TRUE under `missing`. */
  readonly missingCodes?: readonly Value[];
}

/** The headers of a downloaded dictionary, and those of REDCap's API. */
export const REDCAP_HEADERS = [
  ["variable / field name", "choices, calculations, or slider labels", "field type", "field label"],
  ["field_name", "select_choices_or_calculations", "field_type", "field_label"],
] as const;

const FIXED_CHOICES = new Map([
  ["yesno", "1, Yes | 0, No"],
  ["truefalse", "1, True | 0, False"],
]);
/** Other types keep a formula, a query or a slider's ends in the column of choices. */
const TYPES_WITH_CHOICES = ["radio", "dropdown", "checkbox", ""];

/** Undefined unless the table is a REDCap data dictionary. */
export function redcapFields(grid: Grid, headerRow: number | undefined): Field[] | undefined {
  if (headerRow === undefined) return undefined;
  const names = grid[headerRow]!.map((cell) => tidy(cellText(cell)));
  const headers = REDCAP_HEADERS.find(([name, choices]) => names.includes(name) && names.includes(choices));
  if (!headers) return undefined;
  return grid.slice(headerRow + 1).flatMap((row) => {
    const [name = "", list = "", type = "", wording = ""] = headers.map((header) =>
      cellText(row[names.indexOf(header)] ?? null).trim(),
    );
    const choices = parseChoices(FIXED_CHOICES.get(type) ?? (TYPES_WITH_CHOICES.includes(type) ? list : ""));
    return name ? { name, wording, type, multiple: type === "checkbox", choices } : [];
  });
}

function parseChoices(list: string): FieldChoice[] {
  return list.split(list.includes("|") ? "|" : "\n").flatMap((choice) => parseChoice(choice) ?? []);
}

/** The fields as an ordinary codebook. An export has a 1/0 column for each choice of a checkbox, so those are listed too. */
export function redcapCodebook(fields: readonly Field[]): Grid {
  const rows = fields.flatMap(({ name, multiple, choices }): Cell[][] => [
    ...choices.map(({ code, label }) => [name, code, label || null]),
    ...(multiple ? choices : []).flatMap(({ code }) => [
      [checkboxColumn(name, code), 0, "Unchecked"],
      [checkboxColumn(name, code), 1, "Checked"],
    ]),
  ]);
  return [["variable", "code", "label"], ...rows];
}

export function checkboxColumn(field: string, code: Value): string {
  return `${field}___${cellText(code).toLowerCase().replace(/\W/g, "_")}`;
}
