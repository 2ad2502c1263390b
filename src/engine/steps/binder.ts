import type { Cell } from "../cells/cell";
import { tidy } from "../cells/tidy";
import { wordingOf, type Column } from "../dataset/column";
import { describeNameProblem, findColumns, headerMaker, referenceTo } from "../dataset/names";
import type { ColumnList } from "../notation/reader";
import type { BoundColumn, Problem } from "./program";
import type { Destination, Step } from "./step";

export interface BindSettings {
  /** Whether the data counts dates from 1904. */
  readonly is1904?: boolean;
  /** For a header that the steps use, the column to take instead. */
  readonly renamed?: ReadonlyMap<string, string>;
  /** An `into` that names a given column writes over it, where it would otherwise get a number. */
  readonly overwrite?: boolean;
}

/** Where the latest version of a column stands. */
interface Slot {
  readonly table: BoundColumn[];
  readonly index: number;
}

/** The table as the steps so far have left it. */
export class Binder {
  readonly columns: BoundColumn[];
  readonly coded: BoundColumn[] = [];
  readonly problems: Problem[] = [];
  /** Every version of every column, by id. */
  readonly versions: BoundColumn[];
  /** With no table to bind to, the columns that the steps ask for, by header. */
  private readonly assumed?: Map<string, Slot>;
  /** By the tidied name that a step asked for. These come before given columns of that name. */
  private readonly made = new Map<string, Slot>();
  /** The same for the coded survey, whose names the raw table may have too. */
  private readonly madeCoded = new Map<string, Slot>();
  private readonly slots = new Map<BoundColumn, Slot>();
  private readonly freeHeader: (wanted: string) => string;
  private readonly freeCodedHeader = headerMaker([]);
  private stepIndex = 0;
  /** Whether a name that both tables have means the coded survey's column. */
  private readsCoded = false;
  /** Where the survey's own steps were applied. */
  private rawSheet?: string;

  constructor(
    readonly given: readonly Column[],
    readonly settings: BindSettings,
    assumesColumns = false,
  ) {
    this.columns = given.map((column, id) => ({ ...column, id, source: id, isNew: false }));
    this.columns.forEach((column, index) => this.slots.set(column, { table: this.columns, index }));
    this.versions = [...this.columns];
    this.assumed = assumesColumns ? new Map() : undefined;
    this.freeHeader = headerMaker(given.map(({ name }) => name));
  }

  /** The raw table comes first for a step that codes one of its columns, or that was applied to the raw sheet. */
  startStep(step: Step, index: number): void {
    this.stepIndex = index;
    const sheet = step.applied?.sheetId ?? step.applied?.sheet;
    if (step.coded) this.rawSheet = sheet;
    this.readsCoded = step.coded
      ? !("columns" in step) || step.columns.some(({ into }) => into === undefined)
      : sheet === undefined || sheet !== this.rawSheet;
  }

  report(problem: Omit<Problem, "step">): void {
    this.problems.push({ ...problem, step: this.stepIndex });
  }

  /** The column that a header means, if it means just one. */
  lookUp(header: string): BoundColumn | undefined {
    const coded = this.madeCoded.get(tidy(header));
    const made = (this.readsCoded ? coded : undefined) ?? this.made.get(tidy(header)) ?? this.assumed?.get(header);
    if (made) return made.table[made.index];
    const found = findColumns(this.given, this.settings.renamed?.get(header) ?? header);
    if (found.length === 0) return coded?.table[coded.index];
    return found.length === 1 ? this.columns[found[0]!] : undefined;
  }

  /** As `lookUp`, and reports a failure. */
  find(header: string): BoundColumn | undefined {
    const column = this.lookUp(header) ?? this.assume(header);
    if (column) return column;
    const code = findColumns(this.given, header).length > 1 ? "ambiguous-column" : "missing-column";
    this.report({ code, header, message: describeNameProblem(this.given, header) });
    return undefined;
  }

  /** Takes a column to be there, if this binder has no table. */
  assume(name: string): BoundColumn | undefined {
    if (!this.assumed) return undefined;
    const column = { name, id: this.versions.length, source: this.assumed.size, isNew: false };
    const slot = { table: this.columns, index: this.columns.push(column) - 1 };
    this.versions.push(column);
    this.slots.set(column, slot);
    this.assumed.set(name, slot);
    return column;
  }

  /** The columns for one condition to name. It notes what each is really called, by id. */
  columnList(): ColumnList & { readonly references: string[]; isRenamed: boolean } {
    const tables = [this.columns, this.coded];
    const list = {
      references: [] as string[],
      isRenamed: false,
      get headers() {
        return tables.flat().map(({ name }) => name);
      },
      findColumn: (name: string): readonly number[] => {
        const column = this.lookUp(name);
        if (!column) return findColumns(this.given, name);
        list.references[column.id] = this.referenceTo(column);
        list.isRenamed ||= column.isNew ? tidy(name) !== tidy(column.name) : Boolean(this.settings.renamed?.has(name));
        return [column.id];
      },
    };
    return list;
  }

  referenceTo(column: BoundColumn): string {
    return column.isNew || this.assumed ? column.name : referenceTo(this.given, column.source);
  }

  /** Adds a step's result to the table, or puts it in the place of its one input. */
  add(
    step: Step,
    inputs: readonly BoundColumn[],
    { into, question }: Destination,
    facts: Partial<Column> = {},
  ): BoundColumn {
    const [input] = inputs;
    const isCoded = step.coded || inputs.some((column) => this.slots.get(column)!.table === this.coded);
    const overwritten = into !== undefined && this.settings.overwrite && !isCoded ? this.lookUp(into) : undefined;
    const replaces = into === undefined ? input : overwritten;
    const table = isCoded ? this.coded : this.columns;
    const slot = replaces ? this.slots.get(replaces)! : { table, index: table.length };
    const column: BoundColumn = {
      name: replaces?.name ?? (isCoded ? this.freeCodedHeader : this.freeHeader)(into!),
      isUnnamed: replaces?.isUnnamed,
      group: replaces?.group,
      question: question ?? (inputs.length === 1 ? wordingOf(input!) : undefined),
      // Labels from a long table are slow to list, and a preview does not need them.
      get labels() {
        return step.labels ?? facts.labels;
      },
      missingCodes: step.missingCodes ?? facts.missingCodes,
      kind: step.variableKind ?? facts.kind,
      isDate: facts.isDate,
      id: this.versions.length,
      source: replaces?.source ?? (input ? Math.max(...inputs.map(({ source }) => source)) : this.given.length - 1),
      isNew: replaces?.isNew ?? true,
      replaces,
    };
    this.versions.push((slot.table[slot.index] = column));
    this.slots.set(column, slot);
    if (into !== undefined) (isCoded ? this.madeCoded : this.made).set(tidy(into), slot).set(tidy(column.name), slot);
    return column;
  }
}

/** Variables that note which of them are asked for. */
export class UsedVariables extends Map<string, Cell> {
  readonly used = new Set<string>();

  override has(name: string): boolean {
    this.used.add(name);
    return super.has(name);
  }

  override get(name: string): Cell | undefined {
    this.used.add(name);
    return super.get(name);
  }
}
