import { useMemo, type ReactElement } from "react";
import { ErrorNote } from "../../ui/note";
import { usePane } from "../../store/store";
import { previewSubject } from "./code";
import { CodeView } from "./code-view";

export default function ExportPage(): ReactElement {
  const mistake = usePane((state) => state.mistake?.message);
  const preview = usePane((state) => state.preview);
  const subject = useMemo(() => preview?.data && previewSubject(preview), [preview]);
  return subject ? <CodeView subject={subject} /> : <ErrorNote message={mistake} />;
}
