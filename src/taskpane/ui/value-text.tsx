import type { ReactElement } from "react";
import { invisibleDifferences, revealInvisibles } from "../../engine/advice";
import { isError, type Cell } from "../../engine/cells";
import { showCell } from "./cell-text";
import "./value-text.css";

/** A value with whatever would be invisible in a cell made visible. */
export function ValueText({ value, isDate }: { value: Cell; isDate?: boolean }): ReactElement {
  const text = typeof value === "string" ? revealInvisibles(value) : showCell(value, isDate);
  const remark = invisibleDifferences(value)
    .map(({ description }) => description)
    .join(", ");
  const look = value === null ? "blank" : isError(value) ? "failed" : "";
  return (
    <span
      className={`value ${look}`}
      title={[text, remark, isError(value) && value.message].filter(Boolean).join("\n")}
    >
      <span>{text}</span>
      {remark && <small>{remark}</small>}
    </span>
  );
}
