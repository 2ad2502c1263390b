import { CellError, isError, type Cell } from "../../src/engine/cells/cell";
import { fullAddress, parseAddress } from "../../src/excel/address";
import type { Host } from "../../src/playground/host";
import type { PlainGrid } from "./excel-grid";

/** Ways in which Excel's calculation may differ from build to build. */
export const LIKELY_CALCULATION = {
  blanksAsZero: false,
  givesAddresses: true,
  oneErrorSpoilsSpill: false,
  mostCellsSpilled: Infinity,
  namedLambdas: true,
  skippedAsZero: false,
};

const PARAMETER_COUNTS = { RECODE: 6, LOOKUP: 6, RECODE2INT: 5, SEQ: 2 };

/**
 * Just enough calculation for the plain grid: an error literal, or one call of a RECODER function or a named LAMBDA
 * on references and literals. Each formula is worked out once, when it is written.
 */
export function calculateFormulas(grid: PlainGrid, host: Host, ways: typeof LIKELY_CALCULATION) {
  async function evaluate(sheetName: string, formula: string): Promise<Cell[][]> {
    if (formula.startsWith("=#")) return [[new CellError(formula.slice(1))]];
    const [, name = "", list = ""] = /^=([\w.]+)\((.*)\)$/s.exec(formula) ?? [];
    const texts = [...`${list},`.matchAll(/((?:"[^"]*"|[^",])*),/g)].map((match) => match[1].trim());

    const lambda = grid.names().find((defined) => defined.name === name)?.formula;
    const [, parameter, body] = /^=LAMBDA\((\w+),\s*(.*)\)$/s.exec(lambda ?? "") ?? [];
    if (body && ways.namedLambdas) return evaluate(sheetName, `=${body.replaceAll(parameter, texts[0])}`);

    const id = name.replace(/^RECODER\./, "");
    if (!(id in PARAMETER_COUNTS)) return [[new CellError("#NAME?")]];
    const given = Array.from({ length: PARAMETER_COUNTS[id] }, (_, index) => argument(sheetName, texts[index]));
    const values = given.map(({ value }) => value);
    const parameterAddresses = ways.givesAddresses ? given.map(({ address }) => address) : [];
    const result = await host.callFunction(id, values, { parameterAddresses });
    if (result.flat().length > ways.mostCellsSpilled) return [[new CellError("#CALC!")]];
    const error = result.flat().find(isError);
    return error && ways.oneErrorSpoilsSpill ? [[error]] : result;
  }

  function argument(sheetName: string, text?: string): { value: Cell[][] | null; address?: string } {
    if (!text) return { value: text === "" && ways.skippedAsZero ? [[0]] : null };
    const reference = parseAddress(grid.names().find((defined) => defined.name === text)?.formula ?? text);
    if (!reference) return { value: [[text.startsWith('"') ? text.slice(1, -1).replaceAll('""', '"') : Number(text)]] };
    const address = fullAddress(reference.sheetName ?? sheetName, reference.area, "");
    return {
      address,
      value: grid.values(address).map((row) => row.map((cell) => cell ?? (ways.blanksAsZero ? 0 : null))),
    };
  }

  grid.onFormula = async (sheetId, row, column, formula) => {
    const show = (line: number, offset: number, value: Cell, spill: boolean) =>
      grid.put(sheetId, row + line, column + offset, {
        ...grid.cell(sheetId, row + line, column + offset),
        value,
        spill,
      });
    show(0, 0, new CellError(formula.startsWith("=#") ? formula.slice(1) : "#BUSY!"), false);
    const result = await evaluate(grid.sheet(sheetId).name, formula);
    if (!grid.sheet(sheetId) || grid.cell(sheetId, row, column)?.formula !== formula) return;
    const spill = result.length * result[0].length > 1;
    result.forEach((cells, line) => cells.forEach((cell, offset) => show(line, offset, cell, spill)));
  };
}
