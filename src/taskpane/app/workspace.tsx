import { Button } from "@fluentui/react-components";
import { Eraser20Regular, Save20Regular } from "@fluentui/react-icons";
import { Suspense, type ReactElement } from "react";
import { hasRules, saysAnything } from "../store/edit/draft";
import { clearRules } from "../store/edit/editing";
import { openPage, setState, usePane, type Tab } from "../store/store";
import { Editor } from "./editor";
import { TabStrip } from "../ui/tab-strip";

const LABELS: Record<Tab, string> = { values: "Values", rules: "Rules", table: "Table" };

export function Workspace(): ReactElement {
  const tab = usePane((state) => state.tab);
  const isSplit = usePane((state) => state.draft.source.kind === "split" && tab !== "table");
  const canSave = usePane((state) => hasRules(state.draft) && !isSplit && state.data !== undefined);
  const canClear = usePane((state) => saysAnything(state.draft));
  const isBusy = usePane((state) => state.task !== undefined);
  const isWorking = usePane((state) => state.isReviewing || state.reading !== undefined);

  return (
    <>
      <nav className="row">
        <TabStrip labels={LABELS} selected={tab} onSelect={(id) => setState({ tab: id })} />
        <Button
          appearance="subtle"
          size="small"
          icon={<Save20Regular />}
          aria-label="Save and document"
          title="Save and document"
          disabled={!canSave}
          onClick={() => openPage("save")}
        />
        <Button
          appearance="subtle"
          size="small"
          icon={<Eraser20Regular />}
          aria-label="Start over"
          title="Start over"
          disabledFocusable={!canClear || isBusy}
          onClick={clearRules}
        />
      </nav>
      <main>
        <div className="stack panel" role="tabpanel" aria-label="Editor and preview" aria-busy={isWorking}>
          <Suspense>
            <Editor />
          </Suspense>
        </div>
      </main>
    </>
  );
}
