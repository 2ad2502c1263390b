import { useCallback, type ReactElement } from "react";
import { counted, grouped } from "../../../engine/cells";
import { isUnmatched, showsAsDate } from "../../store/preview/change";
import { whereOf } from "../../store/preview/summaries";
import { defaultSort, listValues } from "../../store/preview/value-list";
import type { Data, Entry } from "../../store/selection/data";
import { useAsync } from "../../ui/use-async";
import { ValueText } from "../../ui/value-text";
import { useQuickPreview } from "./use-quick-preview";

const MAX_ROWS = 50;

/** Old value, new value and count. */
export function PreviewTable({ data }: { data: Data }): ReactElement | null {
  const list = useCallback(
    async (signal: AbortSignal) => ({
      data,
      shown: (await listValues(data, { sort: defaultSort(data), search: "" }, signal)).slice(0, MAX_ROWS),
    }),
    [data],
  );
  const listing = useAsync(list);
  return listing?.data === data ? <Changes data={data} shown={listing.shown} /> : null;
}

function Changes({ data, shown }: { data: Data; shown: readonly Entry[] }): ReactElement | null {
  const preview = useQuickPreview(data, shown);
  if (!preview) return null;
  const changes = shown.flatMap(({ id }) => preview.changes[id] ?? []);
  return (
    <>
      <table className="changes" aria-label="Preview">
        <thead>
          <tr>
            <th>Old</th>
            <th>New</th>
            <th>Count</th>
          </tr>
        </thead>
        <tbody>
          {changes.map((change, index) => (
            <tr key={index} className={isUnmatched(change) ? "unmatched" : undefined}>
              <td>
                <ValueText {...change.entry} />
                {preview.changes[change.entry.id]!.length > 1 && <p className="hint clip">{whereOf(change)}</p>}
              </td>
              <td>
                <div>
                  <ValueText value={change.to} isDate={showsAsDate(change, preview.recodes[0]?.recoder.rules)} />
                </div>
              </td>
              <td>{grouped(change.count)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {data.entries.length > MAX_ROWS && (
        <p className="hint">
          And {counted(data.entries.length - MAX_ROWS, "more value")}: the Values tab lists them all.
        </p>
      )}
    </>
  );
}
