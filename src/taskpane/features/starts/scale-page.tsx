import { Button } from "@fluentui/react-components";
import { useMemo, type ReactElement } from "react";
import { recogniseScale } from "../../../engine/advice";
import { openPage } from "../../store/store";
import { LevelEditor } from "./level-editor";
import { among, scaleLevels } from "./levels";
import { names, useStartValues } from "./start-kit";

export default function ScalePage(): ReactElement {
  const { entries, blanked, spelling } = useStartValues();
  const scale = useMemo(() => recogniseScale([...new Set(entries.map(spelling))]), [entries, spelling]);
  const levels = useMemo(() => (scale ? scaleLevels(scale, entries, spelling) : []), [scale, entries, spelling]);
  if (!scale) {
    return (
      <div className="empty">
        <h2>No familiar scale here</h2>
        <p className="hint">Select only columns that share one scale, or put the answers in order yourself.</p>
        <Button onClick={() => openPage("codes")}>Number the values</Button>
      </div>
    );
  }
  return (
    <>
      <p className="hint">Every selected column gets the same codes, and a point that no one chose keeps its place.</p>
      <LevelEditor
        found={levels}
        firstCode={scale.firstCode}
        blanked={[...blanked, ...among(entries, scale.nonAnswers, spelling)]}
      />
    </>
  );
}
