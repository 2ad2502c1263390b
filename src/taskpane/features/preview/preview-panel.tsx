import type { ReactElement } from "react";
import { isStarted } from "../../store/edit/draft";
import { MoreOptions } from "./more-options";
import { usePane } from "../../store/store";
import { PreviewTable } from "./preview-table";
import { Warnings } from "./warnings";
import "./preview.css";

/** The options, then what the rules would do to the selection. */
export function PreviewPanel({ placeholder }: { placeholder: ReactElement }): ReactElement {
  const data = usePane((state) => state.data);
  const isEmpty = usePane((state) => !isStarted(state.draft));
  return (
    <>
      <MoreOptions />
      {data ? (
        <div className={isEmpty ? "stack idle" : "stack"}>
          <Warnings />
          <PreviewTable data={data} />
        </div>
      ) : (
        placeholder
      )}
    </>
  );
}
