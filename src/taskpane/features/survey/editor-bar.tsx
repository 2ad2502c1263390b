import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { usePane } from "../../store/store";
import { APPLY_ID } from "../../ui/focus";
import { keepEditorRules, leaveEditor } from "./full-editor";

/** Stands in for Apply while the tabs edit one question of the review. */
export default function EditorBar(): ReactElement {
  const name = usePane((state) => state.surveyQuestion);
  const isReady = usePane(({ data, mistake, reading, task }) => Boolean(data) && !(mistake ?? reading ?? task));
  return (
    <>
      <p className="small">
        These rules are for <strong>{name}</strong> in the survey. Nothing is written yet.
      </p>
      <div className="row">
        <Button
          id={APPLY_ID}
          className="grow"
          appearance="primary"
          disabledFocusable={!isReady}
          onClick={keepEditorRules}
        >
          Use in the survey
        </Button>
        <Button onClick={leaveEditor}>Cancel</Button>
      </div>
    </>
  );
}
