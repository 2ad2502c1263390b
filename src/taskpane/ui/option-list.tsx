import type { ReactElement } from "react";

/** The options of a Select, from their labels by value. */
export function OptionList({ labels }: { labels: Readonly<Record<string, string>> }): ReactElement[] {
  return Object.entries(labels).map(([value, label]) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));
}
