import type { Value } from "../../engine/cells";
import type { Pattern } from "../../engine/rules";
import { DIALECT_NAMES, type Dialect } from "../choices";
import { asWord, byteLength, clip, type Naming } from "../plan/names";
import type { Traits } from "../plan/plan";
import { bracketed, NUMERAL } from "../print/syntax";
import { backslashed, pieces } from "../print/text";

/** Where the dialects differ. */
export interface SqlDialect extends Traits, Naming {
  identifier(name: string): string;
  text(text: string): string;
  /** The names of its types. */
  readonly double: string;
  readonly string: string;
  pattern(column: string, kind: Pattern["kind"], literal: string): string;
  /** The number that a text spells, or NULL. */
  numeral(column: string): string;
  /** The number to 15 digits, as text. */
  digits(number: string): string;
  /** The same as a number, where casting `digits` will not do. */
  significant?(number: string): string;
  nearest?(number: string): string;
  log10?(number: string): string;
  day?(column: string): string;
  date?(iso: string): string;
  daysSince1970(column: string): string;
  /** As a window function. Without one, quantiles need a subquery. */
  quantile?(numbers: string, probability: number): string;
}

/** For engines without look-ahead. Their casts turn down the second point that this lets through. */
const LOOSE_NUMERAL = "^[+-]?[.]?([0-9][.]?){1,15}$";

const PATTERN_FUNCTIONS = { contains: "contains", starts: "starts_with", ends: "ends_with" };

function doubled(name: string, quote: string): string {
  // Only for the check that the name can be written at all.
  pieces(name, "SQL");
  return quote + name.replaceAll(quote, quote + quote) + quote;
}

/** A standard literal, with what cannot be seen joined on by a function. */
function joined(text: string, language: string, character: string): string {
  const parts = pieces(text, language).map((part) =>
    typeof part === "string" ? doubled(part, "'") : `${character}(${part})`,
  );
  return parts.length === 0 ? "''" : bracketed(parts, " || ");
}

const postgresql: SqlDialect = {
  name: DIALECT_NAMES.postgresql,
  onlyAdds: true,
  names: {
    rule: "has at most 63 bytes",
    allows: (name) => byteLength(name) <= 63,
    adapt: (name, suffix) => clip(name, 63 - suffix.length) + suffix,
  },
  identifier: (name) => doubled(name, '"'),
  text(text) {
    const isPlain = pieces(text, this.name, "\\\\").every((part) => typeof part === "string");
    return isPlain ? doubled(text, "'") : `E${backslashed(text, "'", this.name)}`;
  },
  double: "DOUBLE PRECISION",
  string: "TEXT",
  pattern(column, kind, literal) {
    if (kind === "contains") return `strpos(${column}, ${literal}) > 0`;
    return `${kind === "starts" ? "left" : "right"}(${column}, length(${literal})) = ${literal}`;
  },
  numeral: (column) => `CASE WHEN ${column} ~ '${NUMERAL}' THEN CAST(${column} AS DOUBLE PRECISION) END`,
  digits: (number) => `CAST(CAST(${number} AS NUMERIC) AS TEXT)`,
  significant: (number) => `CAST(CAST(${number} AS NUMERIC) AS DOUBLE PRECISION)`,
  nearest: (number) => `CAST(ROUND(CAST(${number} AS NUMERIC)) AS DOUBLE PRECISION)`,
  daysSince1970: (column) => `CAST(EXTRACT(EPOCH FROM CAST(${column} AS TIMESTAMP)) AS DOUBLE PRECISION) / 86400`,
};

const sqlite: SqlDialect = {
  name: DIALECT_NAMES.sqlite,
  mixesTypes: true,
  onlyAdds: true,
  ignoresCase: true,
  store: (value: Value) => (typeof value === "boolean" ? Number(value) : value),
  // In double quotes, a misspelled name would be taken for text.
  identifier: (name) => doubled(name, "`"),
  text: (text) => joined(text, DIALECT_NAMES.sqlite, "char"),
  double: "REAL",
  string: "TEXT",
  pattern(column, kind, literal) {
    const found = `instr(${column}, ${literal}) ${kind === "starts" ? "= 1" : "> 0"}`;
    const test = kind === "ends" ? `substr(${column}, -length(${literal})) = ${literal}` : found;
    return `typeof(${column}) = 'text' AND ${test}`;
  },
  numeral(column) {
    const digits = `length(replace(ltrim(${column}, '+-'), '.', '')) BETWEEN 1 AND 15`;
    const strays = ["*[^0-9.+-]*", "?*[+-]*", "*.*.*"].map((stray) => `${column} NOT GLOB '${stray}'`);
    const spellsOne = [digits, ...strays].join(" AND ");
    return `CASE WHEN typeof(${column}) <> 'text' OR ${spellsOne} THEN CAST(${column} AS REAL) END`;
  },
  digits: (number) => `CASE WHEN ${number} IS NOT NULL THEN printf('%.15g', ${number}) END`,
  // Its own logarithm of 1000 falls just short of 3.
  log10: (number) => `CAST(printf('%.15g', LOG10(${number})) AS REAL)`,
  day: (column) => `julianday(${column})`,
  date: (iso) => `julianday('${iso}')`,
  daysSince1970: (column) => `strftime('%s', ${column}) / 86400.0`,
};

