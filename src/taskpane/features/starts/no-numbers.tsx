import type { ReactElement } from "react";

export function NoNumbers({ advice }: { advice: string }): ReactElement {
  return (
    <div className="empty">
      <h2>There are no numbers here</h2>
      <p className="hint">{advice}</p>
    </div>
  );
}
