export {
  CellError,
  INVALID_VALUE,
  isError,
  isMissing,
  NOT_AVAILABLE,
  sameCell,
  toCell,
  type Cell,
  type Grid,
  type Value,
} from "./cell";
export { isoToSerial, serialToIso } from "./dates";
export { numberIn, numbersOf, numeralValue, plainNumber, powerOfTen, toFifteenDigits } from "./numbers";
export { compareCells } from "./order";
export { CellMap, type Count } from "./tally";
export { cellText, counted, grouped, listed, quoteCell, shorten } from "./text";
export { tidy } from "./tidy";
export { readTypedNumbers } from "./typed-numbers";
