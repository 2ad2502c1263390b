import { CellError, NOT_AVAILABLE, type Value } from "../../cells/cell";
import { tidy } from "../../cells/tidy";
import type { Rule } from "../../rules/rule";
import type { BuiltInRow } from "./table";

/** The rows that one key could mean. */
interface KeyMeaning {
  readonly key: Value;
  readonly rows: BuiltInRow[];
  /** The key is a row's own name or code, which has priority over being another row's alias. */
  readonly isMain: boolean;
}

/** A rule for each row, with all its keys; then an `#N/A` rule for each group of rows that share keys and disagree. */
export function rulesFromRows(rows: readonly BuiltInRow[], searched: readonly string[], output: string): Rule[] {
  const keysByRow = new Map(rows.map((row) => [row, [] as Value[]]));
  const keysByTie = new Map<string, Value[]>();
  for (const { key, rows: meant } of keyMeanings(rows, searched)) {
    const first = meant[0]!;
    if (meant.every((row) => row.cells[output] === first.cells[output])) {
      keysByRow.get(first)!.push(key);
    } else {
      const choices = meant.map((row) => row.cells.name).join(" or ");
      keysByTie.set(choices, [...(keysByTie.get(choices) ?? []), key]);
    }
  }
  return [
    ...[...keysByRow].map(([row, conditions]) => ({ conditions, output: row.cells[output]! })),
    ...[...keysByTie].map(([choices, conditions]) => ({
      conditions,
      output: new CellError(NOT_AVAILABLE, `This name could mean ${choices}. Write the full name.`),
    })),
  ];
}

function keyMeanings(rows: readonly BuiltInRow[], searched: readonly string[]): Iterable<KeyMeaning> {
  const byKey = new Map<Value, KeyMeaning>();
  const add = (key: Value, row: BuiltInRow, isMain: boolean) => {
    const tidied = typeof key === "string" ? tidy(key) : key;
    const earlier = byKey.get(tidied);
    if (!earlier) byKey.set(tidied, { key, rows: [row], isMain });
    else if (earlier.isMain === isMain && !earlier.rows.includes(row)) earlier.rows.push(row);
  };
  for (const row of rows) for (const column of searched) add(row.cells[column]!, row, true);
  if (searched.includes("name")) for (const row of rows) for (const name of row.otherNames) add(name, row, false);
  return byKey.values();
}
