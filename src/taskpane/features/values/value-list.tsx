import { Button, Checkbox } from "@fluentui/react-components";
import { useMemo, useState, type FormEvent, type ReactElement } from "react";
import { List, useListRef } from "react-window";
import { counted, grouped, type Cell } from "../../../engine/cells";
import { BLANK, boxText } from "../../ui/cell-text";
import type { Entry } from "../../store/selection/data";
import { categoriesOf } from "../../store/edit/rule-text";
import { CellBox } from "../../ui/cell-box";
import { assign } from "../../store/edit/editing";
import { usePane } from "../../store/store";
import { CATEGORY_LIST, ValueRow } from "./value-row";

const ROW_HEIGHT = 36;
const MIN_ROWS = 5;
const MAX_CATEGORIES = 500;

export function ValueList({ entries }: { entries: readonly Entry[] }): ReactElement {
  const data = usePane((state) => state.data);
  const [ticks, setTicks] = useState({ data, entries: new Set<Entry>() });
  const ticked = ticks.data === data ? ticks.entries : new Set<Entry>();
  const list = useListRef(null);
  const most = useMemo(() => entries.reduce((max, { count }) => Math.max(max, count), 1), [entries]);
  const allTicked = ticked.size >= entries.length && entries.every((entry) => ticked.has(entry));

  function tick(some: readonly Entry[], on: boolean): void {
    const next = new Set(ticked);
    for (const entry of some) next[on ? "add" : "delete"](entry);
    setTicks({ data, entries: next });
  }

  function focusRow(index: number): void {
    if (index >= entries.length) return;
    list.current?.scrollToRow({ index });
    list.current?.element?.querySelector<HTMLElement>(`[aria-posinset="${index + 1}"] [type=text]`)?.focus();
  }

  return (
    <>
      <div className="value-row heading">
        <Checkbox
          aria-label="Select all that are listed"
          checked={ticked.size > 0 && (allTicked || "mixed")}
          onChange={() => tick(entries, !allTicked)}
        />
        <span>{counted(entries.length, "value")}</span>
        <span className="count">Count</span>
        <span>Becomes</span>
      </div>
      <List
        className="value-list"
        aria-label="Distinct values"
        listRef={list}
        style={{
          flex: `0 1 ${entries.length * ROW_HEIGHT}px`,
          minHeight: Math.min(entries.length, MIN_ROWS) * ROW_HEIGHT,
        }}
        rowComponent={ValueRow}
        rowCount={entries.length}
        rowHeight={ROW_HEIGHT}
        rowProps={{ entries, most, ticked, tick, focusRow }}
      />
      {ticked.size > 0 && <GroupBar values={[...ticked]} onDone={() => tick([...ticked], false)} />}
      <Categories />
    </>
  );
}

function GroupBar({ values, onDone }: { values: readonly Entry[]; onDone(): void }): ReactElement {
  const [to, setTo] = useState<Cell>();

  function group(event: FormEvent): void {
    event.preventDefault();
    if (to === undefined) return;
    assign({ values, to });
    onDone();
  }

  return (
    <form className="row group-bar" onSubmit={group}>
      <span className="small">{grouped(values.length)} selected</span>
      <CellBox
        className="grow"
        aria-label="Name of the group"
        placeholder="Group as…"
        list={CATEGORY_LIST}
        cell={to}
        onCell={setTo}
      />
      <Button size="small" appearance="primary" type="submit" disabled={to === undefined}>
        Group
      </Button>
    </form>
  );
}

function Categories(): ReactElement {
  const preview = usePane((state) => state.preview);
  const categories = useMemo(() => (preview ? categoriesOf(preview, MAX_CATEGORIES).map(boxText) : []), [preview]);
  return (
    <datalist id={CATEGORY_LIST}>
      {[...categories, BLANK].map((text) => (
        <option key={text} value={text} />
      ))}
    </datalist>
  );
}
