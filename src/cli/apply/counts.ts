import { counted, grouped, isError, quoteCell, type Cell, type CellError } from "../../engine/cells";
import { Decision, type Trace } from "../../engine/verbs";
import { isoText } from "../../files/serial-date";
import type { Column } from "../data/batch";
import { detached } from "../data/detached";
import { indented } from "../terminal";

/** Values are told apart up to this many, so that memory stays bounded. */
const MOST_TRACKED = 10_000;

/** What happened to the values of one column. */
export class Counts {
  private rows = 0;
  private readonly byDecision = new Map<number, number>();
  private readonly unmatched = new ValueList("unmatched");
  private readonly unfamiliar = new ValueList("never seen before");
  private errors = 0;
  private firstError?: CellError;

  add({ cells, formats }: Column, { results, decisions }: Trace, unfamiliar: Cell[] = []): void {
    for (const value of unfamiliar) this.unfamiliar.add(value);
    this.rows += cells.length;
    for (let row = 0; row < cells.length; row++) {
      const decision = decisions[row]!;
      if (decision < 0) this.byDecision.set(decision, (this.byDecision.get(decision) ?? 0) + 1);
      if (decision === Decision.unmatched) this.unmatched.add(cells[row]!, formats[row]);
      const result = results[row];
      if (isError(result) && result.message !== undefined && this.errors++ === 0) this.firstError = result;
    }
  }

  lines(title: string): string[] {
    const count = (decision: number) => this.byDecision.get(decision) ?? 0;
    const matched = this.rows - [...this.byDecision.values()].reduce((sum, part) => sum + part, 0);
    const occasional: [number, string][] = [
      [count(Decision.default), "given the default"],
      [count(Decision.missing), "missing and filled in"],
      [count(Decision.kept), "left missing"],
      [count(Decision.tie), "tied between keys"],
    ];
    const parts = [
      `${grouped(matched)} recoded`,
      ...occasional.filter(([number]) => number > 0).map(([number, what]) => `${grouped(number)} ${what}`),
      `${grouped(count(Decision.unmatched))} unmatched`,
    ];
    const lines = [
      `${title}: ${counted(this.rows, "row")}, ${parts.join(", ")}`,
      ...this.unmatched.lines(),
      ...this.unfamiliar.lines(),
    ];
    if (this.firstError) {
      lines.push(`  ${counted(this.errors, "error")}, the first ${this.firstError.code}: ${this.firstError.message}`);
    }
    return lines;
  }
}

/** Values with their counts. */
class ValueList {
  private readonly entries = new Map<Cell, { shown: string; count: number }>();
  private untracked = 0;

  constructor(private readonly title: string) {}

  add(value: Cell, format?: string): void {
    const known = this.entries.get(value);
    if (known) {
      known.count++;
    } else if (this.entries.size < MOST_TRACKED) {
      const own = detached(value);
      const date = typeof own === "number" && format !== undefined ? isoText(own, format) : undefined;
      this.entries.set(own, { shown: date ?? quoteCell(own), count: 1 });
    } else {
      this.untracked++;
    }
  }

  lines(): string[] {
    const commonest = [...this.entries.values()].sort((a, b) => b.count - a.count);
    const lines = indented(commonest, ({ shown, count }) => `${this.title}: ${shown} (${grouped(count)})`);
    return this.untracked > 0 ? [...lines, `  and other values in ${counted(this.untracked, "row")}`] : lines;
  }
}
