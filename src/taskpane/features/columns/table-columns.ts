import { useCallback } from "react";
import { findColumns, referenceTo } from "../../../engine/dataset";
import { NO_VARIABLES, type ColumnContext } from "../../../engine/notation";
import { parseOptions } from "../../../engine/options";
import { readTableColumns, type DataColumn } from "../../../excel";
import { sourcesOf, type Data } from "../../store/selection/data";
import { locale } from "../../ui/locale";
import { useAsync } from "../../ui/use-async";

/** What a step calls each column of the selection's table. */
export function headersOf({ table: { columns } }: Data): string[] {
  return columns.map((_, index) => referenceTo(columns, index));
}

export function selectedHeaders({ table, columns }: Data): string[] {
  return columns.map(({ source }) => referenceTo(table.columns, source.index));
}

/** For parsing text that names the table's columns, as a step does. */
export function contextOf({ table: { columns } }: Data, options = "", variables = NO_VARIABLES): ColumnContext {
  return {
    columns: { headers: columns.map(({ name }) => name), findColumn: (name) => findColumns(columns, name) },
    options: { dates: locale.is1904 ? "1904" : undefined, ...parseOptions(options) },
    variables,
  };
}

/** The selected rows of any column of the table, once they have been read. */
export function useColumn(data: Data, index: number): DataColumn | undefined {
  const read = useCallback(
    async (signal: AbortSignal) => {
      const selected = sourcesOf(data);
      const known = selected.find((source) => source.index === index) ?? data.others.get(index);
      const column = known ?? (await readTableColumns(data.table, [index], { like: selected[0], signal }))[0]!;
      return { data, column };
    },
    [data, index],
  );
  const found = useAsync(read);
  return found?.data.table.sheetId === data.table.sheetId && found.column.index === index ? found.column : undefined;
}
