import type { ReactElement } from "react";
import { invisibleDifferences, revealInvisibles } from "../../engine/advice";
import { isError, type Cell } from "../../engine/cells";
import { showCell } from "./cell-text";
import "./value-text.css";

const SHORT_TEXT = 30;
/** As much as fits on a narrow line. */
const LAST_WORDS = /(?<=\s)\S.{3,15}$/su;
const LAST_LETTERS = /.{1,14}$/su;

/** A value with whatever would be invisible in a cell made visible. */
export function ValueText({
  value,
  isDate,
  isWhole,
}: {
  value: Cell;
  isDate?: boolean;
  isWhole?: boolean;
}): ReactElement {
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
      {isWhole || text.length <= SHORT_TEXT ? <span>{text}</span> : <StartAndEnd text={text} />}
      {remark && <small>{remark}</small>}
    </span>
  );
}

/** Long values often differ only at the end, so it is the middle that is cut. */
function StartAndEnd({ text }: { text: string }): ReactElement {
  const [ending] = LAST_WORDS.exec(text.slice(-40)) ?? LAST_LETTERS.exec(text.slice(-40))!;
  return (
    <span className="ends">
      <span>{text.slice(0, -ending.length)}</span>
      <span>{ending}</span>
    </span>
  );
}
