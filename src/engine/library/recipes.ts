import { toCell, type Cell } from "../cells/cell";
import { datasetOf, findHeader, HEADER_SEARCH_ROWS } from "../dataset/header";
import { Mistake } from "../mistake";
import { bind, inputColumns, missingCodeWarnings, requireBound, someRowsWarning } from "../steps/bind";
import { codebook } from "../steps/codebook";
import { parseRecipe, printRecipe } from "../steps/format";
import { newValues, savedSteps } from "../steps/report";
import { runWhole } from "../steps/whole";
import { toGrid } from "./inputs";
import type { Input, RecipeOptions, RecipeResult } from "./types";

const TWO_ROWS = "Two rows were read as the header. If the second is data, give the option headerRows: 1.";

/** Replays a recipe, as text or as parsed JSON, on rows of cells that start with their header. */
export function runRecipe(
  recipe: string | object,
  rows: readonly (readonly Input[])[],
  options: RecipeOptions = {},
): RecipeResult {
  const { steps } = parseRecipe(typeof recipe === "string" ? recipe : (JSON.stringify(recipe) ?? ""));
  if (!Array.isArray(rows) || !rows.every(Array.isArray))
    throw new Mistake("rows must be an array of arrays, with the header first.");
  const grid = toGrid(rows);
  const wanted = inputColumns(steps).map(({ name }) => name);
  const { headerRows } = options;
  const asked = headerRows === undefined ? undefined : headerRows > 0 ? { row: 0, rows: headerRows } : null;
  const header = asked === undefined ? findHeader(grid.slice(0, 2 * HEADER_SEARCH_ROWS), wanted) : asked;
  const data = datasetOf(grid, header);
  const settings = { is1904: Number(options.dates) === 1904 };
  const program = requireBound(bind(steps, data.columns, settings));
  const { report, cells } = runWhole(program, data);

  const isCoded = program.coded.length > 0;
  const table = isCoded ? program.coded : program.columns;
  const columns = table.map(cells);
  const above = isCoded ? [[]] : grid.slice(0, header ? header.row + header.rows : 0);
  const headerCell = (row: number, index: number): Cell =>
    table[index]!.isNew
      ? row === (isCoded ? 0 : header!.row)
        ? toCell(table[index]!.name)
        : null
      : grid[row]![index]!;
  const saved = savedSteps(report);
  return {
    rows: [
      ...above.map((_, row) => table.map((_, index) => headerCell(row, index))),
      ...(columns[0] ?? []).map((_, row) => columns.map((column) => column[row]!)),
    ],
    codebook: codebook(bind(saved, data.columns, settings)).map((row) => [...row]),
    recipe: printRecipe({ steps: saved }),
    newValues: report.steps.flatMap(({ bound, operations }) =>
      operations.flatMap((it) =>
        newValues(bound, it).map(({ from, count }) => ({ column: it.operation.inputs[0]!.name, value: from, count })),
      ),
    ),
    warnings: [
      asked === undefined && header?.rows === 2 ? TWO_ROWS : [],
      someRowsWarning(steps) ?? [],
      program.problems.map(({ message }) => message),
      missingCodeWarnings(program),
    ].flat(),
  };
}
