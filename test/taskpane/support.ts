import { tallyColumns } from "../../src/taskpane/store/selection/data";
import { EMPTY_DRAFT } from "../../src/taskpane/store/edit/draft";
import { previewOf } from "../../src/taskpane/store/preview/preview";

export const noPause = async () => {};

/** A column as src/excel reads it. */
export function column(cells, more = {}) {
  const none = new Set();
  const place = { sheetId: "1", sheetName: "Data", column: 0, row: 1, name: "x" };
  return { ...place, cells, formats: cells.map(() => "General"), computed: none, hidden: none, leftOut: none, ...more };
}

export const dataOf = (...columns) =>
  tallyColumns(
    columns.map((it) => (Array.isArray(it) ? column(it) : it)),
    noPause,
  );

/** Rule text, a table's rows, or any other source. */
export function draftOf(rules, more = {}) {
  const given = Array.isArray(rules) ? { kind: "table", grid: rules } : rules;
  return { ...EMPTY_DRAFT, source: typeof rules === "string" ? { kind: "text", text: rules } : given, ...more };
}

export async function preview(rules, columns, more = {}, variables = new Map()) {
  return previewOf(draftOf(rules, more), await dataOf(...columns), variables, noPause);
}

/** What each column would be, row by row. */
export const resultsOf = ({ outcomes }) =>
  outcomes.map(({ column, results }) => [...column.places].map((place) => results[place]));
