import { readColumns, readSelection } from "../../src/excel";
import { startExcel } from "./excel";

/** Gives each test of a file a new workbook in one Excel. The fields are there once the tests run. */
export function useExcel(options?: Parameters<typeof startExcel>[0]) {
  const excel = {} as Awaited<ReturnType<typeof startExcel>>;
  beforeAll(async () => void Object.assign(excel, await startExcel(options)));
  beforeEach(() => excel.newWorkbook());
  afterAll(() => excel.close());

  /** Selects as a user would, and reads the columns under the guessed header. */
  async function select(...addresses: string[]) {
    excel.grid.choose(...addresses);
    return readColumns(await readSelection());
  }
  return { excel, select };
}

/** Cells going down. */
export const down = (...cells) => cells.map((cell) => [cell]);
