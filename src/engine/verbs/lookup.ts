import type { Cell, Grid } from "../cells/cell";
import type { ColumnChoice, TableContext } from "../tables/layout";
import { readLookupTable } from "../tables/source";
import { compileRules, type Fallbacks } from "./recode";

/** Gives, row by row, each value's output in each of the columns. */
export type TableLookup = (values: readonly Cell[], fallbacks?: Fallbacks) => Cell[];

/** With no columns named, the table's own output column is returned. */
export function compileLookup(
  table: Grid,
  columns: readonly ColumnChoice[],
  context: Omit<TableContext, "column">,
): TableLookup {
  const recoders = (columns.length > 0 ? columns : [undefined]).map((column) =>
    compileRules(readLookupTable(table, { ...context, column }), context.options),
  );
  return (values, fallbacks) => {
    const results = recoders.map((recoder) => recoder.recode(values, fallbacks));
    return results.length === 1 ? results[0]! : values.flatMap((_, row) => results.map((column) => column[row]!));
  };
}
