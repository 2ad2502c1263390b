import Papa from "papaparse";
import initSqlJs from "sql.js";
import { runRecipe } from "../../src/engine";
import { cellText } from "../../src/engine/cells";
import { columnLetters, datasetOf } from "../../src/engine/dataset";
import { bind, printRecipe, requireBound, runWhole } from "../../src/engine/steps";
import { exportCode } from "../../src/export";
import { useFolder } from "../cli/support";
import { usePaneStore } from "../taskpane/driver";

export const transposed = (rows) => (rows[0] ?? []).map((_, at) => rows.map((row) => row[at]));

const asText = (columns) => columns.map((cells) => cells.map(cellText));
const sorted = (columns) => columns.map((cells) => JSON.stringify(cells)).sort();
const csvOf = (rows) => `${Papa.unparse(rows, { newline: "\n" })}\n`;

/**
 * Sends one job through every door. A job has `rows` under `headerRows` rows of header, the `selected` columns, a `step`
 * as the pane edits it, and perhaps `inPlace`, workbook `names`, and the command's `flags`. `want` has the columns of
 * results. Doors put new columns in different places, so tables are compared as sets of columns.
 */
export function useDoors() {
  const pane = usePaneStore();
  const command = useFolder();
  let sqlite;
  beforeAll(async () => (sqlite = await initSqlJs()));

  async function openSheet({ rows, names = {} }) {
    await pane.open(rows);
    await Excel.run(async (context) => {
      for (const [name, value] of Object.entries(names)) context.workbook.names.add(name, `=${value}`);
      await context.sync();
    });
  }

  function sheetRows({ rows }, width) {
    return pane.excel.grid.values(`A1:${columnLetters(width - 1)}${rows.length}`);
  }

  async function throughPane(job, mode, width) {
    await openSheet(job);
    await pane.select(...job.selected.map((at) => `${columnLetters(at)}:${columnLetters(at)}`));
    expect(await pane.apply(job.step, mode)).toEqual({ intent: "success", text: expect.any(String) });
    return sheetRows(job, width);
  }

  async function throughCommand(job, ...flags) {
    const noHeader = job.headerRows === 0 ? ["--header-row", "0"] : [];
    const { status, stdout, stderr } = await command.apply(csvOf(job.rows), ...flags, ...noHeader);
    expect({ status, stderr: status === 0 ? "" : stderr }).toEqual({ status: 0, stderr: "" });
    return Papa.parse(stdout.replace(/\n$/, ""), { delimiter: "," }).data;
  }

  function throughSql(steps, { columns }) {
    const { code } = exportCode(steps, columns, { to: "sql", dialect: "sqlite", query: true });
    const database = new sqlite.Database();
    const names = columns.map(({ name }, at) =>
      columns.some((other, place) => place !== at && other.name === name) ? `${columns[at].group} - ${name}` : name,
    );
    database.run(`CREATE TABLE data (${names.map((name) => `"${name.replaceAll('"', '""')}"`).join(", ")})`);
    for (const row of transposed(columns.map(({ cells }) => cells))) {
      database.run(`INSERT INTO data VALUES (${row.map(() => "?").join(", ")})`, row);
    }
    const [{ values }] = database.exec(code);
    database.close();
    return transposed(values);
  }

  return async function expectEverywhere(job) {
    const { rows, headerRows = 1, selected, inPlace, want, flags } = job;
    const given = transposed(rows.slice(headerRows));
    const table = [...given.filter((_, at) => !inPlace || !selected.includes(at)), ...want];
    const width = table.length;
    const headers = rows.slice(0, headerRows).flat().map(cellText);
    function expectTable(door, found, form = (columns) => columns) {
      expect({ door, columns: sorted(form(transposed(found.slice(headerRows)))) }).toEqual({
        door,
        columns: sorted(form(table)),
      });
      expect(found.slice(0, headerRows).flat().map(cellText)).toEqual(expect.arrayContaining(headers));
    }

    // The plain grid can work out only a single call. The other formulas are tested in the playground.
    const isSingleCall = job.step.source?.kind === "text" && !job.step.where;
    if (!inPlace && isSingleCall) expectTable("formulas", await throughPane(job, "formulas", width));
    expectTable("Apply", await throughPane(job, inPlace ? "replace" : "new-column", width));
    const steps = await pane.history();
    const recipe = printRecipe({ steps });

    await openSheet({ rows });
    expect(await pane.replay(steps)).toEqual({ intent: "success", text: expect.any(String) });
    expectTable("replay", sheetRows(job, width));
    expectTable("library", runRecipe(recipe, rows, headerRows === 0 ? { headerRows } : {}).rows);

    command.write("recipe.json", recipe);
    expectTable("--recipe", await throughCommand(job, "--recipe", "recipe.json"), asText);
    if (flags) {
      if (job.table) command.write("table.csv", csvOf(job.table));
      const columns = selected.flatMap((at) => ["--column", `#${at + 1}`]);
      expectTable("flags", await throughCommand(job, ...columns, ...flags, ...(inPlace ? ["--replace"] : [])), asText);
    }

    const data = datasetOf(rows, headerRows > 0 ? { row: 0, rows: headerRows } : null);
    const program = requireBound(bind(steps, data.columns));
    for (const batchRows of [1, 2, 7]) {
      const { cells } = runWhole(program, data, { batchRows });
      expectTable(`batches of ${batchRows}`, [...rows.slice(0, headerRows), ...transposed(program.columns.map(cells))]);
    }
    expect(asText(throughSql(steps, data))).toEqual(expect.arrayContaining(asText(want)));
  };
}
