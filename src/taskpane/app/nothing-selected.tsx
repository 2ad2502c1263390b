import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { followSelection } from "../store/selection/selecting";
import { usePane } from "../store/store";

const SAMPLE = [
  ["Strongly agree", "5"],
  ["999", "(blank)"],
  ["new york", "New York"],
];

export function NothingSelected(): ReactElement {
  const reading = usePane((state) => state.reading !== undefined);
  const unreadable = usePane((state) => state.unreadable);
  if (reading) return <p className="hint">Reading the selection…</p>;
  if (unreadable) {
    return (
      <div className="empty">
        <p role="alert">{unreadable}</p>
        <Button onClick={() => followSelection(0)}>Try again</Button>
      </div>
    );
  }
  return (
    <div className="empty">
      <div className="sample" aria-hidden>
        {SAMPLE.flatMap(([from, to]) => [from, "→", to]).map((text, index) => (
          <span key={index}>{text}</span>
        ))}
      </div>
      <h2>Select what to recode</h2>
      <p className="hint">Click a cell in a column of data, or select several columns to recode them together.</p>
    </div>
  );
}
