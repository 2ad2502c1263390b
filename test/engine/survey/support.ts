import { datasetOf } from "../../../src/engine/dataset/header";
import { bind, requireBound } from "../../../src/engine/steps/bind";
import { codebook } from "../../../src/engine/steps/codebook";
import { runWhole } from "../../../src/engine/steps/whole";
import { questionsOf } from "../../../src/engine/survey/propose";
import { surveySteps } from "../../../src/engine/survey/steps";

const toCell = (text) => (text === "" ? null : /^-?(0|[1-9]\d*)$/.test(text) ? Number(text) : text);

/** An export, written a column a line: header cells, then data, separated by `|`. Inside a cell, `¦` is `|`. */
export function exportOf(text) {
  const columns = text
    .trim()
    .split("\n")
    .map((line) => line.split("|").map((cell) => toCell(cell.trim().replaceAll("¦", "|"))));
  const height = Math.max(...columns.map(({ length }) => length));
  return Array.from({ length: height }, (_, row) => columns.map((cells) => cells[row] ?? null));
}

export const dataOf = (text, headerRows = 1) => datasetOf(exportOf(text), { row: 0, rows: headerRows });

export function runSteps(steps, data, isFirstRun = true) {
  const program = requireBound(bind(steps, data.columns));
  const result = runWhole(program, data, { isFirstRun });
  const [header, ...rows] = codebook(program);
  return {
    variables: program.coded,
    report: result.report,
    cells: Object.fromEntries(program.coded.map((column) => [column.name, result.cells(column)])),
    book: rows.map((row) => Object.fromEntries(header.map((key, index) => [key, row[index]]))),
  };
}

export function code(data, questions = questionsOf(data)) {
  const coded = runSteps(surveySteps(questions), data);
  /** A line for each variable: its name, its kind and its cells, with a dot for a blank. */
  const lines = coded.variables.map(
    ({ name, kind }) => `${name} ${kind}: ${coded.cells[name].map((cell) => cell ?? ".").join(" ")}`,
  );
  return { ...coded, questions, lines };
}
