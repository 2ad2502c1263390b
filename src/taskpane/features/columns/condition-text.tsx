import { Button, Link } from "@fluentui/react-components";
import { useId, useMemo, useRef, useState, type ReactElement } from "react";
import { flushSync } from "react-dom";
import { shorten } from "../../../engine/cells";
import type { Problem } from "../../../engine/steps";
import { usePane } from "../../store/store";
import { refreshNames } from "../../store/watching";
import { ErrorNote } from "../../ui/note";
import { completionsAt, type Completion } from "./completions";
import { headersOf } from "./table-columns";

interface Props {
  readonly field: NonNullable<Problem["field"]>;
  readonly label: string;
  readonly placeholder: string;
  readonly text: string;
  onText(text: string): void;
}

/** Text that names columns. The headers that fit the word being typed are offered under it. */
export function ConditionText({ field, label, placeholder, text, onText }: Props): ReactElement {
  const data = usePane((state) => state.data);
  const mistake = usePane(({ mistake }) =>
    text.trim() && (mistake?.field ?? "rules") === field ? mistake : undefined,
  );
  const headers = useMemo(() => (data ? headersOf(data) : []), [data]);
  const [caret, setCaret] = useState<{ text: string; at: number }>();
  const completions = caret?.text === text ? completionsAt(text, caret.at, headers) : [];
  const area = useRef<HTMLTextAreaElement>(null);
  const noteId = useId();

  function select(start: number, end = start): void {
    area.current!.focus();
    area.current!.setSelectionRange(start, end);
  }

  function complete({ start, end, name }: Completion): void {
    flushSync(() => onText(text.slice(0, start) + name + text.slice(end)));
    select(start + name.length);
  }

  return (
    <>
      <div className={`editor ${field}`}>
        <textarea
          ref={area}
          aria-label={label}
          aria-invalid={mistake !== undefined}
          aria-describedby={mistake && completions.length === 0 ? noteId : undefined}
          placeholder={placeholder}
          spellCheck={false}
          autoCapitalize="off"
          autoCorrect="off"
          rows={field === "where" ? 2 : 6}
          value={text}
          onFocus={refreshNames}
          onChange={({ target }) => {
            setCaret({ text: target.value, at: target.selectionStart });
            onText(target.value);
          }}
        />
      </div>
      {completions.length > 0 && (
        <div className="completions" role="group" aria-label="Columns that fit">
          {completions.map((completion) => (
            <Button key={completion.name} size="small" title={completion.header} onClick={() => complete(completion)}>
              {shorten(completion.header)}
            </Button>
          ))}
        </div>
      )}
      {completions.length === 0 && (
        <ErrorNote id={noteId} message={mistake?.message}>
          {mistake?.span && (
            <Link inline onClick={() => select(mistake.span!.start, mistake.span!.end)}>
              Show me
            </Link>
          )}
        </ErrorNote>
      )}
    </>
  );
}
