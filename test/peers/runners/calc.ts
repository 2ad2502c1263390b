import * as XLSX from "@e965/xlsx";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CellError, isError, type Cell } from "../../../src/engine/cells/cell";
import type { NativeFormula } from "../../../src/export";
import { execute } from "../support/peer";

/** Data, and the formulas to fill down beside it. */
export interface Sheet {
  readonly rows: Cell[][];
  readonly formulas: NativeFormula[];
}

/** A file names the functions that came after Excel 2007 with a prefix. */
const NEWER_FUNCTIONS = /("[^"]*")|\b(AGGREGATE|IFNA|IFS|UNICHAR)\(/g;
/** The data starts in column A, the formulas in K, and a lookup in P. */
const [FORMULAS, LOOKUP] = [10, 15];

/** Puts them all on one sheet, one below the other, and has Calc work it out. */
export function calculate(blocks: Sheet[], folder: string): { columns: Cell[][]; formulas: string[] }[] {
  const sheet = XLSX.utils.aoa_to_sheet([]);
  const add = (rows, r: number, c: number) =>
    XLSX.utils.sheet_add_aoa(
      sheet,
      rows.map((row) => row.map((cell) => (isError(cell) ? { t: "e", f: cell.code } : cell))),
      { origin: { r, c } },
    );
  let next = 0;
  const placed = blocks.map(({ rows, formulas }) => {
    const top = next;
    const { header = [], rows: table = [] } = formulas[0].lookup ?? {};
    next += Math.max(rows.length, table.length);
    const lookup = `$P$${top + 1}:$${header.length === 3 ? "R" : "Q"}$${top + table.length}`;
    const column = (index: number) =>
      `$${XLSX.utils.encode_col(index)}$${top + 1}:$${XLSX.utils.encode_col(index)}$${top + rows.length}`;
    const filled = rows.map((_, row) =>
      formulas.map(({ formulaAt }) =>
        formulaAt({ cell: (c) => XLSX.utils.encode_cell({ r: top + row, c }), column, lookup }),
      ),
    );
    add(rows, top, 0);
    add(
      filled.map((row) =>
        row.map((text) => ({
          f: text.slice(1).replace(NEWER_FUNCTIONS, (found, quoted) => quoted ?? `_xlfn.${found}`),
        })),
      ),
      top,
      FORMULAS,
    );
    add(table, top, LOOKUP);
    return { top, formulas: filled[0] };
  });

  writeFileSync(
    join(folder, "cases.xlsx"),
    XLSX.write(XLSX.utils.book_new(sheet, "cases"), { type: "buffer", bookSST: true }),
  );
  const profile = `-env:UserInstallation=file://${folder}/profile`;
  execute("soffice", [profile, "--headless", "--convert-to", "xlsx", "--outdir", "done", "cases.xlsx"], {
    cwd: folder,
  });
  const done = XLSX.read(readFileSync(join(folder, "done/cases.xlsx"))).Sheets.cases;
  return placed.map(({ top, formulas }, at) => ({
    formulas,
    columns: formulas.map((_, index) =>
      blocks[at].rows.map((_, row) => {
        const cell = done[XLSX.utils.encode_cell({ r: top + row, c: FORMULAS + index })];
        return cell?.t === "e" ? new CellError(cell.w) : (cell?.v ?? null);
      }),
    ),
  }));
}
