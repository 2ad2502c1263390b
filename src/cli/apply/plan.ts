import { shorten, tidy } from "../../engine/cells";
import type { Fields } from "../../files/csv/records";
import { Counts } from "./counts";
import { findColumn } from "../data/header";
import type { Method, Step } from "./steps";
import type { Table } from "../data/table";

/** The steps to apply to a table, and the header that results. */
export class Plan {
  readonly names: Fields;
  readonly steps: Step[] = [];

  constructor(
    readonly table: Table,
    /** Whether the output tells the text "1" from the number 1. */
    readonly keepsTypes: boolean,
  ) {
    this.names = [...table.names];
  }

  find(column: string): number {
    return findColumn(this.names, column, this.table.input.name);
  }

  has(name: string): boolean {
    return this.names.some((taken) => tidy(taken) === tidy(name));
  }

  nameOf(index: number): string {
    return this.names[index]!.trim() || `column${index + 1}`;
  }

  /** Appends a column, with a number after its name if that is taken, and gives its place. */
  addColumn(wanted: string): number {
    let name = wanted;
    for (let copy = 2; this.has(name); copy++) name = `${wanted}_${copy}`;
    return this.names.push(name) - 1;
  }

  addStep(source: number, target: number, method: Method): void {
    this.steps.push({ source, target, method, counts: new Counts() });
  }

  report(): string[] {
    return this.steps
      .filter(({ method }) => !method.isQuiet)
      .flatMap(({ source, method, counts }) => [
        ...counts.lines(shorten(this.nameOf(source))),
        ...(method.notes?.() ?? []),
      ]);
  }
}
