import type { Value } from "../../cells/cell";

export interface BuiltInRow {
  /** By column. Every row has a `name`. */
  readonly cells: { readonly name: string; readonly [column: string]: Value };
  /** What else the row is called. Searching `name` finds these too. */
  readonly otherNames: readonly Value[];
}

export interface BuiltInTable {
  readonly columns: readonly string[];
  /** The columns whose values tell rows apart. */
  readonly searchable: readonly string[];
  /** The column searched when none is chosen. Without it, every searchable column is. */
  readonly key?: string;
  /** The column returned when none is chosen. */
  readonly output: string;
  /** Called on first use, so that an unused table costs nothing. */
  readonly rows: () => readonly BuiltInRow[];
  /** Given the rows, makes the `findKey` of rules that search by name. */
  readonly finder?: (rows: readonly BuiltInRow[]) => (text: string) => string | undefined;
}
