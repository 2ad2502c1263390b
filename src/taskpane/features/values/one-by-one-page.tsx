import { Button, Input, ProgressBar } from "@fluentui/react-components";
import { useCallback, useState, type FormEvent, type ReactElement } from "react";
import { counted, grouped, type Cell } from "../../../engine/cells";
import { boxText } from "../../ui/cell-text";
import type { Data, Entry } from "../../store/selection/data";
import { categoriesOf } from "../../store/edit/rule-text";
import { isUncoded, listValues } from "../../store/preview/value-list";
import { readReply } from "./one-by-one";
import { ValueText } from "../../ui/value-text";
import { ErrorNote, Note } from "../../ui/note";
import { useAsync } from "../../ui/use-async";
import { assign } from "../../store/edit/editing";
import { currentPreview } from "../../store/preview/previewing";
import { openPage, usePane } from "../../store/store";

const MAX_CATEGORIES = 99;

/** Keyboard mode: the values that are not yet coded, most common first. */
export default function OneByOnePage(): ReactElement | null {
  const data = usePane((state) => state.data as Data);
  const list = useCallback(
    async (signal: AbortSignal) => {
      const preview = await currentPreview().catch(() => undefined);
      return (await listValues(data, { sort: "count", search: "" }, signal)).filter((entry) =>
        isUncoded(entry, preview),
      );
    },
    [data],
  );
  const queue = useAsync(list);
  const mistake = usePane((state) => state.mistake?.message);
  if (mistake) return <ErrorNote message={mistake} />;
  // Edited cells make a new queue, which starts from its first value.
  return queue && queue.every((entry) => data.entries[entry.id] === entry) ? <OneByOne queue={queue} /> : null;
}

function OneByOne({ queue }: { queue: readonly Entry[] }): ReactElement {
  const preview = usePane((state) => state.preview);
  const [trail, setTrail] = useState([0]);
  const [typed, setTyped] = useState("");
  const [unclear, setUnclear] = useState<string>();
  const categories = useCategories();
  const [revisited, setRevisited] = useState(false);

  // A rule also matches the value's other spellings, which are then skipped.
  let at = trail.at(-1)!;
  while (!revisited && at < queue.length && !isUncoded(queue[at]!, preview)) at++;
  const entry = queue[at];

  function move(next: number[], back = false): void {
    setTrail(next);
    setRevisited(back);
    setTyped("");
    setUnclear(undefined);
  }

  function give(to: Cell | undefined): void {
    if (to !== undefined) assign({ values: [entry!], to });
    move([...trail.slice(0, -1), at, at + 1]);
  }

  function submit(event: FormEvent): void {
    event.preventDefault();
    const reply = readReply(typed, entry!.value, categories);
    if (reply.kind === "unclear") setUnclear(reply.message);
    else give(reply.kind === "answer" ? reply.to : undefined);
  }

  const previous = (
    <Button size="small" disabled={trail.length < 2} onClick={() => move(trail.slice(0, -1), true)}>
      Previous
    </Button>
  );
  if (!entry) return <Finished left={preview?.unmatched.length ?? 0}>{previous}</Finished>;
  return (
    <>
      <div className="row">
        <span className="hint">
          {grouped(at + 1)} of {grouped(queue.length)}
        </span>
        <ProgressBar className="grow" aria-label="Values seen" value={at / queue.length} />
        {previous}
      </div>
      <div className="one-by-one-value" aria-live="polite">
        <ValueText value={entry.value} isDate={entry.isDate} isWhole />
        <span className="hint">{counted(entry.count, "cell")}</span>
      </div>
      <form className="field" onSubmit={submit}>
        <Input
          autoFocus
          autoComplete="off"
          aria-label="Becomes"
          aria-describedby="one-by-one-keys"
          placeholder="A number below, or a new category"
          value={typed}
          onChange={(_, { value }) => setTyped(value)}
        />
        <p className="hint" id="one-by-one-keys">
          Type, then press Enter. Enter alone skips.
        </p>
      </form>
      {unclear && (
        <Note intent="error" role="alert">
          {unclear}
        </Note>
      )}
      <div>
        {[entry.value, ...categories].map((to, number) => (
          <button
            key={number}
            type="button"
            className="choice"
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => give(to)}
          >
            <kbd>{number}</kbd> {number === 0 ? "Keep as it is" : boxText(to)}
          </button>
        ))}
      </div>
    </>
  );
}

/** A category keeps its number for as long as the page is open, whatever happens to the order of the rules. */
function useCategories(): ReturnType<typeof categoriesOf> {
  const preview = usePane((state) => state.preview);
  const [known, setKnown] = useState<ReturnType<typeof categoriesOf>>([]);
  const added = preview ? categoriesOf(preview, MAX_CATEGORIES).filter((it) => !known.includes(it)) : [];
  if (added.length > 0) setKnown([...known, ...added]);
  return known;
}

function Finished({ left, children }: { left: number; children: ReactElement }): ReactElement {
  return (
    <div className="empty">
      <h2>{left === 0 ? "Every value is coded" : `That was the last value. You skipped ${counted(left, "value")}.`}</h2>
      <div className="row">
        {children}
        <Button size="small" autoFocus onClick={() => openPage(undefined)}>
          See the list
        </Button>
      </div>
    </div>
  );
}