const duckdb: SqlDialect = {
  name: DIALECT_NAMES.duckdb,
  ignoresCase: true,
  identifier: (name) => doubled(name, '"'),
  text: (text) => joined(text, DIALECT_NAMES.duckdb, "chr"),
  double: "DOUBLE",
  string: "VARCHAR",
  pattern: (column, kind, literal) => `${PATTERN_FUNCTIONS[kind]}(${column}, ${literal})`,
  numeral: (column) => `CASE WHEN regexp_matches(${column}, '${LOOSE_NUMERAL}') THEN TRY_CAST(${column} AS DOUBLE) END`,
  digits: (number) => `printf('%.15g', CAST(${number} AS DOUBLE) + 0)`,
  daysSince1970: (column) => `epoch(CAST(${column} AS TIMESTAMP)) / 86400.0`,
  quantile: (numbers, probability) => `quantile_cont(${numbers}, ${probability})`,
};

const spark: SqlDialect = {
  name: DIALECT_NAMES.spark,
  onlyAdds: true,
  ignoresCase: true,
  // Spark fills in ${…} before it reads a statement, even inside quotes.
  names: {
    rule: "holds no ${",
    allows: (name) => !name.includes("${"),
    adapt: (name, suffix) => name.replaceAll("${", "_{") + suffix,
  },
  identifier: (name) => doubled(name, "`"),
  text: (text) => backslashed(text, "'", DIALECT_NAMES.spark).replaceAll("${", "\\u0024{"),
  double: "DOUBLE",
  string: "STRING",
  pattern: (column, kind, literal) => `${PATTERN_FUNCTIONS[kind].replace("_", "")}(${column}, ${literal})`,
  numeral: (column) => `CASE WHEN ${column} RLIKE '${NUMERAL}' THEN CAST(${column} AS DOUBLE) END`,
  digits: (number) => `format_number(${spark.significant!(number)}, '0.${"#".repeat(24)}')`,
  significant: (number) => `TRY_CAST(format_string('%.14e', CAST(${number} AS DOUBLE)) AS DOUBLE)`,
  daysSince1970: (column) =>
    `(unix_date(CAST(${column} AS DATE)) + ` +
    `CAST(hour(${column}) * 3600 + minute(${column}) * 60 + second(${column}) AS DOUBLE) / 86400)`,
  quantile: (numbers, probability) => `percentile(${numbers}, ${probability})`,
};

const bigquery: SqlDialect = {
  name: DIALECT_NAMES.bigquery,
  ignoresCase: true,
  names: {
    rule: "has at most 300 characters: letters, digits, spaces and _ - & % = + : ' < > # |",
    allows: (name) => /^[\p{L}\p{N}\p{M}\p{Pc}\p{Pd}&%=+:'<>#| ]{1,300}$/u.test(name),
    adapt: (name, suffix) =>
      clip(
        asWord(name, () => false),
        300 - suffix.length,
      ) + suffix,
  },
  identifier: (name) => backslashed(name, "`", DIALECT_NAMES.bigquery),
  text: (text) => backslashed(text, "'", DIALECT_NAMES.bigquery),
  double: "FLOAT64",
  string: "STRING",
  pattern: (column, kind, literal) =>
    kind === "contains"
      ? `STRPOS(${column}, ${literal}) > 0`
      : `${PATTERN_FUNCTIONS[kind].toUpperCase()}(${column}, ${literal})`,
  numeral: (column) =>
    `CASE WHEN REGEXP_CONTAINS(${column}, '${LOOSE_NUMERAL}') THEN SAFE_CAST(${column} AS FLOAT64) END`,
  digits: (number) => `FORMAT('%.15g', CAST(${number} AS FLOAT64) + 0)`,
  day: (column) => `CAST(${column} AS DATETIME)`,
  daysSince1970: (column) => `DATETIME_DIFF(CAST(${column} AS DATETIME), DATETIME '1970-01-01', SECOND) / 86400`,
  quantile: (numbers, probability) => `PERCENTILE_CONT(${numbers}, ${probability})`,
};

export const SQL_DIALECTS: Record<Dialect, SqlDialect> = { postgresql, sqlite, duckdb, spark, bigquery };
