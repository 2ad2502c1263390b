import { callWorker, yieldToPage } from "../../../async";
import { dateFormatFor, isDateFormat, type SheetDataset } from "../../../excel";
import type { WrittenFile } from "../../../files";
import { getState } from "../../store/store";
import { notify, runTask } from "../../store/tasks";
import { download } from "../../ui/copy-and-download";
import type { DatasetRun } from "./run-steps";
import { savFile, type SavColumn } from "./sav-file";

/** Downloads what Apply wrote as an SPSS file. Later edits to the coded sheet are not in it. */
export function saveSav({ program, result }: DatasetRun, dataset: SheetDataset): Promise<void> {
  return runTask("Saving the SPSS file", async ({ signal }) => {
    const columns = program.coded.map((column): SavColumn => {
      const { name, question, labels, missingCodes, kind, isDate, source } = column;
      const own = dataset.columns[source]!.format;
      const format = isDate ? (isDateFormat(own) ? own : dateFormatFor(own)) : undefined;
      return { name, question, labels, missingCodes, kind, format, cells: result.cells(column) };
    });
    await yieldToPage(signal);
    const is1904 = getState().is1904 ?? false;
    const start = (): Worker => new Worker(new URL("./sav-worker", import.meta.url));
    const { bytes, mediaType, warnings } =
      (await callWorker<WrittenFile>(start, [is1904, ...columns], signal)) ?? (await savFile(is1904, ...columns));
    const fileName = `${dataset.table.sheetName} coded.sav`;
    download(bytes, fileName, mediaType);
    const saved = `Look for ${fileName} in your downloads. If it is not there, this Excel blocks downloads: use Excel on the web, or the command recoder code.`;
    notify(warnings.length > 0 ? "warning" : "success", [saved, ...warnings].join(" "));
  });
}
