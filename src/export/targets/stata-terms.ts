import { isError, type Cell } from "../../engine/cells";
import type { Pattern } from "../../engine/rules";
import { numberOf, type CodeTerm, type TermType, type Sign, type CodeColumn } from "../plan/terms";
import { Printer, type FunctionPrinters, type TermOf, type TestOf } from "../print/printer";
import { chunks, pieces } from "../print/text";

/** The most values that `inlist` takes. */
const LONGEST_LIST = { texts: 9, numbers: 249 };
/** Stata counts days from 1960. */
const DAYS_BEFORE_1970 = 3653;
/** Quotes, `$` and backticks act even inside a literal, and so may a backslash before them or the start of a comment. */
const SPECIAL = '["$`\\\\]|/(?=[/*])';
const DATE_PARTS: Record<string, string> = { Y: "Y", y: "Y", m: "M", d: "D", H: "h", I: "h", M: "m", S: "s" };

/** An expression for the text, in Stata and in Mata. */
export function quote(text: string): string {
  const parts = pieces(text, "Stata", SPECIAL).map((part) =>
    typeof part === "string" ? `"${part}"` : `${part < 128 ? "char" : "uchar"}(${part})`,
  );
  return parts.join(" + ") || '""';
}

export const macro = (name: string): string => `\`${name}'`;
/** Whether the number is the same in a variable of type float. */
export const survivesFloat = (value: unknown): boolean => typeof value !== "number" || Math.fround(value) === value;

export class StataTerms extends Printer {
  /** The variables and the scalars that a step makes on its way. */
  protected readonly temporary = new Set<string>();
  protected readonly scalars = new Map<string, string>();
  protected readonly words = { and: "&", or: "|", equals: "==", true: "1", false: "0" };
  protected readonly functions: FunctionPrinters = {
    tidy: (x) => `ustrlower(strtrim(${x}))`,
    toNumber: (x) => `real(${x})`,
    toText: (x) => `cond(missing(${x}), "", regexr(regexr(strofreal(${x}, "%18.15g"), "^[.]", "0."), "^-[.]", "-0."))`,
    serial: (x) => `(${x} + ${this.plan.epoch - DAYS_BEFORE_1970})`,
    replace: (x, from, to) => `subinstr(${x}, ${from}, ${to}, .)`,
    enclose: (x, mark) => `(${mark} + ${x} + ${mark})`,
    abs: (x) => `abs(${x})`,
    sqrt: (x) => `sqrt(${x})`,
    exp: (x) => `exp(${x})`,
    log: (x) => `ln(${x})`,
    log10: (x) => `log10(${x})`,
    floor: (x) => `floor(${x})`,
    ceiling: (x) => `ceil(${x})`,
    truncate: (x) => `trunc(${x})`,
    nearest: (x) => `(sign(${x}) * floor(abs(${x}) + 0.5))`,
    settle: (x) => `(round((${x}) * 1e9) / 1e9)`,
  };

  protected variable(name: string, meaning: unknown, storage: string, value: () => string): string {
    this.define(name, meaning, () => {
      const code = value();
      const start = this.temporary.has(name) ? `drop ${macro(name)}` : `tempvar ${name}`;
      this.temporary.add(name);
      return [start, `generate ${storage}${macro(name)} = ${code}`];
    });
    return macro(name);
  }

  /** A float variable holds 0.1 as another number than the one typed, so what it is compared with is rounded alike. */
  private asStored(subject: string, number: string): string {
    if (
      survivesFloat(Number(number) || 0) ||
      !this.plan.given.some(({ name, isForeign }) => name === subject && isForeign)
    )
      return number;
    const name = `as_${subject}`.slice(0, 31);
    return `${macro(this.define(name, subject, () => `local ${name} = cond("\`: type ${subject}'" == "float", "float", "")`))}(${number})`;
  }

  protected override named(name: string, term: CodeTerm): string {
    return term.op === "column"
      ? this.unnamed(term)
      : this.variable(name, term, term.type === "text" ? "" : "double ", () => this.unnamed(term));
  }

  /** Among numbers, a text is one of `.a` to `.z`. */
  protected literal(value: Cell, type?: TermType): string {
    if (value === null || isError(value)) return type === "text" ? '""' : ".";
    return typeof value !== "string" ? String(Number(value)) : type === "text" ? quote(value) : value;
  }

  protected date(iso: string): string {
    const [year, month, day] = iso.split("-").map(Number);
    return `mdy(${month}, ${day}, ${year})`;
  }

