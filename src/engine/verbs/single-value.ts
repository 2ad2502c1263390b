import { sameCell, type Cell } from "../cells/cell";
import { quoteCell } from "../cells/text";
import { Mistake } from "../mistake";

/** The one value that all the cells share exactly. */
export function singleValue(values: readonly Cell[], skipBlanks = false): Cell {
  const first = values.find((value) => value !== null);
  if (first === undefined) throw new Mistake("All the cells are blank, so there is no value. Check the range.");
  const other = values.findIndex((value) => value !== null && !sameCell(value, first));
  if (other >= 0) {
    // Two numbers may differ past the 15 digits that Excel shows.
    const [a, b] = [first, values[other]!].map((value) => (typeof value === "number" ? value : quoteCell(value)));
    throw new Mistake(`The cells differ: they contain ${a} and, in cell ${other + 1}, ${b}. Check the range.`);
  }
  const blank = skipBlanks ? -1 : values.indexOf(null);
  if (blank >= 0) throw new Mistake(`Cell ${blank + 1} is blank. To ignore blanks, set skip_blanks to TRUE.`);
  return first;
}
