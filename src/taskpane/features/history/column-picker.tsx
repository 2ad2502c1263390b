import { Link, Select } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import type { Problem } from "../../../engine/steps";
import { quoteCell } from "../../../engine/cells";
import { referenceTo, type Column } from "../../../engine/dataset";
import { Note } from "../../ui/note";
import { chooseColumn, useReplay } from "./replaying";

interface Props {
  readonly header: string;
  /** Why the recipe's header does not name one column. Absent once another has been chosen. */
  readonly problem?: Problem;
  readonly columns: readonly Column[];
}

/** Says that a column was not found, and lets the user choose it under its new name. */
export function ColumnPicker({ header, problem, columns }: Props): ReactElement {
  const chosen = useReplay((state) => state.renamed.get(header));
  // Hundreds of lists of hundreds of columns would take long to draw.
  const [wasOpened, setOpened] = useState(false);
  const isOpen = wasOpened || chosen !== undefined;
  const reason = problem?.code === "ambiguous-column" ? "is the header of several columns" : "is not on this sheet";
  return (
    <Note intent={problem ? "warning" : "info"}>
      <p>
        {quoteCell(header)} {problem ? `${reason}, so it is skipped. ` : "is read from:"}
        {!isOpen && (
          <Link inline onClick={() => setOpened(true)}>
            Choose its column
          </Link>
        )}
      </p>
      {isOpen && (
        <Select
          className="in-note"
          size="small"
          autoFocus={wasOpened}
          aria-label={`Column for ${header}`}
          value={chosen ?? ""}
          onChange={(_, { value }) => {
            setOpened(true);
            chooseColumn(header, value || undefined);
          }}
        >
          <option value="">Skip it</option>
          {columns.map((_, index) => (
            <option key={index} value={referenceTo(columns, index)}>
              {referenceTo(columns, index)}
            </option>
          ))}
        </Select>
      )}
    </Note>
  );
}
