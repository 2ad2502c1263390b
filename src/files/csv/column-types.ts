import { listed } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import type { Guess, ReadOptions } from "../contents";
import { ColumnClues } from "./column-clues";
import type { DateOrder } from "./dates";
import type { ColumnType } from "./field";
import type { Decimal } from "./numbers";
import type { CsvRows } from "./records";

/** A column that gives no clue follows the other columns, as far as this many rows show them. */
const SAMPLE_ROWS = 1000;
/** The distinct numbers that are compared for two spellings, over all columns and at least in each. */
const MAX_DISTINCT = { total: 200_000, each: 2000 };

const LABELS = {
  decimal: { point: "with a decimal point (1,234.5)", comma: "with a decimal comma (1.234,5)" },
  dateOrder: { dmy: "day first", mdy: "month first" },
};

/** Decides the type of each column of a CSV file from all of its fields, and keeps a list of what it had to guess. */
export class ColumnTypeDetector {
  private readonly types: ColumnType[] = [];
  private readonly guessed = new Map<string, { guess: Guess; otherColumns: number[] }>();
  private sample?: ColumnClues;

  constructor(
    private readonly batches: () => Iterable<CsvRows>,
    private readonly separator: string,
    private readonly options: ReadOptions,
  ) {
    for (const option of ["decimal", "dateOrder"] as const) {
      const asked = options[option];
      if (asked === undefined || Object.hasOwn(LABELS[option], asked)) continue;
      throw new Mistake(`"${asked}" is not a way to read a file. Use ${Object.keys(LABELS[option]).join(" or ")}.`);
    }
  }

  /** One for each kind of guess made so far, with its first example. */
  get guesses(): Guess[] {
    return [...this.guessed.values()].map(({ guess, otherColumns }) => {
      if (otherColumns.length === 0) return guess;
      const others = `column${otherColumns.length > 1 ? "s" : ""} ${listed(otherColumns.map(String))}`;
      return { ...guess, message: `${guess.message} The same applies to ${others}.` };
    });
  }

  /** The decimal mark that a spreadsheet which wrote this file would expect. */
  get decimal(): Decimal {
    const asked = this.options.decimal as Decimal | undefined;
    return asked ?? this.sampleShows("decimal", ["point", "comma"]) ?? (this.separator === ";" ? "comma" : "point");
  }

  /** The types of these columns. Those that are not known yet cost one pass through the file, together. */
  typesOf(columns: readonly number[]): ColumnType[] {
    const unknown = [...new Set(columns)].filter((column) => this.types[column] === undefined).sort((a, b) => a - b);
    const room = Math.max(MAX_DISTINCT.each, MAX_DISTINCT.total / unknown.length);
    const clues = unknown.map(() => new ColumnClues(this.separator, room));
    for (const rows of unknown.length > 0 ? this.batches() : []) {
      unknown.forEach((column, index) => {
        for (let row = 0; row < rows.length; row++) clues[index]!.add(rows.text(row, column));
      });
    }
    unknown.forEach((column, index) => (this.types[column] = this.decide(clues[index]!, column + 1)));
    return columns.map((column) => this.types[column]!);
  }

  private decide(clues: ColumnClues, column: number): ColumnType {
    const dateOrder = (this.options.dateOrder as DateOrder | undefined) ?? this.chooseDateOrder(clues, column);
    const asked = this.options.decimal as Decimal | undefined;
    if (asked !== undefined) return { decimal: asked, dateOrder, storedAsText: clues.hasCodes };

    const { decimal, message } = this.chooseDecimal(clues, column);
    const merged = clues.findMerged(decimal);
    if (merged) {
      const reason = `holds both "${merged[0]}" and "${merged[1]}", which would be the same number`;
      this.note("decimal", undefined, column, `Column ${column} ${reason}, so it was read as text.`, "merged");
      return { dateOrder, noNumbers: true };
    }
    if (message !== undefined) this.note("decimal", decimal, column, message);
    const mayListCodes = clues.decimal.has("pair") && !clues.decimal.has("comma");
    const listsCodes = decimal === undefined && !clues.decimal.has("point");
    return { decimal, dateOrder, mayListCodes, storedAsText: clues.hasCodes || listsCodes };
  }

  private chooseDecimal(clues: ColumnClues, column: number): { decimal?: Decimal; message?: string } {
    const { decimal: shown, needsDecimal: field } = clues;
    if (field === undefined) return { decimal: "point" };
    const hasCommas = shown.has("comma") || shown.has("pair");
    if (shown.has("list") || (shown.has("point") && hasCommas)) return { message: inDoubt(shown, field, column) };
    const fileShows = this.sampleShows("decimal", ["point", "comma"]);
    if (shown.has("pair") && !shown.has("comma") && fileShows === "point") {
      return { message: `"${field}" in column ${column} was read as text, since other columns have decimal points.` };
    }
    const decimal = shown.has("point") ? "point" : hasCommas ? "comma" : this.decimal;
    const isObvious =
      decimal === "point"
        ? shown.size > 0 || (this.separator !== ";" && !field.includes(","))
        : this.separator === ";" &&
          (shown.has("comma") || (hasCommas && (field.includes(".") || fileShows === "comma")));
    return { decimal, message: isObvious ? undefined : wasRead(field, column, LABELS.decimal[decimal]) };
  }

  private chooseDateOrder(clues: ColumnClues, column: number): DateOrder | undefined {
    const { dateOrder: shown, needsDateOrder: field } = clues;
    if (field === undefined || shown.size === 1) return [...shown.keys()][0];
    if (shown.size > 1) return void this.note("dateOrder", undefined, column, inDoubt(shown, field, column));
    const usual = field.includes("/") && this.separator !== ";" ? "mdy" : "dmy";
    const order = this.sampleShows("dateOrder", ["dmy", "mdy"]) ?? usual;
    this.note("dateOrder", order, column, wasRead(field, column, LABELS.dateOrder[order]));
    return order;
  }

  /** The one of two answers that the file's first rows prove, if they do not prove both. */
  private sampleShows<Clue extends string>(option: keyof typeof LABELS, answers: Clue[]): Clue | undefined {
    const shown: Map<string, string> = (this.sample ??= this.readSample())[option];
    const proven = answers.filter((answer) => shown.has(answer));
    return proven.length === 1 ? proven[0] : undefined;
  }

  private readSample(): ColumnClues {
    const sample = new ColumnClues(this.separator, MAX_DISTINCT.each);
    let left = SAMPLE_ROWS;
    for (const rows of this.batches()) {
      for (let row = 0; row < rows.length && left-- > 0; row++) for (const field of rows.fields(row)) sample.add(field);
      if (left <= 0) break;
    }
    return sample;
  }

  private note(option: keyof typeof LABELS, value: string | undefined, column: number, message: string, kind = value) {
    const earlier = this.guessed.get(option + kind);
    if (earlier) return void earlier.otherColumns.push(column);
    const choices = Object.entries(LABELS[option]).map(([value, label]) => ({ value, label }));
    this.guessed.set(option + kind, { guess: { option, value, message, choices }, otherColumns: [] });
  }
}

const wasRead = (field: string, column: number, how: string) =>
  `Values such as "${field}" in column ${column} were read ${how}.`;

function inDoubt(shown: Map<string, string>, field: string, column: number): string {
  const examples = listed([...shown.values()].map((example) => `"${example}"`));
  return `Column ${column} holds ${examples}, so it is not clear what "${field}" means. Such values were read as text.`;
}
