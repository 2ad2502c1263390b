import { Button, Link } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { isRecode } from "../../store/edit/draft";
import { usePane } from "../../store/store";
import "./columns.css";

/** It needs the step engine, which is not part of the first load. */
const starting = () => import("./starting");

/** The ways into a condition, and into the steps that read several columns. */
export default function ColumnActions(): ReactElement | null {
  const hasWhere = usePane(({ draft }) => draft.where !== undefined);
  const canStart = usePane(({ data, draft }) => (data?.columns.length ?? 0) > 1 && isRecode(draft));
  const isInReview = usePane(({ surveyQuestion }) => surveyQuestion !== undefined);
  const recoded = usePane(({ applied, preview }) =>
    applied && preview && preview.recodes.length > 1 ? preview : undefined,
  );
  const isAwaited = usePane(({ earlier }) => earlier?.kind === "score");
  if (recoded) {
    return (
      <Button
        size="small"
        appearance={isAwaited ? "primary" : "secondary"}
        onClick={async () => (await starting()).scoreResults(recoded)}
      >
        Make a scale score from these {recoded.recodes.length} columns
      </Button>
    );
  }
  if (isInReview || (hasWhere && !canStart)) return null;
  return (
    <div className="row column-actions">
      {!hasWhere && (
        <Link title="Limit this step to some rows" onClick={async () => (await starting()).startWhere()}>
          Only where…
        </Link>
      )}
      {canStart && (
        <>
          <Link
            title="Make one column from the values of several"
            onClick={async () => (await starting()).startCombining()}
          >
            Combine columns
          </Link>
          <Link
            title="The mean or sum of the selected columns"
            onClick={async () => (await starting()).scoreSelection()}
          >
            Scale score
          </Link>
        </>
      )}
    </div>
  );
}
