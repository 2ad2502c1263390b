import { parseOptions } from "../../../engine/options";
import { readLookupTable, ruleTable } from "../../../engine/tables";
import { isDateFormat, readSourceFormats } from "../../../excel";
import { writeFile, type FileFormat, type Sheet } from "../../../files";
import type { BuiltInSource, GridSource } from "../../store/edit/draft";
import { notify, runTask } from "../../store/tasks";
import { download } from "../../ui/copy-and-download";

export const FORMAT_NAMES: Record<FileFormat, string> = {
  csv: "CSV",
  tsv: "TSV",
  xlsx: "Excel workbook (XLSX)",
  json: "JSON",
};

/** A workbook's table as it is, its dates as dates, or a built-in one as pairs of old and new. */
export async function tableToExport(source: GridSource | BuiltInSource): Promise<Sheet> {
  if (source.kind === "built-in") {
    const { name, key, column } = source;
    return { name, rows: ruleTable(readLookupTable([[name]], { key, column }), parseOptions("")) };
  }
  const { from, grid: rows } = source;
  const formats = from && (await readSourceFormats(from));
  return {
    name: from && from.kind !== "range" ? from.name : "Table",
    rows,
    formats: formats?.map((line) => line.map((format) => (isDateFormat(format) ? format : undefined))),
  };
}

/** The file as text, for where downloads fail. A workbook has none, so its cells come tab-separated, to paste into one. */
export async function textOf(table: Sheet, format: FileFormat): Promise<string> {
  const { bytes } = await writeFile([table], format === "xlsx" ? "tsv" : format);
  return new TextDecoder().decode(bytes);
}

export function downloadTable(table: Sheet, format: FileFormat): Promise<void> {
  return runTask("Making the file", async () => {
    const { bytes, mediaType, warnings } = await writeFile([table], format);
    const fileName = `${table.name}.${format}`;
    download(bytes, fileName, mediaType);
    const advice = `Look for ${fileName} in your downloads. If it is not there, copy the text instead.`;
    notify(warnings.length > 0 ? "warning" : "info", [...warnings, advice].join(" "));
  });
}
