import { Link } from "@fluentui/react-components";
import { useId, useRef, type ReactElement } from "react";
import { rulesMistake, usePane } from "../../store/store";
import { refreshNames } from "../../store/watching";
import { ErrorNote } from "../../ui/note";

const PLACEHOLDER = "old = new, one rule on each line:\n'Agree' = 4\n18:29 = 'Young'\n99 = NA";
const [MIN_LINES, MAX_LINES] = [5, 10];

/** A text area over a copy of its text, in which the mistake is marked. */
export function RuleEditor({ text, onText }: { text: string; onText(text: string): void }): ReactElement {
  const mistake = usePane(rulesMistake);
  const span = mistake?.span;
  const area = useRef<HTMLTextAreaElement>(null);
  const backdrop = useRef<HTMLDivElement>(null);
  const noteId = useId();

  function goToMistake(): void {
    if (!span) return;
    area.current?.focus();
    area.current?.setSelectionRange(span.start, span.end);
    area.current?.scrollTo({ top: backdrop.current?.querySelector("mark")?.offsetTop });
  }

  return (
    <>
      <div className="editor">
        <div ref={backdrop} aria-hidden>
          {span ? (
            <>
              {text.slice(0, span.start)}
              <mark>{text.slice(span.start, span.end) || " "}</mark>
              {text.slice(span.end)}
            </>
          ) : (
            text
          )}
          {"\n"}
        </div>
        <textarea
          ref={area}
          aria-label="Rules"
          aria-invalid={mistake !== undefined}
          aria-describedby={mistake && noteId}
          placeholder={PLACEHOLDER}
          spellCheck={false}
          autoCapitalize="off"
          autoCorrect="off"
          rows={Math.max(MIN_LINES, text.split("\n", MAX_LINES).length)}
          value={text}
          onFocus={refreshNames}
          onChange={({ target }) => onText(target.value)}
          onScroll={({ currentTarget }) => backdrop.current?.scrollTo({ top: currentTarget.scrollTop })}
        />
      </div>
      <ErrorNote id={noteId} message={mistake?.message}>
        {span && (
          <Link inline onClick={goToMistake}>
            Show me
          </Link>
        )}
      </ErrorNote>
    </>
  );
}
