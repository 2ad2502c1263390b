import { cellText, isError, quoteCell, type Cell, type CellError, type Value } from "../../engine/cells";
import { referenceTo } from "../../engine/dataset";
import { Mistake } from "../../engine/mistake";
import type { BoundColumn, Program } from "../../engine/steps";
import type { ExportColumn, ExportSettings } from "../settings";
import { Names } from "./names";
import type { ColumnAssignment, Calculation, TargetLanguage, Sample } from "./plan";
import type { CodeColumn, TermType } from "./terms";
import { hold, isValue, samplesOf, storageOf, type Storage } from "./storage";

/** What is assumed of a column that has no data: a type, and the texts that the steps name. */
export interface Expectation {
  readonly type: TermType;
  readonly texts: readonly string[];
}

export interface ColumnData {
  readonly rows: number;
  /** Undefined for a column that is not at hand, or that is made from one. */
  cells(column: BoundColumn): readonly Cell[] | undefined;
}

const LONGEST_HEADER = 32;
const CONTENTS = { number: "numbers", text: "text", logical: "text", date: "dates" };

/** The columns that the code has so far, with their data where that is known. */
export class PlanScope {
  readonly notes = new Set<string>();
  /** What the columns with no data are taken to hold. */
  readonly assumed: string[] = [];
  /** By the id of the bound column. */
  readonly columns = new Map<number, CodeColumn>();
  private readonly givenNames: string[];
  private readonly names: Names;
  private readonly codedNames: Names;
  private readonly coded: Set<BoundColumn>;
  private readonly fields = new Map<number, readonly string[] | undefined>();

  constructor(
    readonly language: TargetLanguage,
    readonly settings: ExportSettings,
    program: Program,
    private readonly given: readonly ExportColumn[],
    readonly data: ColumnData,
    private readonly expect: (id: number) => Expectation,
  ) {
    // A script that names the columns itself, and keeps only the coded ones, has no use for sentences as names.
    const isFree = program.coded.length > 0 && (settings.script?.kind === "csv" || settings.script?.kind === "xlsx");
    const headers = given.map((_, index) => {
      const header = referenceTo(given, index);
      if (!isFree || header.length <= LONGEST_HEADER) return header;
      return `raw_${program.coded.find(({ source }) => source === index)?.name ?? index + 1}`;
    });
    this.names = new Names(language, [...headers, ...program.columns.map(({ name }) => name)]);
    this.givenNames = headers.map((header) => this.names.add(header));
    this.codedNames = language.hasTables ? new Names(language, []) : this.names;
    const versions = (column?: BoundColumn): BoundColumn[] => (column ? [column, ...versions(column.replaces)] : []);
    given.forEach(({ fields }, id) => this.fields.set(id, language.isSpreadsheet ? undefined : fields));
    this.coded = new Set(program.coded.flatMap(versions));
  }

  cells(bound: BoundColumn): readonly Cell[] | undefined {
    return this.data.cells(bound);
  }

  read(bound: BoundColumn): CodeColumn {
    if (this.columns.has(bound.id)) return this.columns.get(bound.id)!;
    const column = this.describeGiven(bound);
    this.columns.set(bound.id, column);
    if (this.settings.script) return column;
    this.noteName(bound.name, column.name);
    if (!this.cells(bound) && column.type !== "any")
      this.assumed.push(`${CONTENTS[column.type]} in ${quoteCell(column.name)}`);
    if (bound.group !== undefined && column.type !== "any")
      this.notes.add("The code expects one row of headers. A whole script reads the data that way.");
    return column;
  }

  /** The distinct values in these rows, or undefined if they are not known. */
  samples({ bound, type }: CodeColumn, rows?: Uint8Array): Sample[] | undefined {
    const cells = this.cells(bound);
    return cells && samplesOf(cells, type, this.fields.get(bound.id), rows);
  }

