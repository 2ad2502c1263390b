import { listed, shorten, type Cell } from "../engine/cells";
import type { Column } from "../engine/dataset";
import { Mistake } from "../engine/mistake";
import type { BindSettings, RunSettings } from "../engine/steps";

export const TARGETS = ["excel", "r", "spss", "stata", "pandas", "sql"] as const;
export const DIALECTS = ["postgresql", "sqlite", "duckdb", "spark", "bigquery"] as const;

export type Target = (typeof TARGETS)[number];
export type Dialect = (typeof DIALECTS)[number];

/** A column of the table that the steps start from, with its data if that is at hand. */
export interface ExportColumn extends Column {
  readonly cells?: readonly Cell[];
  /** For a CSV file, the text that each cell was read from. */
  readonly fields?: readonly string[];
}

/** The file that a whole script starts by reading. */
export interface DataFile {
  readonly name: string;
  readonly kind: "csv" | "xlsx" | "sav" | "dta";
  /** The number of rows above the data: titles and headers. */
  readonly skip: number;
  /** The number of lines that those rows take up, if some hold a line break. */
  readonly skipLines?: number;
  /** The first row as it is written, so that the code can go by it if it holds the columns' names. */
  readonly firstRow?: readonly string[];
  /** Recoder has left out rows that are empty. */
  readonly hasEmptyRows?: boolean;
  readonly separator?: string;
  readonly encoding?: string;
  readonly sheet?: string;
  /** The sheet's column that the table starts in, from 0. */
  readonly firstColumn?: number;
}

export interface ExportSettings extends BindSettings, Pick<RunSettings, "isFirstRun"> {
  readonly to: Target;
  readonly dialect?: Dialect;
  /** The SQL table to read. A dot separates it from its schema. */
  readonly table?: string;
  /** The cell that a single Excel formula reads. */
  readonly cell?: string;
  /** A single result is written as several would be, and not as a bare formula or CASE. */
  readonly query?: boolean;
  /** Keeps the rows of a big table that the data does not use. */
  readonly wholeTable?: boolean;
  /** How dates are written, such as %d/%m/%Y, where there is no data to show it. */
  readonly dateFormat?: string;
  readonly script?: DataFile;
}

export interface Exported {
  readonly code: string;
  /** What the user should know before running the code. */
  readonly notes: string[];
}

export const EXTENSIONS: Record<Target, string> = {
  excel: "txt",
  r: "R",
  spss: "sps",
  stata: "do",
  pandas: "py",
  sql: "sql",
};

export const TARGET_NAMES: Record<Target, string> = {
  excel: "Excel",
  r: "R",
  spss: "SPSS",
  stata: "Stata",
  pandas: "pandas",
  sql: "SQL",
};

export const DIALECT_NAMES: Record<Dialect, string> = {
  postgresql: "PostgreSQL",
  sqlite: "SQLite",
  duckdb: "DuckDB",
  spark: "Spark SQL",
  bigquery: "BigQuery",
};

const OTHER_NAMES = new Map([
  ["pspp", "spss"],
  ["python", "pandas"],
  ["postgres", "postgresql"],
  ["sparksql", "spark"],
]);

export function parseTarget(text: string): Target {
  return choose(text, TARGETS, "export target");
}

export function parseDialect(text: string): Dialect {
  return choose(text, DIALECTS, "SQL dialect");
}

function choose<Choice extends string>(text: string, choices: readonly Choice[], what: string): Choice {
  const word = text.toLowerCase().replace(/[\s_-]/g, "");
  const choice = choices.find((name) => name === (OTHER_NAMES.get(word) ?? word));
  if (choice) return choice;
  throw new Mistake(`There is no ${what} "${shorten(text)}". Choose ${listed(choices, "or")}.`);
}
