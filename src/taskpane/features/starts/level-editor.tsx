import { Button, Select } from "@fluentui/react-components";
import {
  ArrowDown16Regular,
  ArrowSort16Regular,
  ArrowUp16Regular,
  ReOrderDotsVertical16Regular,
} from "@fluentui/react-icons";
import { useState, type ReactElement } from "react";
import { counted, grouped } from "../../../engine/cells";
import type { RecodeDraft } from "../../store/edit/draft";
import type { Entry } from "../../store/selection/data";
import { Note } from "../../ui/note";
import { countOf, levelRules, moved, type Level } from "./levels";
import { Finish } from "./start-kit";
import { startWith } from "./start-values";

const MAX_SHOWN = 100;
/** Rule text has room for about this many. */
const MAX_LEVELS = 20_000;

interface Props {
  readonly found: readonly Level[];
  readonly firstCode: number;
  readonly blanked: readonly Entry[];
  readonly codes?: Pick<RecodeDraft, "kind" | "precision">;
  readonly disabled?: boolean;
}

/** Levels with their codes and counts, to be put in order by dragging or with the arrows. */
export function LevelEditor({ found, firstCode: suggestedFirst, blanked, codes, disabled }: Props): ReactElement {
  const [arranged, setArranged] = useState({ found, levels: found });
  const [firstCode, setFirstCode] = useState(suggestedFirst);
  const [dragged, setDragged] = useState<Level>();
  const levels = arranged.found === found ? arranged.levels : found;
  const arrange = (next: Level[]): void => setArranged({ found, levels: next });

  if (levels.length > MAX_LEVELS) {
    return (
      <Note intent="info">
        {counted(levels.length, "level")} are too many to list as rules. Round to fewer places, group into bands, or use
        the formula RECODER.RECODE2INT.
      </Note>
    );
  }
  return (
    <>
      <div className="row">
        <Button
          className="grow"
          size="small"
          icon={<ArrowSort16Regular />}
          onClick={() => arrange(levels.toReversed())}
        >
          Reverse order
        </Button>
        <Select
          className="grow"
          size="small"
          aria-label="First code"
          value={firstCode}
          onChange={(_, { value }) => setFirstCode(Number(value))}
        >
          <option value={1}>Start at 1</option>
          <option value={0}>Start at 0</option>
        </Select>
      </div>
      <ol className="levels" aria-label="Levels">
        {levels.slice(0, MAX_SHOWN).map((level, index) => (
          <li
            key={level.entries[0]?.id ?? level.label}
            className={level === dragged ? "dragged" : undefined}
            draggable
            onDragStart={({ dataTransfer }) => {
              dataTransfer.setData("text/plain", level.label);
              setDragged(level);
            }}
            onDragOver={(event) => dragged && event.preventDefault()}
            onDrop={() => dragged && arrange(moved(levels, levels.indexOf(dragged), index))}
            onDragEnd={() => setDragged(undefined)}
          >
            <ReOrderDotsVertical16Regular />
            <strong>{firstCode + index}</strong>
            <span className="grow">{level.label}</span>
            <span className="hint">{grouped(countOf(level))}</span>
            <Button
              appearance="subtle"
              size="small"
              icon={<ArrowUp16Regular />}
              aria-label={`Move ${level.label} up`}
              disabledFocusable={index === 0}
              onClick={() => arrange(moved(levels, index, index - 1))}
            />
            <Button
              appearance="subtle"
              size="small"
              icon={<ArrowDown16Regular />}
              aria-label={`Move ${level.label} down`}
              disabledFocusable={index === levels.length - 1}
              onClick={() => arrange(moved(levels, index, index + 1))}
            />
          </li>
        ))}
      </ol>
      {levels.length > MAX_SHOWN && <p className="hint">And {counted(levels.length - MAX_SHOWN, "more level")}.</p>}
      <Finish
        label="Use these codes"
        blanked={blanked}
        disabled={disabled || levels.length === 0}
        onClick={() => startWith(blanked, levelRules(levels, firstCode), "values", codes)}
      />
    </>
  );
}
