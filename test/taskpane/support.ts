import { EMPTY_DRAFT } from "../../src/taskpane/store/edit/draft";
import { previewOf } from "../../src/taskpane/store/preview/preview";
import { resultColumns } from "../../src/taskpane/store/run";
import { tallyColumns } from "../../src/taskpane/store/selection/data";

/** A column as src/excel reads it. */
export function column(cells, more = {}) {
  const none = new Set();
  const place = { sheetId: "1", sheetName: "Data", column: 0, row: 1, name: "x" };
  return { ...place, cells, formats: cells.map(() => "General"), computed: none, hidden: none, leftOut: none, ...more };
}

export function dataOf(...columns) {
  const sources = columns.map((it, index) => ({ ...(Array.isArray(it) ? column(it) : it), index }));
  return tallyColumns({ columns: sources.map(({ name }) => ({ name })) }, sources);
}

/** Rule text, a table's rows, or any other source. */
export function draftOf(rules, more = {}) {
  const given = Array.isArray(rules) ? { kind: "table", grid: rules } : rules;
  return { ...EMPTY_DRAFT, source: typeof rules === "string" ? { kind: "text", text: rules } : given, ...more };
}

export async function preview(rules, columns, more = {}, variables = new Map()) {
  return previewOf({ draft: draftOf(rules, more), data: await dataOf(...columns), variables, inPlace: false });
}

/** What each column would be, row by row. */
export const resultsOf = ({ program, result }) => resultColumns(program).map((it) => result.cells(it));
