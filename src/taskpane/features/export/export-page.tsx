import { useMemo, type ReactElement } from "react";
import { ErrorNote } from "../../ui/note";
import { usePane } from "../../store/store";
import { previewSubject } from "./code";
import { CodeView } from "./code-view";

export default function ExportPage(): ReactElement {
  const mistake = usePane((state) => state.mistake?.message);
  const preview = usePane((state) => state.preview);
  const mode = usePane((state) => state.mode);
  const variables = usePane((state) => state.variables);
  const subject = useMemo(
    () => (preview?.outcomes.length ? previewSubject(preview, mode, variables) : undefined),
    [preview, mode, variables],
  );
  return subject ? <CodeView subject={subject} /> : <ErrorNote message={mistake} />;
}
