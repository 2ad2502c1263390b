import { Button, Select } from "@fluentui/react-components";
import { ArrowDownload16Regular } from "@fluentui/react-icons";
import { useCallback, useState, type ReactElement } from "react";
import { counted } from "../../../engine/cells";
import type { FileFormat, Sheet } from "../../../files";
import { asRecode } from "../../store/edit/draft";
import { usePane } from "../../store/store";
import { CopyButton } from "../../ui/copy-button";
import { OptionList } from "../../ui/option-list";
import { TableSample } from "../../ui/table-sample";
import { useAsync } from "../../ui/use-async";
import { downloadTable, FORMAT_NAMES, tableToExport, textOf } from "./table-file";

export default function TableFilePage(): ReactElement | undefined {
  const source = usePane((state) => asRecode(state.draft).source);
  const table = useAsync(
    useCallback(
      async () => (source.kind === "table" || source.kind === "built-in" ? tableToExport(source) : undefined),
      [source],
    ),
  );
  return table && <TableFile table={table} />;
}

function TableFile({ table }: { table: Sheet }): ReactElement {
  const [format, setFormat] = useState<FileFormat>("csv");
  // Made ahead, since a copy has to follow its click at once.
  const copy = useAsync(useCallback(async () => ({ format, text: await textOf(table, format) }), [table, format]));
  return (
    <>
      <p className="hint">
        {table.name}, {counted(table.rows.length, "row")}
      </p>
      <TableSample table={table} />
      <label className="field">
        Format
        <Select value={format} onChange={(_, { value }) => setFormat(value as FileFormat)}>
          <OptionList labels={FORMAT_NAMES} />
        </Select>
      </label>
      <div className="row wrap">
        <Button
          size="small"
          appearance="primary"
          icon={<ArrowDownload16Regular />}
          onClick={() => downloadTable(table, format)}
        >
          Download
        </Button>
        {copy?.format === format && <CopyButton label="Copy" text={copy.text} />}
      </div>
    </>
  );
}
