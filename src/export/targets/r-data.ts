import type { CodePlan } from "../plan/plan";
import type { CodeColumn } from "../plan/terms";
import { hasNamesOnTop, losesSpelling } from "../print/facts";
import { backslashed, BREAK, COMMA } from "../print/text";

/** How R reads a file, and finds its columns. */

const RESERVED = /^(if|else|repeat|while|function|for|in|next|break|TRUE|FALSE|NULL|Inf|NaN|NA(_\w+_)?)$/;

export const quote = (text: string): string => backslashed(text, '"', "R");
export const vector = (items: readonly string[]): string =>
  items.length === 1 ? items[0]! : `c(${items.join(COMMA)})`;
export const check = (message: string, test: string): string => `stopifnot(${quote(message)} =${BREAK}${test})`;
const isName = (name: string): boolean => /^[a-z][\w.]*$/i.test(name) && !RESERVED.test(name);
const namesOf = (columns: readonly CodeColumn[]): string => vector(columns.map(({ name }) => quote(name)));

export function place({ name, isCoded }: CodeColumn): string {
  return (isCoded ? "coded" : "df") + (isName(name) ? `$${name}` : `[[${quote(name)}]]`);
}

export const hasTimes = ({ dateFormat = "" }: CodeColumn): boolean => dateFormat.includes("%M");

export function asDate(column: CodeColumn): string {
  if (!column.dateFormat) return `as_time(${place(column)})`;
  const time = `as_time(${place(column)}, ${quote(column.dateFormat)})`;
  return hasTimes(column) ? time : `as.Date(${time})`;
}

/** A CSV file is read as text first, so that nothing is guessed. */
export function readFile(plan: CodePlan): string[] {
  const { given } = plan;
  const { name, kind, skip, hasEmptyRows, sheet, firstColumn = 0, separator = ",", encoding = "utf-8" } = plan.script!;
  if (kind === "sav") return [`df <- haven::read_sav(${quote(name)}, user_na = TRUE)`];
  if (kind === "dta") return [`df <- haven::read_dta(${quote(name)})`];
  if (kind === "xlsx") {
    const options = [
      quote(name),
      `sheet = ${sheet ? quote(sheet) : 1}`,
      `range = readxl::cell_limits(c(${skip + 1}, ${firstColumn + 1}), c(NA, ${firstColumn + given.length}))`,
      "trim_ws = FALSE",
      `col_names = ${namesOf(given)}`,
      `col_types = ${vector(given.map(({ type }) => quote(type === "number" ? "numeric" : type)))}`,
    ];
    const filled = hasEmptyRows ? ["df <- df[rowSums(!is.na(df)) > 0, ]"] : [];
    return [`df <- as.data.frame(readxl::read_excel(${options.join(COMMA)}))`, ...filled];
  }
  const hasNames = hasNamesOnTop(plan);
  const options = [
    quote(name),
    ...(separator === "," ? [] : [`sep = ${quote(separator)}`]),
    `fileEncoding = ${quote(encoding === "utf-8" ? "UTF-8-BOM" : encoding.toUpperCase())}`,
    ...['colClasses = "character"', "na.strings = character()", "check.names = FALSE", "blank.lines.skip = FALSE"],
    ...(hasNames ? [] : ["header = FALSE", `col.names = ${namesOf(given)}`]),
  ];
  const convert = (hasComma: boolean): string[] => {
    const columns = given.filter((it) => it.type === "number" && Boolean(it.hasDecimalComma) === hasComma);
    const how = hasComma ? 'function(x) as_number(sub(",", ".", x))' : "as_number";
    return columns.length === 0 ? [] : [`numbers <- ${namesOf(columns)}`, `df[numbers] <- lapply(df[numbers], ${how})`];
  };
  const above = skip - Number(hasNames);
  return [
    `df <- read.csv(${options.join(COMMA)})`,
    ...(above > 0 ? [`df <- df[-(1:${above}), , drop = FALSE]`] : []),
    ...(hasEmptyRows ? ['df <- df[rowSums(df != "") > 0, ]'] : []),
    ...convert(false),
    ...convert(true),
    ...given.filter(({ type }) => type === "date").map((column) => `${place(column)} <- ${asDate(column)}`),
  ];
}

/** Undoes or reports what `read.csv` and its like may have done to a column. */
export function checkColumn(column: CodeColumn): string[] {
  const { name, type, mustKeep } = column;
  const x = place(column);
  return [
    ...(isName(name) ? [] : [`names(df)[names(df) == make.names(${quote(name)})] <-${BREAK}${quote(name)}`]),
    ...(type === "number" ? [check(`${name} must hold numbers`, `is.numeric(${x}) || all(is.na(${x}))`)] : []),
    ...(losesSpelling(column)
      ? [check(`Read ${name} with colClasses = 'character'`, `is.character(as.vector(${x}))`)]
      : []),
    ...(mustKeep ? [check(`Read ${name} with na.strings = ''`, `!anyNA(${x}) || ${quote(mustKeep)} %in% ${x}`)] : []),
  ];
}
