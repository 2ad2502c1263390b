import { listed, shorten } from "../engine/cells";
import { Mistake } from "../engine/mistake";

export const TARGETS = ["excel", "r", "spss", "stata", "pandas", "sql"] as const;
export const DIALECTS = ["postgresql", "sqlite", "duckdb", "spark", "bigquery"] as const;

export type Target = (typeof TARGETS)[number];
export type Dialect = (typeof DIALECTS)[number];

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
