import { Input, Link } from "@fluentui/react-components";
import { useId, useState, type ReactElement } from "react";
import { asRecode, DEFAULT_HEADING } from "../../store/edit/draft";
import { changeDraft, restoreEarlier } from "../../store/edit/editing";
import { usePane } from "../../store/store";
import { CellBox } from "../../ui/cell-box";
import { BLANK } from "../../ui/cell-text";

/** What a quick start, a table or Start over replaced is one click away. */
export function RestoreEarlier(): ReactElement | null {
  const hasEarlier = usePane((state) => state.earlier !== undefined);
  if (!hasEarlier) return null;
  return (
    <Link className="small put-back" onClick={restoreEarlier}>
      Restore earlier rules
    </Link>
  );
}

export function MoreOptions(): ReactElement {
  const draft = usePane((state) => asRecode(state.draft));
  const target = usePane(({ preview }) =>
    preview?.recodes.length === 1 ? preview.recodes[0]!.ruleSet.target : undefined,
  );
  const inUse = [draft.default !== undefined, draft.missing !== undefined, draft.options, draft.heading].filter(
    Boolean,
  ).length;
  const [startsOpen] = useState(inUse > 0);
  const blank = useId();
  return (
    <div className="more-options">
      <details open={startsOpen}>
        <summary>More options{inUse > 0 && ` (${inUse} set)`}</summary>
        <div className="form">
          <label>
            Anything else becomes
            <CellBox
              placeholder="stays as it is"
              list={blank}
              cell={draft.default}
              onCell={(cell) => changeDraft({ default: cell })}
            />
          </label>
          <label>
            Blanks become
            <CellBox placeholder="stay blank" cell={draft.missing} onCell={(missing) => changeDraft({ missing })} />
          </label>
          <label>
            New header
            <Input
              size="small"
              placeholder={target ?? DEFAULT_HEADING}
              value={draft.heading ?? ""}
              onChange={(_, { value }) => changeDraft({ heading: value })}
            />
          </label>
          <label>
            Formula options
            <Input
              size="small"
              placeholder="e.g. match=exact"
              value={draft.options ?? ""}
              onChange={(_, { value }) => changeDraft({ options: value })}
            />
          </label>
          <datalist id={blank}>
            <option value={BLANK} />
          </datalist>
        </div>
      </details>
      <RestoreEarlier />
    </div>
  );
}
