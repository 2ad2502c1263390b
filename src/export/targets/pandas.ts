import { isError, type Cell } from "../../engine/cells";
import type { Pattern } from "../../engine/rules";
import type { ColumnAssignment, Block, TargetLanguage } from "../plan/plan";
import { asTables, type Bands, type Lookup } from "../plan/shapes";
import {
  isBlankTerm,
  numberOf,
  readsRow,
  type CodeTerm,
  type CodeTest,
  type TermType,
  type Item,
  type Sign,
  type CodeColumn,
} from "../plan/terms";
import { givesWholeNumbers, stopMessage } from "../print/facts";
import { Printer, type FunctionPrinters, type TermOf, type TestOf } from "../print/printer";
import { BREAK, COMMA, comment, paragraphs, usedHelpers, wrap } from "../print/text";
import { asDate, checkColumn, list, place, quote, readFile } from "./pandas-data";

export const PANDAS: TargetLanguage = {
  name: "pandas",
  hasTables: true,
  trim: (text) => text.replace(/^\p{White_Space}+|\p{White_Space}+$/gu, ""),
  lowers: "all",
  readsAsMissing: /^(#N\/A( N\/A)?|#NA|-?1\.#(IND|QNAN)|-?NaN|-?nan|<NA>|N\/A|NA|NULL|None|n\/a|null)$/,
  readsDates: () => true,
};

const HELPERS = {
  as_text: 'x.convert_dtypes().astype("string").fillna("").astype(str)',
  as_number: "pd.to_numeric(x.astype(object)).astype(float)",
  number_text: 'pd.Series(x, index=df.index).map(lambda n: None if pd.isna(n) else f"{n + 0.0:.15g}")',
  finite_or_nan: "x + 0 * x",
  round_half_up: "np.sign(x) * np.floor(np.abs(x) + 0.5)",
};

const SHORT = 72;

/** A line is broken only inside brackets. */
const wrapAll = (statements: readonly string[]): string[] =>
  statements
    .flatMap((statement) => statement.split("\n"))
    .map((line) => wrap(line, "", " ".repeat(line.search(/\S/) + 4)));
const inEveryRow = (test: string): string => `np.full(len(df), ${test})`;

export class PandasPrinter extends Printer {
  protected readonly words = { and: "&", or: "|", equals: "==", true: inEveryRow("True"), false: inEveryRow("False") };
  protected readonly functions: FunctionPrinters = {
    tidy: (x) => `${x}.str.strip().str.lower()`,
    toNumber: (x) => `pd.to_numeric(${x}, errors="coerce").astype(float)`,
    toText: (x) => `number_text(${x})`,
    serial: (x) => `((${x} - pd.Timestamp(0)) / pd.Timedelta(days=1) + ${this.plan.epoch})`,
    replace: (x, from, to) => `${x}.str.replace(${from}, ${to}, regex=False)`,
    enclose: (x, mark) => `(${mark} + ${x} + ${mark})`,
    abs: (x) => `np.abs(${x})`,
    sqrt: (x) => `np.sqrt(${x})`,
    exp: (x) => `finite_or_nan(np.exp(${x}))`,
    log: (x) => `finite_or_nan(np.log(${x}))`,
    log10: (x) => `finite_or_nan(np.log10(${x}))`,
    floor: (x) => `np.floor(${x})`,
    ceiling: (x) => `np.ceil(${x})`,
    truncate: (x) => `np.trunc(${x})`,
    nearest: (x) => `round_half_up(${x})`,
    settle: (x) => `np.round(${x}, 9)`,
  };

  print(): string {
    const { script, given, coded, blocks } = this.plan;
    const all = blocks.flatMap(({ assignments }) => assignments);
    const start = [
      ...(script ? readFile(this.plan) : given.flatMap(checkColumn)),
      ...(coded.length > 0 ? ["coded = {}"] : []),
      ...(all.some(({ labels }) => labels.length > 0) ? ["value_labels = {}"] : []),
      ...(all.some(({ question }) => question) ? ["variable_labels = {}"] : []),
    ];
    const end = coded.length > 0 ? ["coded = pd.DataFrame(coded)"] : [];
    const body = paragraphs([wrapAll(start), ...blocks.map((block) => this.block(block)), end]);
    const helpers = usedHelpers(HELPERS, body).map(([name, result]) => [`def ${name}(x):`, `    return ${result}`]);
    const code = paragraphs([...helpers, [body]]);
    return paragraphs([[...(/\bnp\./.test(code) ? ["import numpy as np"] : []), "import pandas as pd"], [code]]);
  }

  private block({ comment: text, where, assignments }: Block): string[] {
    if (where) this.add(`rows = (${this.test(where)})`);
    for (const assignment of assignments) {
      const { target, copies, labels, question } = assignment;
      const value = copies ? place(copies) : this.calculate(assignment);
      if (value !== place(target)) this.add(`${place(target)} = ${value}`);
      const pairs = labels.map(({ code, label }) => `${this.literal(code)}: ${quote(label)}`);
      if (pairs.length > 0) this.add(`value_labels[${quote(target.name)}] = {${pairs.join(COMMA)}}`);
      if (question) this.add(`variable_labels[${quote(target.name)}] = ${quote(question)}`);
    }
    return [...comment(text, "#"), ...wrapAll(this.takeLines())];
  }

  private calculate(assignment: ColumnAssignment): string {
    const { type, target, otherwise, stopsOn, otherRows } = assignment;
    const result = (term: CodeTerm) =>
      this.term(term) + (term.type === "date" && readsRow(term) ? ".astype(object)" : "");
    const { lookup, rest, bands } = asTables(assignment, () => 2);
    const table = lookup && this.lookUp(lookup, type);
    const isOnlyLookup = table && rest.length === 0 && !bands && isBlankTerm(otherwise);
    const pairs = [
      ...(otherRows ? [["~rows", result(otherRows)]] : []),
      ...(table && !isOnlyLookup ? [table] : []),
      ...rest.map(({ when, then }) => [this.test(when), result(then)]),
    ];
    if (stopsOn) {
      const others = assignment.branches.slice(lookup?.count).map(({ when }) => this.part(when));
      const tests = [...(table ? [table[0]] : []), ...others, ...(otherRows ? ["~rows"] : [])];
      this.add(`assert (${this.join("or", tests)}).all(), ${quote(stopMessage(stopsOn))}`);
    }

    let value = isOnlyLookup ? table[1] : bands ? this.cut(bands) : result(otherwise);
    let isSeries = Boolean(isOnlyLookup || bands || readsRow(otherwise));
    if (pairs.length > 0) {
      // With a default that is plain text, NumPy would write a blank as "nan".
      const last = type === "number" || isSeries || value === "None" ? value : `np.array(${value}, dtype=object)`;
      const args = [...[0, 1].map((side) => list(pairs.map((pair) => pair[side]!))), last];
      value =
        args.join().length < SHORT
          ? `np.select(${args.join(", ")})`
          : `np.select(\n${args.map((arg) => `    ${arg},\n`).join("")})`;
      isSeries = false;
    }
    const dtype = type === "logical" ? "boolean" : givesWholeNumbers(assignment) ? "Int64" : undefined;
    if (!isSeries && (dtype || target.isCoded || type === "date")) {
      this.add(`y = ${value}`);
      value = "pd.Series(y, index=df.index)";
    }
    return type === "date" ? `pd.to_datetime(${value})` : dtype ? `${value}.astype("${dtype}")` : value;
  }

  private lookUp({ of, rows }: Lookup, type: TermType): [when: string, then: string] {
    const entries = rows.map(([key, result]) => `${this.literal(key)}: ${this.literal(result, type)}`).join(COMMA);
    this.define("codes", entries, () => `codes = {${entries}}`);
    return [`${this.operand(of)}.isin(list(codes))`, `${this.operand(of)}.map(codes)`];
  }

  private cut({ of, cuts, holdsTop, results }: Bands): string {
    this.add(
      `band = pd.cut(${this.term(of)}, [-np.inf, ${cuts.join(COMMA)}, np.inf], right=${this.literal(holdsTop)}, labels=False)`,
    );
    return `band.map({${results.map((result, index) => `${index}: ${this.term(result)}`).join(COMMA)}})`;
  }

  private frame(items: readonly Item[]): string {
    return this.define(
      "items",
      items,
      () => `items = pd.concat(${list(items.map(({ value }) => this.term(value)))}, axis=1)`,
    );
  }

  protected override named(name: string, term: CodeTerm): string {
    return this.define(name, term, () => `${name} = ${this.unnamed(term)}`);
  }

  protected literal(value: Cell, type?: TermType): string {
    if (value === null || isError(value)) return type === "number" ? "np.nan" : "None";
    if (typeof value !== "number") return typeof value === "string" ? quote(value) : value ? "True" : "False";
    return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
  }

  protected date(iso: string): string {
    return `pd.Timestamp("${iso}")`;
  }

  protected column(column: CodeColumn): string {
    const { type, isForeign, bound } = column;
    if (type === "number") return isForeign ? `as_number(${place(column)})` : `${place(column)}.astype(float)`;
    if (type === "date") return isForeign ? `${asDate(column)}.dt.tz_localize(None)` : place(column);
    return isForeign || bound.id !== bound.source ? `as_text(${place(column)})` : place(column);
  }

  protected override operate(left: string, right: string, term: TermOf<"operation">): string {
    const number = numberOf(term.args[1]);
    if (term.operator === "/" && !number) return `finite_or_nan(np.divide(${left}, ${right}))`;
    if (term.operator !== "^") return super.operate(left, right, term);
    if (Number.isInteger(number) && number! > 0) return `${left} ** ${right}`;
    // In NumPy, nan ** 0 and 1 ** nan are 1.
    return `finite_or_nan(np.float_power(${left}, ${right})${number ? "" : ` + 0 * (${left} + ${right})`})`;
  }

  /** `&` and `|` bind more tightly than a comparison. */
  protected override part(test: CodeTest): string {
    const code = this.test(test);
    const isCall = test.op === "not" || test.op === "pattern" || /^[\w.]+\([^()]*\)$/.test(code);
    return isCall ? code : `(${code})`;
  }

  protected override range(test: TestOf<"range">): string {
    const comparisons = this.comparisons(test);
    if (!readsRow(test)) return inEveryRow(comparisons.join(" and "));
    return comparisons.length === 1 ? comparisons[0]! : comparisons.map((part) => `(${part})`).join(" & ");
  }

  protected override between(subject: string, low: string, high: string): string {
    return `${subject}.between(${low}, ${high})`;
  }

  protected statistic({ statistic: { name, probability }, of, without }: TermOf<"statistic">): string {
    const numbers = this.operand(of) + (without ? `[~${this.part(without)}]` : "");
    return `${numbers}.${name === "sd" ? "std" : name}(${probability ?? ""})`;
  }

  protected without({ of, codes }: TermOf<"without">): string {
    return `${this.operand(of)}.replace(${list(codes.map(String))}, np.nan)`;
  }

  protected row({ how, items }: TermOf<"row">): string {
    return `${this.frame(items)}.${how}(axis=1)`;
  }

  protected override outside({ items, low, high }: TestOf<"outside">): string {
    const frame = this.frame(items);
    const beyond = (sign: Sign, end?: number) => (end === undefined ? [] : [`(${frame} ${sign} ${end})`]);
    return `(${[...beyond("<", low), ...beyond(">", high)].join(" | ")}).any(axis=1)`;
  }

  protected among({ of, keys }: TestOf<"in">): string {
    const literals = keys.map((key) => this.literal(key));
    if (!readsRow(of)) return inEveryRow(`${this.term(of)} in ${list(literals)}`);
    return keys.length === 1 ? `${this.term(of)} == ${literals[0]}` : `${this.operand(of)}.isin(${list(literals)})`;
  }

  protected pattern(x: string, { kind, text }: Pattern): string {
    return kind === "contains"
      ? `${x}.str.contains(${quote(text)},${BREAK}regex=False)`
      : `${x}.str.${kind}with(${quote(text)})`;
  }

  protected blank({ of }: TestOf<"blank">): string {
    if (!readsRow(of)) return inEveryRow(`np.isnan(${this.term(of)})`);
    return of.type === "text" ? `${this.term(of)} == ""` : `${this.operand(of)}.isna()`;
  }

  protected not({ test }: TestOf<"not">): string {
    if (test.op === "blank" && readsRow(test))
      return test.of.type === "text" ? `(${this.term(test.of)} != "")` : `${this.operand(test.of)}.notna()`;
    return `~${this.part(test)}`;
  }
}
