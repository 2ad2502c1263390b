import { Button } from "@fluentui/react-components";
import { ClipboardTaskListLtr20Regular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { isStarted } from "../../store/edit/draft";
import { setState, usePane, type PaneState } from "../../store/store";
import "./survey-button.css";

/** A table with fewer columns is more likely one question than a survey. */
const FEWEST_COLUMNS = 4;

function isWholeTable({ selection, draft }: PaneState): boolean {
  const columns = selection?.table?.columns.length ?? 0;
  return columns >= FEWEST_COLUMNS && selection!.columns.length === columns && !isStarted(draft);
}

/** The way into the review. It is the main offer while the whole table is selected. */
export function SurveyButton(): ReactElement | null {
  const isMain = usePane(isWholeTable);
  const isHidden = usePane(({ picking, surveyQuestion }) => picking || surveyQuestion !== undefined);
  if (isHidden) return null;
  return (
    <div className={isMain ? "survey-offer main" : "survey-offer"}>
      {isMain && (
        <p className="small">
          <strong>Is this a survey?</strong> Get short names, codes and a codebook for every question, on new sheets.
        </p>
      )}
      <Button
        appearance={isMain ? "primary" : "secondary"}
        size={isMain ? "medium" : "small"}
        icon={<ClipboardTaskListLtr20Regular />}
        onClick={() => setState({ page: "survey", notice: undefined })}
      >
        Code the whole survey
      </Button>
    </div>
  );
}