  /** `import delimited` leaves dates as text. */
  protected column({ name, type, dateFormat }: CodeColumn): string {
    if (type !== "date" || !dateFormat) return name;
    const mask = dateFormat.replace(/%(.)|./g, (_, letter: string) => DATE_PARTS[letter] ?? "");
    const args = `${name}, "${mask}"${dateFormat.includes("%y") ? ", 2029" : ""}`;
    return mask.includes("h") ? `(clock(${args}) / 86400000)` : `daily(${args})`;
  }

  protected override compare(left: string, sign: Sign, right: string): string {
    return super.compare(left, sign, this.asStored(left, right));
  }

  protected override between(subject: string, low: string, high: string): string {
    return `inrange(${subject}, ${this.asStored(subject, low)}, ${this.asStored(subject, high)})`;
  }

  /** A missing value is above every number. */
  protected override range(test: TestOf<"range">): string {
    const isFixed = (term?: CodeTerm) => numberOf(term) !== undefined || term?.op === "date";
    const sides = [isFixed(test.high?.at) ? undefined : test.of, test.low?.at, test.high?.at];
    const doubtful = new Set(sides.flatMap((term) => (!term || isFixed(term) ? [] : this.term(term))));
    return this.join("and", [
      ...this.comparisons(test),
      ...(doubtful.size > 0 ? [`!missing(${[...doubtful].join(", ")})`] : []),
    ]);
  }

  protected statistic({ statistic: { name, probability }, of, without }: TermOf<"statistic">): string {
    const definition = `${this.term(of)}${without ? ` if !(${this.test(without)})` : ""}`;
    const key = `${name} ${probability} ${definition}`;
    if (!this.scalars.has(key)) {
      const scalar = `${name}${this.scalars.size + 1}`;
      const numbers = /[( ]/.test(definition)
        ? this.variable("numbers", definition, "double ", () => definition)
        : definition;
      // Stata's own percentiles do not interpolate as Excel's do.
      const quantile = [
        `mata: v = sort(st_data(., "${numbers}"), 1); n = nonmissing(v); h = (n - 1) * ${probability} + 1`,
        `mata: st_numscalar("${macro(scalar)}", (n ? v[floor(h)] + (h - floor(h)) * (v[ceil(h)] - v[floor(h)]) : .))`,
      ];
      const summary = [
        `quietly summarize ${numbers}, detail`,
        `scalar ${macro(scalar)} = r(${name === "median" ? "p50" : name})`,
      ];
      this.add(`tempname ${scalar}`, ...(name === "quantile" ? quantile : summary));
      this.scalars.set(key, macro(scalar));
    }
    return this.scalars.get(key)!;
  }

  protected without({ of, codes }: TermOf<"without">): string {
    return `cond(${this.among({ op: "in", of, keys: codes })}, ., ${this.term(of)})`;
  }

  protected row({ how, items }: TermOf<"row">): string {
    const total = (name: string, part: (value: string) => string) =>
      this.variable(name, items, "double ", () => items.map(({ value }) => part(this.term(value))).join(" + "));
    const count = () => total("answered", (value) => `(${value} < .)`);
    const sum = () => total("total", (value) => `cond(missing(${value}), 0, ${value})`);
    return how === "count" ? count() : how === "sum" ? sum() : `(${sum()} / ${count()})`;
  }

  protected override outside({ items, low, high }: TestOf<"outside">): string {
    const answers = items.map(({ answer }) => this.term(answer)).join(", ");
    const tests = [
      ...(low === undefined ? [] : [`min(${answers}, ${low}) < ${low}`]),
      ...(high === undefined ? [] : [`max(${answers}, ${high}) > ${high}`]),
    ];
    return this.join("or", tests);
  }

  protected among({ of, keys }: TestOf<"in">): string {
    const subject = this.term(of);
    const literals = keys.map((key) => this.asStored(subject, this.literal(key, of.type)));
    if (keys.length === 1) return `${subject} == ${literals[0]}`;
    const lists = chunks(literals, of.type === "text" ? LONGEST_LIST.texts : LONGEST_LIST.numbers).map(
      (some) => `inlist(${subject}, ${some.join(", ")})`,
    );
    return lists.length === 1 ? lists[0]! : `(${lists.join(" | ")})`;
  }

  protected pattern(x: string, { kind, text }: Pattern): string {
    const part = quote(text);
    return kind === "ends"
      ? `substr(${x}, -strlen(${part}), .) == ${part}`
      : `strpos(${x}, ${part}) ${kind === "starts" ? "== 1" : "> 0"}`;
  }

  protected blank({ of }: TestOf<"blank">): string {
    return `missing(${this.term(of)})`;
  }

  protected not({ test }: TestOf<"not">): string {
    return test.op === "blank" ? `!${this.test(test)}` : `!(${this.test(test)})`;
  }
}