  /** Only a spreadsheet has errors. Elsewhere they are blanks, which matters if a step gives blanks a result. */
  requireNoErrors({ bound, name }: CodeColumn, isHarmless: (error: CellError) => boolean): void {
    if (this.language.isSpreadsheet || (bound.id < this.given.length && this.fields.get(bound.id))) return;
    const error = this.cells(bound)?.find((cell) => isError(cell) && !isHarmless(cell));
    if (!error) return;
    const problem = `${quoteCell(name)} holds errors such as ${error}, which ${this.language.name} would take for blanks.`;
    if (bound.id < this.given.length) this.notes.add(problem);
    else throw new Mistake(`${problem} Add a rule for the values that give them.`);
  }

  write(bound: BoundColumn, calculation: Calculation): ColumnAssignment {
    const { language } = this;
    const isCoded = this.coded.has(bound);
    const old = bound.replaces && (this.columns.get(bound.replaces.id) ?? this.describeGiven(bound.replaces));
    const replaces = language.onlyAdds ? undefined : old;
    const name = replaces?.name ?? (isCoded ? this.codedNames : this.names).add(bound.name, old ? "_recoded" : "");
    if (old && !replaces) {
      this.notes.add(
        `${language.name} cannot recode ${quoteCell(old.name)} in place: the result is ${quoteCell(name)}.`,
      );
    } else if (!old && !isCoded) this.noteName(bound.name, name);

    const { type, branches, otherwise, otherRows } = calculation;
    const results = [otherwise, otherRows, ...branches.map(({ then }) => then)];
    const kept = results.find((term) => term?.op === "column")?.column;
    const copies = branches.length === 0 && !otherRows ? kept : undefined;
    // TRUE and FALSE are read as text, or else as 1 and 0.
    const isLogical = type === "logical" && !language.lacksLogicals;
    const storage = copies ?? {
      type: type === "logical" ? (isLogical ? "text" : "number") : type,
      isForeign: isLogical,
      hasDecimalComma: kept?.type === "text" && kept.hasDecimalComma,
    };
    const [cells, before, typed] = [
      this.cells(bound),
      kept && this.cells(kept.bound),
      kept && this.fields.get(kept.bound.id),
    ];
    // Text that stays is still written as it was in the file.
    const fields =
      typed && cells?.map((cell, row) => (cell === before![row] ? typed[row]! : isValue(cell) ? cellText(cell) : ""));
    this.fields.set(bound.id, fields);
    const values = cells && samplesOf(cells, storage.type, fields).map(({ held }) => held);
    const target = { ...storage, name, bound, isCoded, values, keeps: kept?.keeps ?? kept };
    this.columns.set(bound.id, target);

    const labels = (bound.labels ?? []).filter(
      ({ code, label }) => label !== cellText(code) && typeof code === (type === "text" ? "string" : typeof code),
    );
    const isHeader = !isCoded && this.given.some(({ name }) => name === bound.question);
    const isTold = !isHeader && bound.question !== bound.name && bound.question !== old?.bound.question;
    return {
      ...calculation,
      target,
      replaces,
      copies,
      labels,
      question: isTold ? bound.question : undefined,
    };
  }

  private describeGiven(bound: BoundColumn): CodeColumn {
    const { language, settings } = this;
    const [given, name] = [this.given[bound.id]!, this.givenNames[bound.id]!];
    const found: Storage | undefined = language.isSpreadsheet ? { type: "any" } : storageOf(given, language);
    const expected = this.expect(bound.id);
    const storage = found ?? { type: given.isDate ? "date" : expected.type, dateFormat: settings.dateFormat };
    const isForeign = settings.script?.kind !== "csv";
    const values: Value[] = given.cells
      ? samplesOf(given.cells, storage.type, given.fields).map(({ held }) => held)
      : expected.texts.map((text) => hold(text, storage.type));
    return { ...storage, name, bound, isCoded: false, isForeign, values };
  }

  private noteName(header: string, name: string): void {
    if (header !== name) this.notes.add(`The code calls the column ${quoteCell(header)} ${quoteCell(name)}.`);
  }
}
