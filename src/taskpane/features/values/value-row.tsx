import { Checkbox } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { RowComponentProps } from "react-window";
import { grouped } from "../../../engine/cells";
import { asRecode } from "../../store/edit/draft";
import { assign } from "../../store/edit/editing";
import { boxFor } from "../../store/preview/value-list";
import type { Entry } from "../../store/selection/data";
import { usePane } from "../../store/store";
import { CellBox } from "../../ui/cell-box";
import { showCell } from "../../ui/cell-text";
import { ValueText } from "../../ui/value-text";

/** The id of the datalist that offers the existing categories. */
export const CATEGORY_LIST = "categories";

interface Props {
  readonly entries: readonly Entry[];
  /** The largest count, which has the full bar. */
  readonly most: number;
  readonly ticked: ReadonlySet<Entry>;
  tick(entries: readonly Entry[], on: boolean): void;
  focusRow(index: number): void;
}

export function ValueRow({
  entries,
  most,
  ticked,
  tick,
  focusRow,
  index,
  style,
  ariaAttributes,
}: RowComponentProps<Props>): ReactElement {
  const entry = entries[index]!;
  const preview = usePane((state) => state.preview);
  const hasMistake = usePane((state) => state.mistake !== undefined);
  const writesToSheet = usePane((state) => asRecode(state.draft).source.kind === "table");
  const name = showCell(entry.value, entry.isDate);
  return (
    <div className="value-row" style={style} {...ariaAttributes}>
      <Checkbox
        aria-label={`Select ${name}`}
        checked={ticked.has(entry)}
        onChange={(_, { checked }) => tick([entry], checked === true)}
      />
      <ValueText value={entry.value} isDate={entry.isDate} />
      <span className="count">
        {grouped(entry.count)}
        <span className="bar" style={{ width: `${(100 * entry.count) / most}%` }} />
      </span>
      <CellBox
        key={entry.id}
        aria-label={`${name} becomes`}
        list={CATEGORY_LIST}
        waits={writesToSheet}
        {...boxFor(entry, preview)}
        {...(hasMistake && { placeholder: "", disabled: true })}
        onCell={(to) => assign({ values: [entry], to })}
        onEnter={() => focusRow(index + 1)}
      />
    </div>
  );
}
