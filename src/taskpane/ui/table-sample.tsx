import { useMemo, type ReactElement } from "react";
import { cellText } from "../../engine/cells";
import { findLayout } from "../../engine/tables";
import { isDateFormat, showDate } from "../../excel";
import type { Sheet } from "../../files";
import "./output.css";

const ROWS_SHOWN = 7;
const COLUMNS_SHOWN = 12;

/** The top of a table. As in Excel, numbers are on the right, which shows that they are not text. */
export function TableSample({ table: { rows, formats } }: { table: Sheet }): ReactElement {
  const { headerRow } = useMemo(() => findLayout(rows.slice(0, ROWS_SHOWN)), [rows]);
  return (
    <div className="table-sample" role="group" aria-label="First rows" tabIndex={0}>
      <table>
        <tbody>
          {rows.slice(0, ROWS_SHOWN).map((cells, row) => (
            <tr key={row} className={row === headerRow ? "heads" : undefined}>
              {cells.slice(0, COLUMNS_SHOWN).map((cell, column) => (
                <td key={column} className={typeof cell === "number" ? "clip number" : "clip"}>
                  {typeof cell === "number" && isDateFormat(formats?.[row]?.[column] ?? "")
                    ? showDate(cell)
                    : cellText(cell)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
