import { Button, Select } from "@fluentui/react-components";
import { useMemo, useState, type ReactElement } from "react";
import { closestScale } from "../../../engine/advice";
import { counted, quoteCell } from "../../../engine/cells";
import type { Entry } from "../../store/selection/data";
import { openPage } from "../../store/store";
import { Note } from "../../ui/note";
import { LevelEditor } from "./level-editor";
import { among, scaleLevels, withStrays, type Level, type StrayPlace } from "./levels";
import { useStartValues } from "./start-kit";

export default function ScalePage(): ReactElement {
  const { entries, blanked, spelling } = useStartValues();
  const [places, setPlaces] = useState<ReadonlyMap<Entry, StrayPlace>>(new Map());
  const scale = useMemo(() => closestScale(entries.map(spelling)), [entries, spelling]);
  const points = useMemo(() => (scale ? scaleLevels(scale, entries, spelling) : []), [scale, entries, spelling]);
  const levels = useMemo(() => withStrays(points, places), [points, places]);
  if (!scale) {
    return (
      <div className="empty">
        <h2>No known scale here</h2>
        <p className="hint">Select only columns that share one scale, or put the answers in order yourself.</p>
        <Button onClick={() => openPage("codes")}>Number the values</Button>
      </div>
    );
  }
  const strays = among(entries, scale.strays, spelling);
  const noAnswers = [
    ...among(entries, scale.nonAnswers, spelling),
    ...strays.filter((it) => places.get(it) === "blank"),
  ];
  return (
    <>
      <p className="hint">Every selected column gets the same codes, and a point that no one chose keeps its place.</p>
      {strays.map((stray) => (
        <StrayQuestion
          key={stray.id}
          stray={stray}
          points={points}
          place={places.get(stray)}
          onPlace={(place) => setPlaces(new Map(places).set(stray, place))}
        />
      ))}
      <LevelEditor
        found={levels}
        firstCode={scale.firstCode}
        blanked={[...blanked, ...noAnswers]}
        disabled={strays.some((stray) => !places.has(stray))}
      />
    </>
  );
}

interface QuestionProps {
  readonly stray: Entry;
  readonly points: readonly Level[];
  readonly place?: StrayPlace;
  onPlace(place: StrayPlace): void;
}

function StrayQuestion({ stray, points, place, onPlace }: QuestionProps): ReactElement {
  return (
    <Note intent={place ? "info" : "warning"}>
      <label>
        Where does {quoteCell(stray.value)} go? It is in {counted(stray.count, "cell")}.
        <Select
          className="in-note"
          size="small"
          value={place ?? ""}
          onChange={(_, { value }) => onPlace(value as StrayPlace)}
        >
          {!place && <option value="">Choose…</option>}
          <optgroup label="A separate point">
            <option value="after -1">Before {points[0]!.label}</option>
            {points.map(({ label }, index) => (
              <option key={index} value={`after ${index}`}>
                After {label}
              </option>
            ))}
          </optgroup>
          <optgroup label="Another way to write a point">
            {points.map(({ label }, index) => (
              <option key={index} value={`with ${index}`}>
                Same as {label}
              </option>
            ))}
          </optgroup>
          <optgroup label="Not on the scale">
            <option value="blank">Make it blank</option>
            <option value="keep">Leave it as it is</option>
          </optgroup>
        </Select>
      </label>
    </Note>
  );
}
