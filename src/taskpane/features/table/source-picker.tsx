import { Select } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { BUILT_IN_NAMES } from "../../../engine/tables";
import { sourceLabel, type TableSource } from "../../../excel";
import { asRecode, type DraftSource } from "../../store/edit/draft";
import { loadSource } from "../../store/edit/editing";
import { chooseTable } from "../../store/edit/tables";
import { sourceName } from "../../store/preview/summaries";
import { usePane } from "../../store/store";
import { BUILT_IN_TITLES, sourceId } from "./table-choices";

export function SourcePicker(): ReactElement {
  const sources = usePane((state) => state.sources);
  const source = usePane((state) => asRecode(state.draft).source);
  const value = valueOf(source);
  const isListed = source.kind !== "table" || sources.some((it) => sourceId(it) === value);

  function choose(id: string): void {
    const table = sources.find((it) => sourceId(it) === id);
    if (table) void chooseTable(table);
    else if (BUILT_IN_NAMES.includes(id)) loadSource({ kind: "built-in", name: id });
  }

  return (
    <label className="field">
      Look values up in
      <Select value={value} onChange={(_, chosen) => choose(chosen.value)}>
        {value === "" && <option value="">Choose a table…</option>}
        {!isListed && <option value={value}>{sourceName(source)}</option>}
        <Group label="Named ranges" sources={sources.filter(({ kind }) => kind === "name")} />
        <Group label="Excel Tables" sources={sources.filter(({ kind }) => kind === "table")} />
        <optgroup label="Built in">
          {BUILT_IN_NAMES.map((name) => (
            <option key={name} value={name}>
              {BUILT_IN_TITLES[name] ?? name}
            </option>
          ))}
        </optgroup>
      </Select>
    </label>
  );
}

function valueOf(source: DraftSource): string {
  if (source.kind === "table") return source.from ? sourceId(source.from) : "copy";
  return source.kind === "built-in" ? source.name : "";
}

function Group({ label, sources }: { label: string; sources: readonly TableSource[] }): ReactElement | null {
  if (sources.length === 0) return null;
  return (
    <optgroup label={label}>
      {sources.map((source) => {
        const broken = source.kind === "name" ? source.broken : undefined;
        return (
          <option key={sourceId(source)} value={sourceId(source)} disabled={Boolean(broken)} title={broken}>
            {sourceLabel(source)}
            {broken && " (broken)"}
          </option>
        );
      })}
    </optgroup>
  );
}
