/** An error value such as `#N/A`. It is data, never thrown. */
export class CellError {
  constructor(
    /** The error as Excel shows it in English. */
    readonly code: string,
    readonly message?: string,
  ) {}

  toString(): string {
    return this.code;
  }
}

export type Value = number | string | boolean;

/** Inside the engine a blank is always `null`; callers turn `""` into it. Dates are numbers. */
export type Cell = Value | null | CellError;

/** Rows of cells, all of one length. */
export type Grid = readonly (readonly Cell[])[];

export const NOT_AVAILABLE = "#N/A";
export const INVALID_VALUE = "#VALUE!";

export function isError(cell: unknown): cell is CellError {
  return cell instanceof CellError;
}

/** Missing means blank or `#N/A`. */
export function isMissing(cell: Cell): boolean {
  return cell === null || (isError(cell) && cell.code === NOT_AVAILABLE);
}

/** Strict sameness: 1 is not "1", and errors agree by code. */
export function sameCell(a: Cell, b: Cell): boolean {
  return a === b || (isError(a) && isError(b) && a.code === b.code);
}

/** Reads anything that Excel or a program may hand over, rich values and Excel's error objects included. */
export function toCell(given: unknown): Cell {
  if (typeof given === "string") return given === "" ? null : given;
  if (typeof given === "number") return Number.isFinite(given) ? given : fromNonFinite(given);
  if (typeof given === "boolean") return given;
  if (given === null || given === undefined) return null;
  return isError(given) ? given : fromObject(given);
}

function fromNonFinite(number: number): Cell {
  return Number.isNaN(number) ? null : new CellError("#NUM!");
}

function fromObject(given: object): Cell {
  const { type, basicType, basicValue, code } = given as Record<string, unknown>;
  const errorCode = typeof code === "string" && code.startsWith("#") ? code : undefined;
  if (errorCode !== undefined) return new CellError(errorCode);
  if (type === "Error" || basicType === "Error") {
    return new CellError(typeof basicValue === "string" ? basicValue : INVALID_VALUE);
  }
  if (basicValue !== undefined && typeof basicValue !== "object") return toCell(basicValue);
  if (type === "Empty") return null;
  return new CellError(INVALID_VALUE, "This is not a number, text, TRUE/FALSE or a blank.");
}
