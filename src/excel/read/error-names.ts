import { CellError, isError, type Cell } from "../../engine/cells";
import type { Strip } from "../address";
import { request, stripRange } from "../requests/request";
import { isWriting } from "../requests/write-lock";

/** In the order in which ERROR.TYPE numbers them, from 1. */
export const ERROR_TYPES = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A", "#BUSY!"];

const COMMON_SPELLINGS = {
  "#N/A": "#NV #N/B #N/D #N/D! #I/T #SAKNAS! #PUUTTUU! #HIÁNYZIK #YOK #Н/Д",
  "#VALUE!": "#WERT! #WAARDE! #VALEUR! #¡VALOR! #VALOR! #VALORE!",
  "#DIV/0!": "#DEEL/0! #¡DIV/0!",
  "#REF!": "#BEZUG! #VERW! #¡REF! #RIF!",
  "#NAME?": "#NAAM? #NOM? #¿NOMBRE? #NOME?",
  "#NUM!": "#ZAHL! #GETAL! #NOMBRE! #¡NUM! #NÚM!",
};

const englishNames = new Map(
  Object.entries(COMMON_SPELLINGS).flatMap(([english, all]) => all.split(" ").map((local) => [local, english])),
);

type ReadStrip = Strip & { readonly cells: Cell[] };

const isUnknown = (cell: Cell): cell is CellError => isError(cell) && !ERROR_TYPES.includes(cell.code);

/** Gives errors their English names, in place. Excel may spell them in its own language, and `#NV` is missing too. */
export async function translateErrors(strips: readonly ReadStrip[]): Promise<void> {
  if (isWriting()) await learnSpellings(strips);
  for (const { cells } of strips) {
    cells.forEach((cell, offset) => {
      if (isUnknown(cell)) cells[offset] = new CellError(englishNames.get(cell.code) ?? cell.code);
    });
  }
}

/** Asks for the type of one cell of each new spelling, which office.js marks as a write. */
async function learnSpellings(strips: readonly ReadStrip[]): Promise<void> {
  const examples = new Map<string, Strip>();
  for (const strip of strips) {
    strip.cells.forEach((cell, offset) => {
      if (!isUnknown(cell) || englishNames.has(cell.code) || examples.has(cell.code)) return;
      examples.set(cell.code, { ...strip, row: strip.row + offset, rows: 1 });
    });
  }
  if (examples.size === 0) return;
  const answers = await request((workbook) => {
    const ranges = [...examples.values()].map((cell) => stripRange(workbook, cell).load("values"));
    const types = ranges.map((range) => workbook.functions.error_Type(range).load("value"));
    // By what the cell shows now, as it may have been calculated since.
    return () => ranges.map(({ values }, n) => [String(values[0]![0]), ERROR_TYPES[types[n]!.value - 1]] as const);
  });
  for (const [local, english] of answers) if (english) englishNames.set(local, english);
}
