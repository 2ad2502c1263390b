import { useCallback, useMemo } from "react";
import { hasManyValues, narrowedTo, type Data, type Entry } from "../../store/selection/data";
import type { Pause } from "../../ui/pace";
import { previewOf, type Preview } from "../../store/preview/preview";
import { usePaced } from "../../ui/use-paced";
import { usePane } from "../../store/store";

/** The preview or, while that is still being worked out for very many values, one of just those on show. */
export function useQuickPreview(data: Data, shown: readonly Entry[]): Preview | undefined {
  const draft = usePane((state) => state.draft);
  const variables = usePane((state) => state.variables);
  const whole = usePane((state) => state.preview);
  const few = useMemo(() => (hasManyValues(data) ? narrowedTo(data, shown) : undefined), [data, shown]);
  // A mistake is reported by the whole preview.
  const glance = usePaced(
    useCallback(
      async (pause: Pause) => few && previewOf(draft, few, variables, pause).catch(() => undefined),
      [draft, few, variables],
    ),
  );
  if (whole?.data !== data) return undefined;
  return whole.draft !== draft && glance?.data === few ? (glance ?? whole) : whole;
}
