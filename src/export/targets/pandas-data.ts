import type { CodePlan } from "../plan/plan";
import type { CodeColumn } from "../plan/terms";
import { hasNamesOnTop, losesSpelling } from "../print/facts";
import { backslashed, COMMA } from "../print/text";

/** How pandas reads a file, and finds its columns. */

export const quote = (text: string): string => backslashed(text, '"', "pandas");
export const list = (items: readonly string[]): string => `[${items.join(COMMA)}]`;
export const place = ({ name, isCoded }: CodeColumn): string => `${isCoded ? "coded" : "df"}[${quote(name)}]`;
const namesOf = (columns: readonly CodeColumn[]): string => list(columns.map(({ name }) => quote(name)));

export function asDate(column: CodeColumn): string {
  const x = place(column);
  return `pd.to_datetime(${x}${column.dateFormat ? `.mask(${x} == ""), format=${quote(column.dateFormat)}` : ""})`;
}

/** A CSV file is read as text first, so that nothing is guessed. */
export function readFile(plan: CodePlan): string[] {
  const { given } = plan;
  const { name, kind, skip, sheet, firstColumn = 0, separator = ",", encoding = "utf-8" } = plan.script!;
  if (kind === "sav") return ["import pyreadstat", `df, _ = pyreadstat.read_sav(${quote(name)}, user_missing=True)`];
  if (kind === "dta") return [`df = pd.read_stata(${quote(name)}, convert_categoricals=False)`];
  const filled = plan.script!.hasEmptyRows ? ['df = df[df.ne("").any(axis=1)].reset_index(drop=True)'] : [];
  const byPlace = ["header=None", `skiprows=${skip}`, `names=${namesOf(given)}`];
  if (kind === "xlsx") {
    const where = [
      `sheet_name=${sheet ? quote(sheet) : 0}`,
      `usecols=range(${firstColumn}, ${firstColumn + given.length})`,
    ];
    return [
      `df = pd.read_excel(${[quote(name), ...where, "dtype=object", "keep_default_na=False", ...byPlace].join(COMMA)}).fillna("")`,
      ...filled,
    ];
  }
  const options = [
    quote(name),
    ...(separator === "," ? [] : [`sep=${quote(separator)}`]),
    `encoding=${quote(encoding.replace(/^utf-16.*/, "utf-16"))}`,
    ...["dtype=str", "keep_default_na=False", "skip_blank_lines=False", "index_col=False"],
    ...(hasNamesOnTop(plan) ? (skip > 1 ? [`skiprows=range(1, ${skip})`] : []) : byPlace),
  ];
  const convert = (hasComma: boolean): string[] => {
    const columns = given.filter((it) => it.type === "number" && Boolean(it.hasDecimalComma) === hasComma);
    const text = `df[name]${hasComma ? '.str.replace(",", ".")' : ""}`;
    return columns.length === 0 ? [] : [`for name in ${namesOf(columns)}:`, `    df[name] = pd.to_numeric(${text})`];
  };
  const dates = given.filter(({ type }) => type === "date").map((column) => `${place(column)} = ${asDate(column)}`);
  return [
    `df = pd.read_csv(${options.join(COMMA)}).fillna("")`,
    ...filled,
    ...convert(false),
    ...convert(true),
    ...dates,
  ];
}

/** Reports what `read_csv` may have done to a column. */
export function checkColumn(column: CodeColumn): string[] {
  const { name, mustKeep } = column;
  const x = place(column);
  const check = (test: string, how: string) => [`assert ${test}, ${quote(`Read ${name} with ${how}`)}`];
  return [
    ...(losesSpelling(column) ? check(`not pd.api.types.is_numeric_dtype(${x})`, "dtype=str") : []),
    ...(mustKeep ? check(`${x}.notna().all() or ${x}.eq(${quote(mustKeep)}).any()`, "keep_default_na=False") : []),
  ];
}
