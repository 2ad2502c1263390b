import { CellError, type Cell } from "../../engine/cells";
import type { FormattedCell } from "../contents";
import { memoize } from "../memoize";
import { type DateOrder, hasYearLast, readDate } from "./dates";
import { type Decimal, readNumber } from "./numbers";

/** How the fields of one column are read. With no decimal mark or date order, the fields that need one stay text. */
export interface ColumnType {
  readonly decimal?: Decimal;
  readonly dateOrder?: DateOrder;
  /** Set where reading numbers would merge two spellings, such as 1.1 and 1.10. */
  readonly noNumbers?: boolean;
  /** Set where every comma stands in a field such as 1,2, which could also be two ticked codes. */
  readonly mayListCodes?: boolean;
  /** Set for ids and the like. Rules can match their numbers, but a sheet or a workbook gets them as text. */
  readonly storedAsText?: boolean;
}

const PLAIN_INTEGER = /^(0|-?[1-9]\d{0,14})$/;
const PLAIN_DECIMAL = /^-?(0|[1-9]\d{0,14})\.\d*[1-9]$/;
/** Most text fails this at its first character. */
const MAY_BE_TYPED = /^\s*([-+−.,#\d]|(true|false)\s*$|[a-z]{3,9}\.? \d)/i;
const ERROR = /^#(N\/A|VALUE!|REF!|DIV\/0!|NUM!|NAME\?|NULL!)$/;
/** Nothing longer is a number or a date. */
const MAX_TYPED_LENGTH = 64;
/** V8 copies a slice up to this length. A longer one is a view into its chunk of the file. */
const MAX_COPIED_LENGTH = 12;

export const isPlainInteger = (field: string): boolean => PLAIN_INTEGER.test(field);
/** With a point, no last zero and no more digits than Excel shows. */
export const isPlainDecimal = (field: string): boolean => field.length <= 16 && PLAIN_DECIMAL.test(field);
export const mayBeTyped = (field: string): boolean => field.length <= MAX_TYPED_LENGTH && MAY_BE_TYPED.test(field);

/** A copy of a field that can be kept without keeping its whole chunk of the file. */
export const detached = (field: string): string => (field.length > MAX_COPIED_LENGTH ? ` ${field}`.slice(1) : field);

export type FieldReader = (field: string) => FormattedCell;

/** Reads one column's fields much as Excel would, except that what Excel would damage stays text. */
export function fieldReader(type: ColumnType): FieldReader {
  const cached = memoize((field) => readTyped(field, type));
  return (field) => {
    if (field === "") return { cell: null };
    if (!type.noNumbers && (isPlainInteger(field) || (type.decimal === "point" && isPlainDecimal(field)))) {
      return { cell: Number(field) };
    }
    if (!mayBeTyped(field)) return { cell: detached(field) };
    return field.length <= MAX_COPIED_LENGTH ? cached(field) : readTyped(detached(field), type);
  };
}

/** A field that stands alone, such as a header or the value of a flag: a date stays text. */
export function readLoneField(field: string): Cell {
  const { cell } = fieldReader({ decimal: field.includes(",") ? undefined : "point" })(field);
  return typeof cell === "number" && !readNumber(field.trim(), "point") ? field : cell;
}

function readTyped(field: string, { decimal, dateOrder, noNumbers }: ColumnType): FormattedCell {
  const text = field.trim();
  if (/^\d{4}-/.test(text)) return asDate(text, dateOrder) ?? { cell: field };
  if (/^(true|false)$/i.test(text)) return { cell: text.toLowerCase() === "true" };
  if (ERROR.test(text)) return { cell: new CellError(text) };
  return (noNumbers ? undefined : asNumber(text, decimal)) ?? asDate(text, dateOrder) ?? { cell: field };
}

/** Whether a field's number depends on the decimal mark. That of 1.5 does not, since it has only one reading. */
export function needsDecimal(text: string): boolean {
  if (!/[.,]/.test(text)) return false;
  const [point, comma] = [readNumber(text, "point"), readNumber(text, "comma")];
  return point?.cell !== comma?.cell && (comma !== undefined || text.includes(","));
}

export function needsDateOrder(text: string): boolean {
  return hasYearLast(text) && readDate(text, "dmy")?.cell !== readDate(text, "mdy")?.cell;
}

export function asNumber(text: string, decimal: Decimal | undefined): ReturnType<typeof readNumber> {
  if (decimal === "point" || !needsDecimal(text)) return readNumber(text, "point");
  return decimal && readNumber(text, decimal);
}

function asDate(text: string, order: DateOrder | undefined): FormattedCell | undefined {
  return order === undefined && needsDateOrder(text) ? undefined : readDate(text, order ?? "dmy");
}
