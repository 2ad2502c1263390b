import { cellText, shorten } from "../../../engine/cells";
import { builtInColumns, findLayout } from "../../../engine/tables";
import type { TableSource } from "../../../excel";
import type { BuiltInSource, GridSource } from "../../store/edit/draft";

export const BUILT_IN_TITLES: Readonly<Record<string, string>> = {
  countries: "Countries: names, codes, continents",
  cnt_cnt2: "Country name to 2-letter code",
  cnt_cnt3: "Country name to 3-letter code",
  cnt2_cnt: "2-letter code to country name",
  cnt3_cnt: "3-letter code to country name",
  cnt2_cnt3: "2-letter to 3-letter country code",
  cnt3_cnt2: "3-letter to 2-letter country code",
  us_states: "US states: names, abbreviations",
  months: "Months to 1–12",
  weekdays: "Weekdays to 1–7",
  yes_no: "Yes and no to 1 and 0",
  agree5: "Agreement to 1–5",
  agree7: "Agreement to 1–7",
};

/** Tells one table from another, as the value of an option. */
export function sourceId(source: TableSource): string {
  if (source.kind === "range") return "range";
  return source.kind === "name" ? `name:${source.sheetName ?? ""}!${source.name}` : `table:${source.name}`;
}

export interface ColumnChoices {
  readonly choices: readonly { readonly value: string | number; readonly label: string }[];
  /** What is searched and returned while nothing is chosen. */
  readonly usualKey: string;
  readonly usualColumn: string;
}

/** A table's columns go by number: naming one by its top cell would turn a row of data into a header. */
export function columnChoices(source: GridSource | BuiltInSource): ColumnChoices {
  if (source.kind === "built-in") {
    const choices = builtInColumns(source.name).map((name) => ({ value: name, label: name }));
    return { choices, usualKey: "Automatic", usualColumn: "Automatic" };
  }
  const { grid } = source;
  const { header, keyColumn, outputColumn } = findLayout(grid);
  const choices = (header ?? grid[0] ?? []).map((cell, index) => ({
    value: index + 1,
    label: header && cell !== null ? shorten(cellText(cell)) : `${index + 1}: ${shorten(cellText(cell))}`,
  }));
  const key = typeof source.key === "number" ? source.key - 1 : keyColumn;
  const usual = (index: number): string => `${choices[index]?.label ?? ""} (automatic)`;
  return { choices, usualKey: usual(keyColumn), usualColumn: usual(key === outputColumn ? keyColumn : outputColumn) };
}
