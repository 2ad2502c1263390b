import { cellText, isError, type Cell } from "../../../engine/cells";

/** Excel's limit on text written inside a formula. */
export const MAX_LITERAL_LENGTH = 255;

/** A call of a RECODER function. An empty argument is left out. */
export function call(name: string, args: readonly string[]): string {
  const last = args.findLastIndex((argument) => argument !== "");
  return `RECODER.${name}(${args.slice(0, last + 1).join(",")})`;
}

export function literal(cell: Cell | undefined): string {
  if (cell === undefined) return "";
  if (isError(cell)) return cell.code;
  if (cell !== null && typeof cell !== "string") return cellText(cell);
  const pieces = (cell ?? "").match(new RegExp(`.{1,${MAX_LITERAL_LENGTH}}`, "gs")) ?? [""];
  return pieces.map((piece) => `"${piece.replaceAll('"', '""')}"`).join("&");
}

/** One array from rows of parts. Excel 2021 has no HSTACK or VSTACK. */
export function arrayOf(rows: readonly (readonly string[])[]): string {
  const places = rows.map((row, index) => row.map((_, column) => index * row.length + column + 1).join(","));
  return `CHOOSE({${places.join(";")}},${rows.flat().join(",")})`;
}

/** Pairs of each name and its value, so that the formula follows the workbook's names. */
export function variablesArgument(names: readonly string[]): string {
  return names.length === 0 ? "" : arrayOf(names.map((name) => [literal(name), name]));
}

/** Once a formula has passed it on, a blank cell would be 0. */
export function keepingBlanks(address: string): string {
  return `IF(${address}="","",${address})`;
}
