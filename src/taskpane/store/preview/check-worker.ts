import { checkColumns, type CheckedColumn, type Question } from "./checking";

const columns: CheckedColumn[] = [];

self.onmessage = ({ data }: MessageEvent<CheckedColumn | Question>) => {
  if ("distinct" in data) columns.push(data);
  else self.postMessage(checkColumns(columns, data));
};
