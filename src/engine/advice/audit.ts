import { sameCell, type Cell } from "../cells/cell";
import { plainNumber } from "../cells/numbers";
import { compareCells, naturalOrder } from "../cells/order";
import { CellMap } from "../cells/tally";
import { tidy } from "../cells/tidy";
import { NO_OPTIONS, type Options } from "../options";
import { describeDecision } from "../verbs/decision";
import type { Trace } from "../verbs/recode";

export interface AuditRow {
  readonly from: Cell;
  readonly to: Cell;
  count: number;
  readonly decision: number;
}

/** A row for each distinct input as typed, and for each result where it has several, in the order first seen. */
export function auditRows(
  values: readonly Cell[],
  { results, decisions }: Trace,
  counts?: ArrayLike<number>,
): AuditRow[] {
  const rows: AuditRow[] = [];
  const firstRows = new CellMap<AuditRow>();
  /** Only a `default` or `missing` taken cell by cell gives one input several results. */
  const laterRows = new Map<AuditRow, CellMap<AuditRow>>();
  values.forEach((from, index) => {
    const to = results[index]!;
    const first = firstRows.get(from);
    const known = first && (sameCell(first.to, to) ? first : laterRows.get(first)?.get(to));
    const count = counts?.[index] ?? 1;
    if (known) return void (known.count += count);
    const row = { from, to, count, decision: decisions[index]! };
    rows.push(row);
    if (!first) return firstRows.set(from, row);
    if (!laterRows.has(first)) laterRows.set(first, new CellMap());
    laterRows.get(first)!.set(to, row);
  });
  return rows;
}

/** The rows sorted as levels are, then errors, then the blank. */
export function audit(values: readonly Cell[], trace: Trace, options: Options = NO_OPTIONS): AuditRow[] {
  const sortsAs = (cell: Cell): Cell => {
    if (typeof cell !== "string" || options.match === "exact") return cell;
    const tidied = tidy(cell);
    // Outer spaces would sort a spelling far from the others like it.
    return tidied === "" ? null : (plainNumber(tidied, options.decimal) ?? cell.trim());
  };
  const keyed = auditRows(values, trace).map((row) => ({ row, key: sortsAs(row.from) }));
  const texts =
    options.order === "natural"
      ? naturalOrder(
          keyed.map(({ key }) => key),
          options.decimal,
        )
      : undefined;
  type Keyed = (typeof keyed)[number];
  const sorted = (a: Keyed, b: Keyed): number =>
    compareCells(a.key, b.key, texts) || compareCells(a.row.from, b.row.from);
  const isLevel = ({ key }: Keyed): boolean => typeof key !== "object";

  const levels = keyed.filter(isLevel);
  if (options.order !== "appearance") levels.sort(sorted);
  if (options.order === "descending") levels.reverse();
  if (options.order === "frequency") levels.sort((a, b) => b.row.count - a.row.count);
  return levels.concat(keyed.filter((entry) => !isLevel(entry)).sort(sorted)).map(({ row }) => row);
}

export function auditTable(rows: readonly AuditRow[]): Cell[][] {
  const body = rows.map(({ from, to, count, decision }): Cell[] => [from, to, count, describeDecision(decision)]);
  return [["from", "to", "count", "rule"] as Cell[]].concat(body);
}
