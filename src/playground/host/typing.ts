import { CellError } from "../../engine/cells";
import type { CellEdit } from "./grid";
import type { Quirks } from "./quirks";

type Entry = Omit<CellEdit, "row" | "column">;

const ERROR = /^#(N\/A|VALUE!|DIV\/0!|NUM!|NAME\?|REF!|NULL!)$/i;
const NUMBER = /^(\$?)([+-]?(?:\d+(?:,\d{3})*\.?\d*|\.\d+)(?:e[+-]?\d+)?)(%?)$/i;
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/** What a cell of this format becomes when an add-in writes to it: Excel reads a string as if it were typed. */
export function enter(given: string | number | boolean, format: string, quirks: Quirks): Entry {
  if (given === "") return { value: null };
  const textCell = format === "@";
  if (typeof given === "boolean") return { value: given };
  if (typeof given === "number") return { value: textCell && quirks.textFormatTurnsNumbers ? String(given) : given };

  const literal = textCell && quirks.textFormatStopsParsing;
  if (given.startsWith("'") && quirks.apostropheMarksText && !(literal && quirks.textFormatKeepsApostrophe)) {
    return { value: given.slice(1) || null };
  }
  const entry = literal ? undefined : parse(given.trim(), quirks);
  if (!entry) return { value: given };
  return format === "General" ? entry : { ...entry, format: undefined };
}

function parse(text: string, quirks: Quirks): Entry | undefined {
  if (/^(true|false)$/i.test(text)) return { value: text.length === 4 };
  if (ERROR.test(text)) return quirks.errorsAreParsed ? { value: new CellError(text.toUpperCase()) } : undefined;
  const [, currency, digits, percent] = NUMBER.exec(text) ?? [];
  if (digits) {
    const value = Number(Number(digits.replaceAll(",", "")).toPrecision(15));
    if (percent) return { value: value / 100, format: "0%" };
    if (Number.isFinite(value)) return { value, format: currency ? "$#,##0.00" : undefined };
  }
  if (/^[=+\-@]./s.test(text)) return { formula: text.startsWith("=") ? text : `=${text}` };
  return parseDateOrTime(text);
}

function parseDateOrTime(text: string): Entry | undefined {
  const thisYear = new Date().getFullYear();
  const numbers = text.split(/[-/:]/).map(Number) as [number, number, number?];
  const [first, second, third] = numbers;
  if (/^\d{1,2}:[0-5]\d$/.test(text)) return { value: (first * 60 + second) / 1440, format: "h:mm" };
  if (/^\d{4}-\d\d?-\d\d?$/.test(text)) return day(first, second, third!, "yyyy-mm-dd");
  if (/^\d\d?[-/]\d\d?[-/]\d{4}$/.test(text)) return day(third!, first, second, "m/d/yyyy");
  if (/^\d\d?[-/]\d\d?$/.test(text)) return day(thisYear, first, second, "d-mmm");
  const [, month, date] = /^([a-z]{3})[ -]?(\d\d?)$/i.exec(text) ?? [];
  return month ? day(thisYear, MONTHS.indexOf(month.toLowerCase()) + 1, Number(date), "d-mmm") : undefined;
}

function day(year: number, month: number, date: number, format: string): Entry | undefined {
  const moment = new Date(Date.UTC(year, month - 1, date));
  if (moment.getUTCMonth() !== month - 1) return undefined;
  return { value: (moment.getTime() - Date.UTC(1899, 11, 30)) / 86_400_000, format };
}
