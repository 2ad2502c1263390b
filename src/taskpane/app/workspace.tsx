import { Button } from "@fluentui/react-components";
import { Suspense, type ReactElement } from "react";
import { isStarted } from "../store/edit/draft";
import { clearRules } from "../store/edit/editing";
import { openPage, setState, usePane, type Tab } from "../store/store";
import { TabStrip } from "../ui/tab-strip";
import { Editor } from "./editor";
import { SelectionNotes } from "./selection-notes";

const LABELS: Record<Tab, string> = { values: "Values", rules: "Rules", table: "Table" };

export function Workspace(): ReactElement {
  const tab = usePane((state) => state.tab);
  const canSave = usePane((state) => state.data !== undefined);
  const canClear = usePane((state) => isStarted(state.draft));
  const isBusy = usePane((state) => state.task !== undefined);
  const isWorking = usePane((state) => state.isReviewing || state.reading !== undefined);

  return (
    <>
      <nav className="row">
        <TabStrip labels={LABELS} selected={tab} onSelect={(id) => setState({ tab: id })} />
        <Button
          appearance="subtle"
          size="small"

          aria-label="Save and document"
          title="Save the rules, add a codebook or export code"
          disabled={!canSave}
          onClick={() => openPage("save")}
        >
          Save
        </Button>
        <Button
          appearance="subtle"
          size="small"

          title="Clear the rules and options"
          disabledFocusable={!canClear || isBusy}
          onClick={clearRules}
        >
          Start over
        </Button>
      </nav>
      <main>
        <div className="stack panel" role="tabpanel" aria-label="Editor and preview" aria-busy={isWorking}>
          <SelectionNotes />
          <Suspense>
            <Editor />
          </Suspense>
        </div>
      </main>
    </>
  );
}
