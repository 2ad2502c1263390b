import { tidy } from "../../cells/tidy";
import { Mistake } from "../../mistake";
import type { RuleSet } from "../../rules/rule";
import { AGREE_5, AGREE_7, YES_NO } from "./answers";
import { MONTHS, WEEKDAYS } from "./calendar";
import { COUNTRIES, countryPair } from "./countries";
import { rulesFromRows } from "./rules";
import type { BuiltInTable } from "./table";
import { US_STATES } from "./us-states";

/** Each is a column's name, or its number from 1. */
export interface BuiltInChoice {
  readonly column?: string | number;
  readonly key?: string | number;
}

const TABLES = new Map<string, BuiltInTable>([
  ["countries", COUNTRIES],
  ["cnt_cnt2", countryPair("name", "iso2")],
  ["cnt_cnt3", countryPair("name", "iso3")],
  ["cnt2_cnt", countryPair("iso2", "name")],
  ["cnt3_cnt", countryPair("iso3", "name")],
  ["cnt2_cnt3", countryPair("iso2", "iso3")],
  ["cnt3_cnt2", countryPair("iso3", "iso2")],
  ["us_states", US_STATES],
  ["months", MONTHS],
  ["weekdays", WEEKDAYS],
  ["yes_no", YES_NO],
  ["agree5", AGREE_5],
  ["agree7", AGREE_7],
]);

export const BUILT_IN_NAMES: readonly string[] = [...TABLES.keys()];

const LONGEST_PADDED_NAME = 100;
const built = new Map<string, RuleSet>();

/** Empty if there is no such table. */
export function builtInColumns(name: string): string[] {
  return [...(TABLES.get(tidy(name))?.columns ?? [])];
}

/** The table's rules, or nothing if `name`, in any letter case, is not a built-in table. */
export function builtInRules(name: string, choice: BuiltInChoice = {}): RuleSet | undefined {
  // Every rule text is tried here first, and a long one is not worth tidying.
  if (name.length > LONGEST_PADDED_NAME) return undefined;
  const tableName = tidy(name);
  const table = TABLES.get(tableName);
  if (!table) return undefined;

  const { searched, output } = chooseColumns(tableName, table, choice);
  const id = [tableName, output, ...searched].join();
  if (!built.has(id)) built.set(id, build(table, searched, output));
  return built.get(id);
}

function build({ rows: load, finder }: BuiltInTable, searched: readonly string[], output: string): RuleSet {
  const rows = load();
  const ruleSet: RuleSet = { origin: "built-in", rules: rulesFromRows(rows, searched, output) };
  if (!finder || !searched.includes("name")) return ruleSet;
  // Made on first use: data with only listed names never needs it.
  let find: RuleSet["findKey"];
  return { ...ruleSet, findKey: (text) => (find ??= finder(rows))(text) };
}

/** Whether these rules turn the answers of a built-in scale into its codes. */
export function isBuiltInScale({ origin, rules }: RuleSet): boolean {
  return origin === "built-in" && rules.some(({ conditions }) => conditions.includes("Strongly agree"));
}

function chooseColumns(name: string, table: BuiltInTable, choice: BuiltInChoice) {
  const key = choice.key === undefined ? table.key : findColumn(name, table, choice.key);
  if (key !== undefined && !table.searchable.includes(key)) {
    const choices = table.searchable.join(", ");
    throw new Mistake(`Many rows of ${name} share one ${key}, so it cannot be the key. Use one of: ${choices}.`);
  }
  const usualOutput = key === table.output ? table.columns[0]! : table.output;
  const output = choice.column === undefined ? usualOutput : findColumn(name, table, choice.column);
  // A 1 among weekdays may be Sunday or Monday, so it does not match itself.
  const anyKey = table.searchable.filter((column) => column !== "number" || column !== output);
  return { searched: key === undefined ? anyKey : [key], output };
}

function findColumn(name: string, { columns }: BuiltInTable, wanted: string | number): string {
  const column = typeof wanted === "number" ? columns[wanted - 1] : columns.find((it) => it === tidy(wanted));
  if (column !== undefined) return column;
  const shown = typeof wanted === "number" ? wanted : `"${wanted}"`;
  throw new Mistake(`The built-in table ${name} has no column ${shown}. Its columns are: ${columns.join(", ")}.`);
}
