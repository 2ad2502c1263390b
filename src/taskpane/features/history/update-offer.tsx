import { useCallback, type ReactNode } from "react";
import { shorten } from "../../../engine/cells";
import { destinationsOf } from "../../store/edit/draft";
import { timeOf } from "../../store/history/steps";
import type { Preview } from "../../store/preview/preview";
import { setState, usePane } from "../../store/store";
import { useAsync } from "../../ui/use-async";
import { findUpdatable } from "./updatable";

/** Offers to write a corrected step over the columns that it made before. */
export default function UpdateOffer({ preview }: { preview: Preview }): ReactNode {
  const earlier = useAsync(useCallback(() => findUpdatable(preview), [preview]));
  const isChosen = usePane(
    ({ updating }) => updating !== undefined && earlier !== undefined && timeOf(updating) === timeOf(earlier),
  );
  if (!earlier) return null;
  const [first, second] = destinationsOf(earlier);
  return (
    <label className="check small">
      <input
        type="checkbox"
        checked={isChosen}
        onChange={() => setState({ updating: isChosen ? undefined : earlier })}
      />
      <span>
        {second
          ? "Update the columns that this step made, instead of adding more"
          : `Update ${shorten(first!.into!)} instead of adding a column`}
      </span>
    </label>
  );
}
