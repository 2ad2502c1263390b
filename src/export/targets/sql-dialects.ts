import type { Pattern } from "../../engine/rules";
import { asWord, byteLength, clip } from "../plan/names";
import type { TargetLanguage } from "../plan/plan";
import { backslashed, pieces } from "../print/text";
import { DIALECT_NAMES, type Dialect } from "../settings";

/** Where the dialects differ. */
export interface SqlDialect extends TargetLanguage {
  readonly id: Dialect;
  identifier(name: string): string;
  text(text: string): string;
  readonly types: { number: string; text: string; date: string };
  /** A CSV file's numbers and dates are text in it, and a cast that fails gives no error. */
  readonly isUntyped?: boolean;
  /** Its CSV reader makes TRUE and FALSE of Yes and No. */
  readonly readsYesAsTrue?: boolean;
  pattern(text: string, kind: Pattern["kind"], literal: string): string;
  /** NULL for text that is not a number. */
  toNumber(text: string): string;
  toText(number: string): string;
  daysSince1970(date: string): string;
  /** An expression that stops the query with a message. */
  stop(message: string): string;
  /** As a window function. Without one, quantiles need a subquery. */
  quantile?(numbers: string, probability: number): string;
}

const PATTERN_FUNCTIONS = { contains: "contains", starts: "starts_with", ends: "ends_with" };
const trim = (text: string): string => text.replace(/^ +| +$/g, "");
const readsIsoDates = (format: string): boolean => /^%Y-%m-%d([ T]%H:%M:%S)?$/.test(format);

function doubled(name: string, quote: string): string {
  // Only for the check that the name can be written at all.
  pieces(name, "SQL");
  return quote + name.replaceAll(quote, quote + quote) + quote;
}

/** A standard literal, with what cannot be seen joined on by a function. */
function joined(text: string, character: string): string {
  const parts = pieces(text, "SQL").map((part) =>
    typeof part === "string" ? doubled(part, "'") : `${character}(${part})`,
  );
  return parts.length > 1 ? `(${parts.join(" || ")})` : (parts[0] ?? "''");
}

const postgresql: SqlDialect = {
  id: "postgresql",
  name: DIALECT_NAMES.postgresql,
  onlyAdds: true,
  names: { allows: (name) => byteLength(name) <= 63, adapt: (name, suffix) => clip(name, 63 - suffix.length) + suffix },
  trim,
  readsDates: (format) => !format.includes("%y"),
  identifier: (name) => doubled(name, '"'),
  text: (text) =>
    pieces(text, "SQL", "\\\\").every((part) => typeof part === "string")
      ? doubled(text, "'")
      : `E${backslashed(text, "'", "SQL")}`,
  types: { number: "DOUBLE PRECISION", text: "TEXT", date: "TIMESTAMP" },
  pattern(text, kind, literal) {
    if (kind === "contains") return `strpos(${text}, ${literal}) > 0`;
    return `${kind === "starts" ? "left" : "right"}(${text}, length(${literal})) = ${literal}`;
  },
  toNumber: (text) =>
    `CAST(substring(${text} FROM '^ *[+-]?(?:[0-9]+[.]?[0-9]*|[.][0-9]+)(?:[eE][+-]?[0-9][0-9]?)? *$') AS DOUBLE PRECISION)`,
  toText: (number) => `CAST(CAST(CAST(${number} AS DOUBLE PRECISION) AS NUMERIC) AS TEXT)`,
  daysSince1970: (date) => `CAST(EXTRACT(EPOCH FROM ${date}) AS DOUBLE PRECISION) / 86400`,
  stop: (message) => `CAST(${message} AS INTEGER)`,
};

const sqlite: SqlDialect = {
  id: "sqlite",
  name: DIALECT_NAMES.sqlite,
  onlyAdds: true,
  ignoresCase: true,
  lacksLogicals: true,
  isUntyped: true,
  trim,
  lowers: "ascii",
  readsDates: (format) => /^%Y-%m-%d([ T]%H:%M(:%S)?)?$|^%[dm].%[dm].%Y$/.test(format),
  // In double quotes, a misspelled name would be taken for text.
  identifier: (name) => doubled(name, "`"),
  text: (text) => joined(text, "char"),
  types: { number: "REAL", text: "TEXT", date: "TEXT" },
  pattern: (text, kind, literal) =>
    kind === "ends"
      ? `substr(${text}, -length(${literal})) = ${literal}`
      : `instr(${text}, ${literal}) ${kind === "starts" ? "= 1" : "> 0"}`,
  toNumber: (text) => `iif(CAST(${text} AS REAL) = ${text}, CAST(${text} AS REAL), NULL)`,
  toText: (number) => `iif(${number} IS NULL, NULL, printf('%.15g', ${number}))`,
  daysSince1970: (date) => `strftime('%s', ${date}) / 86400.0`,
  stop: (message) => `json_extract('{}', ${message})`,
};

