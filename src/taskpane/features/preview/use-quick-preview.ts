import { useCallback, useMemo } from "react";
import { isRecode } from "../../store/edit/draft";
import { type Preview } from "../../store/preview/preview";
import { hasManyValues, narrowedTo, type Data, type Entry } from "../../store/selection/data";
import { usePane } from "../../store/store";
import { useAsync } from "../../ui/use-async";

/** The preview or, while that is still being worked out for very many values, one of just those in view. */
export function useQuickPreview(data: Data, shown: readonly Entry[]): Preview | undefined {
  const draft = usePane((state) => state.draft);
  const variables = usePane((state) => state.variables);
  const inPlace = usePane((state) => state.mode === "replace");
  const whole = usePane((state) => state.preview);
  const hasWhere = whole?.program.steps[0]!.where !== undefined;
  const few = useMemo(() => (hasManyValues(data) ? narrowedTo(data, shown) : undefined), [data, shown]);
  // A mistake is reported by the whole preview.
  const quick = useAsync(
    useCallback(
      async (signal: AbortSignal) =>
        few && isRecode(draft) && !hasWhere
          ? (await import("../../store/preview/engine"))
              .previewOf({ draft, data: few, variables, inPlace }, signal)
              .catch(() => undefined)
          : undefined,
      [draft, few, variables, inPlace, hasWhere],
    ),
  );
  if (whole?.data !== data) return undefined;
  return whole.draft !== draft && quick?.data === few ? (quick ?? whole) : whole;
}
