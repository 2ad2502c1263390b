import { Button, Select } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { counted } from "../../engine/cells";
import { refreshSelection } from "../store/selection/selecting";
import { openPage, usePane } from "../store/store";
import { describeHeader, headerChoices } from "../ui/header-choices";
import { PAGES } from "./pages";

/** What is selected, and buttons for the pages that do not depend on it. */
export function TopBar(): ReactElement {
  const selection = usePane((state) => state.selection);
  const columns = usePane((state) => state.data?.columns);
  const names = columns?.map(({ source }) => source.name) ?? [];
  const title = names.length > 1 ? `${names.length} columns: ${names.join(", ")}` : (names[0] ?? "Recoder");
  const rows = Math.max(0, ...(columns ?? []).map(({ source }) => source.cells.length - source.leftOut.size));
  return (
    <header>
      <div className="row">
        <h1 className="grow clip" title={title}>
          {title}
        </h1>
        {Object.entries(PAGES).map(
          ([id, { icon, title }]) =>
            icon && (
              <Button
                key={id}
                appearance="subtle"
                size="small"
                icon={icon}
                aria-label={title}
                title={title}
                onClick={() => openPage(id)}
              />
            ),
        )}
      </div>
      {selection && selection.columns.length > 0 && (
        <div className="row">
          <p className="grow clip hint" title={`${selection.sheetName}: ${selection.address}`}>
            {counted(rows, "row")} in {selection.address}
          </p>
          {!selection.inTable && <HeaderPicker />}
        </div>
      )}
    </header>
  );
}

function HeaderPicker(): ReactElement {
  const header = usePane((state) => state.selection?.table?.header ?? null);
  const top = usePane((state) => state.selection?.table?.area.row ?? 0);
  const firstDataRow = usePane((state) => state.data?.columns[0]?.source.row ?? 0);
  const choices = headerChoices(header, top, firstDataRow);
  return (
    <Select
      size="small"
      appearance="filled-darker"
      aria-label="Header row"
      value={describeHeader(header)}
      onChange={({ target }) => refreshSelection(0, { header: choices[target.selectedIndex] ?? null })}
    >
      {choices.map(describeHeader).map((label) => (
        <option key={label}>{label}</option>
      ))}
    </Select>
  );
}