const duckdb: SqlDialect = {
  id: "duckdb",
  name: DIALECT_NAMES.duckdb,
  ignoresCase: true,
  readsYesAsTrue: true,
  trim: (text) => text.replace(/^\p{Zs}+|\p{Zs}+$/gu, ""),
  lowers: "all",
  readsDates: () => true,
  identifier: (name) => doubled(name, '"'),
  text: (text) => joined(text, "chr"),
  types: { number: "DOUBLE", text: "VARCHAR", date: "TIMESTAMP" },
  pattern: (text, kind, literal) => `${PATTERN_FUNCTIONS[kind]}(${text}, ${literal})`,
  toNumber: (text) => `TRY_CAST(${text} AS DOUBLE)`,
  toText: (number) => `printf('%.15g', CAST(${number} AS DOUBLE) + 0)`,
  daysSince1970: (date) => `epoch(${date}) / 86400.0`,
  stop: (message) => `error(${message})`,
  quantile: (numbers, probability) => `quantile_cont(${numbers}, ${probability})`,
};

const spark: SqlDialect = {
  id: "spark",
  name: DIALECT_NAMES.spark,
  onlyAdds: true,
  ignoresCase: true,
  isUntyped: true,
  // Spark fills in ${…} before it reads a statement, even inside quotes.
  names: { allows: (name) => !name.includes("${"), adapt: (name, suffix) => name.replaceAll("${", "_{") + suffix },
  trim,
  lowers: "all",
  readsDates: readsIsoDates,
  identifier: (name) => doubled(name, "`"),
  text: (text) => backslashed(text, "'", "SQL").replaceAll("${", "\\u0024{"),
  types: { number: "DOUBLE", text: "STRING", date: "TIMESTAMP" },
  pattern: (text, kind, literal) => `${PATTERN_FUNCTIONS[kind].replace("_", "")}(${text}, ${literal})`,
  toNumber: (text) => `TRY_CAST(${text} AS DOUBLE)`,
  toText: (number) => `format_number(${number}, '0.#########')`,
  daysSince1970: (date) =>
    `(unix_date(CAST(${date} AS DATE)) + (hour(${date}) * 3600 + minute(${date}) * 60 + second(${date})) / 86400)`,
  stop: (message) => `raise_error(${message})`,
  quantile: (numbers, probability) => `percentile(${numbers}, ${probability})`,
};

const bigquery: SqlDialect = {
  id: "bigquery",
  name: DIALECT_NAMES.bigquery,
  ignoresCase: true,
  readsYesAsTrue: true,
  names: {
    allows: (name) => /^[\p{L}\p{N}\p{M}\p{Pc}\p{Pd}&%=+:'<>#| ]{1,300}$/u.test(name),
    adapt: (name, suffix) => clip(asWord(name), 300 - suffix.length) + suffix,
  },
  trim: (text) => text.replace(/^\p{White_Space}+|\p{White_Space}+$/gu, ""),
  lowers: "all",
  readsDates: readsIsoDates,
  identifier: (name) => backslashed(name, "`", "SQL"),
  text: (text) => backslashed(text, "'", "SQL"),
  types: { number: "FLOAT64", text: "STRING", date: "DATETIME" },
  pattern: (text, kind, literal) =>
    kind === "contains"
      ? `STRPOS(${text}, ${literal}) > 0`
      : `${PATTERN_FUNCTIONS[kind].toUpperCase()}(${text}, ${literal})`,
  toNumber: (text) => `SAFE_CAST(${text} AS FLOAT64)`,
  toText: (number) => `FORMAT('%.15g', CAST(${number} AS FLOAT64) + 0)`,
  daysSince1970: (date) => `DATETIME_DIFF(${date}, DATETIME '1970-01-01', SECOND) / 86400`,
  stop: (message) => `ERROR(${message})`,
  quantile: (numbers, probability) => `PERCENTILE_CONT(${numbers}, ${probability})`,
};

export const SQL_DIALECTS: Record<Dialect, SqlDialect> = { postgresql, sqlite, duckdb, spark, bigquery };
