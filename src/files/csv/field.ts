import { CellError } from "../../engine/cells";
import type { FormattedCell } from "../contents";
import { remembering } from "../remembering";
import { type DateOrder, hasYearLast, readDate } from "./dates";
import { type Decimal, readNumber } from "./numbers";

/** A column's habits, asked for only by a field whose meaning hangs on them. With no answer, the field stays text. */
export interface Habits {
  decimal(field: string): Decimal | undefined;
  dateOrder(field: string): DateOrder | undefined;
}

const SMALL_INTEGER = /^(0|-?[1-9]\d{0,14})$/;
const PLAIN_DECIMAL = /^-?(0|[1-9]\d{0,14})\.\d{0,20}[1-9]$/;
const MAY_BE_THOUSANDS = /^-?[1-9]\d{0,2}\.\d{3}$/;
/** Most text fails this at its first character. */
const MAY_BE_TYPED = /^\s*([-−.#\d]|(true|false)\s*$|[a-z]{3,9}\.? \d)/i;
const ERROR = /^#(N\/A|VALUE!|REF!|DIV\/0!|NUM!|NAME\?|NULL!)$/;
/** Nothing longer is a number or a date. */
const MAX_TYPED_LENGTH = 64;

/** A longer field is a view into its chunk of the file, and remembering it would keep the whole chunk. */
const MAX_REMEMBERED_LENGTH = 12;

export type FieldReader = (field: string) => FormattedCell;

/** Reads one column's fields much as Excel would, except that what Excel would damage stays text. */
export function fieldReader(habits: Habits): FieldReader {
  const recall = remembering((field) => readTyped(field, habits));
  return (field) => {
    if (field === "") return { cell: null };
    if (SMALL_INTEGER.test(field)) return { cell: Number(field) };
    if (field.length > MAX_TYPED_LENGTH || !MAY_BE_TYPED.test(field)) return { cell: field };
    if (PLAIN_DECIMAL.test(field) && (!MAY_BE_THOUSANDS.test(field) || habits.decimal(field) === "point")) {
      return { cell: Number(field) };
    }
    return field.length <= MAX_REMEMBERED_LENGTH ? recall(field) : readTyped(field, habits);
  };
}

function readTyped(field: string, habits: Habits): FormattedCell {
  const text = field.trim();
  if (/^\d{4}-/.test(text)) return asDate(text, habits) ?? { cell: field };
  if (/^(true|false)$/i.test(text)) return { cell: text.toLowerCase() === "true" };
  if (ERROR.test(text)) return { cell: new CellError(text) };
  return asNumber(text, habits) ?? asDate(text, habits) ?? { cell: field };
}

function asNumber(text: string, habits: Habits): FormattedCell | undefined {
  const readings = { point: readNumber(text, "point"), comma: readNumber(text, "comma") };
  if (readings.point?.cell === readings.comma?.cell || (!readings.comma && !text.includes(","))) return readings.point;
  const decimal = habits.decimal(text);
  return decimal && readings[decimal];
}

function asDate(text: string, habits: Habits): FormattedCell | undefined {
  if (!hasYearLast(text)) return readDate(text, "dmy");
  const readings = { dmy: readDate(text, "dmy"), mdy: readDate(text, "mdy") };
  if (readings.dmy?.cell === readings.mdy?.cell) return readings.dmy;
  const order = habits.dateOrder(text);
  return order && readings[order];
}
