import { Button, ProgressBar } from "@fluentui/react-components";
import { Dismiss16Regular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { setState, usePane } from "../store/store";
import { resolveInterrupted } from "../store/write/undoing";
import { focusApply } from "../ui/focus";
import { Note } from "../ui/note";

export function Messages(): ReactElement {
  const notice = usePane((state) => state.notice);
  const interrupted = usePane((state) => (state.task ? undefined : state.interrupted));
  const progress = usePane(({ task, reading }) => task ?? (reading?.fraction === undefined ? undefined : reading));
  const dismiss = (
    <Button
      appearance="transparent"
      size="small"
      icon={<Dismiss16Regular />}
      aria-label="Dismiss"
      onClick={() => setState({ notice: undefined })}
    />
  );
  return (
    <>
      {interrupted && (
        <Note intent="warning" role="alert">
          <p>{interrupted.description}</p>
          <div className="row">
            <Button size="small" appearance="primary" onClick={() => resolveInterrupted(true)}>
              Restore
            </Button>
            <Button size="small" onClick={() => resolveInterrupted(false)}>
              Keep as it is
            </Button>
          </div>
        </Note>
      )}
      <div role="status">
        {notice && (
          <Note intent={notice.intent} role={notice.intent === "error" ? "alert" : undefined} action={dismiss}>
            {notice.text}
            {notice.action && (
              <div className="row">
                <Button
                  size="small"
                  onClick={() => {
                    notice.action!.run();
                    focusApply();
                  }}
                >
                  {notice.action.label}
                </Button>
              </div>
            )}
          </Note>
        )}
      </div>
      {progress && (
        <div className="row progress">
          <span className="hint">{progress.label}…</span>
          <ProgressBar className="grow" aria-label={progress.label} value={progress.fraction} />
          <Button size="small" onClick={progress.cancel}>
            Cancel
          </Button>
        </div>
      )}
    </>
  );
}
