import { cellText, isMissing, numberIn, quoteCell, toFifteenDigits, type Value } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import type { Options } from "../../engine/options";
import type { Branch, TargetLanguage, Sample } from "./plan";
import { endsOf, isInRange } from "./shapes";
import { hold, readNumber, typeOfValue } from "./storage";
import {
  alternatives,
  among,
  call,
  columnTerm,
  constant,
  or,
  sameTerm,
  type CodeTerm,
  type CodeTest,
  type CodeColumn,
} from "./terms";

/** Text that some languages read as a number and others do not. */
const DOUBTFUL = /^\s*[+-]?(inf|infinity|nan|0x.*|[.,]?\d[\d.,]*([ed]?[+-]?\d*)?)\s*$/i;

/** A value, with the result that Recoder gives it. */
export interface Probe extends Sample {
  readonly then: CodeTerm;
  /** It gets a key even if the other branches would give the right result. */
  readonly isListed?: boolean;
}

interface Judge<Own> {
  /** Whether this result is Recoder's for the probe, in one of its forms. */
  isRight(result: CodeTerm, probe: Own, form: Value): boolean;
  /** Whether the branch matches the probe in Recoder. It is asked only where the test depends on the data. */
  matches(branch: Branch, probe: Own): boolean;
}

/** Two values that the code cannot tell apart need different results. */
class Clash extends Mistake {}

/** Other languages tidy less than Recoder. This says what their code sees of a column, and predicts what it does. */
export class ValueReader {
  readonly value: CodeTerm;
  /** What text keys and patterns are compared with. */
  readonly text: CodeTerm;
  readonly number: CodeTerm;
  /** What is tested for being blank. */
  readonly subject: CodeTerm;
  private readonly hasComma: boolean;
  private readonly decimal: Options["decimal"];

  /** `isNamed` is for the one column of a recode, whose forms are worth a name each. */
  constructor(
    readonly column: CodeColumn,
    private readonly language: TargetLanguage,
    { decimal }: Options,
    readonly isExact: boolean,
    isNamed: boolean,
  ) {
    const named = (term: CodeTerm, name: string): CodeTerm => (isNamed ? { ...term, name } : term);
    const { type } = column;
    this.decimal = decimal;
    this.hasComma = decimal === "comma" || Boolean(column.hasDecimalComma);
    this.value = type === "text" ? columnTerm(column) : named(columnTerm(column), "x");
    this.text = named(isExact ? this.value : call("tidy", this.value), "answer");
    this.subject = type === "text" || (type === "any" && !isExact) ? this.text : this.value;
    const text = isNamed ? this.text : this.value;
    const numeral = this.hasComma ? call("replace", text, constant(","), constant(".")) : text;
    const converted = type === "text" ? call("toNumber", numeral) : call("serial", this.value);
    const asItIs = type === "any" ? { ...this.value, type: "number" as const } : this.value;
    this.number = type === "text" || type === "date" ? named(converted, "number") : asItIs;
  }

  /** Plans with tidied text, or with exact text if tidying would join values that Recoder keeps apart. */
  static plan<T>(
    column: CodeColumn,
    language: TargetLanguage,
    options: Options,
    isNamed: boolean,
    plan: (reader: ValueReader) => T,
  ): T {
    try {
      return plan(new ValueReader(column, language, options, options.match === "exact", isNamed));
    } catch (thrown) {
      if (!(thrown instanceof Clash)) throw thrown;
      return plan(new ValueReader(column, language, options, true, isNamed));
    }
  }

  get dates(): CodeTerm | undefined {
    return this.column.type === "date" ? this.value : undefined;
  }

  get holdsText(): boolean {
    return this.column.type === "text" || this.column.type === "any";
  }

  /** Each form that a value may have when it is compared. */
  forms(held: Value): Value[] {
    if (typeof held !== "string" || !this.holdsText) return [held];
    if (this.isExact) return [this.language.ignoresTrailingSpaces ? held.replace(/ +$/, "") : held];
    return this.lowered(this.language.trim(held));
  }

  lowered(text: string): string[] {
    if (this.isExact) return [text];
    const { lowers } = this.language;
    const ascii = lowers === "all" ? [] : [text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase())];
    // Languages differ over İ, and over Σ at the end of a word.
    const all =
      lowers === "ascii" ? [] : [text.toLowerCase(), text.replace(/İ/g, "i").replace(/Σ/g, "σ").toLowerCase()];
    return [...new Set([...all, ...ascii])];
  }

  /** The number that the code finds in a value, or NaN if that depends on the language's version. */
  numberIn(form: Value): number | undefined {
    if (typeof form === "number") return form;
    if (this.column.type !== "text") return undefined;
    const isDoubtful = DOUBTFUL.test(String(form)) && !/^\d{4}-\d\d?-/.test(String(form));
    return readNumber(form, this.hasComma) ?? (isDoubtful ? NaN : undefined);
  }

  /** Keys as this column would hold them. Where the data has the same text, its meaning there is the one that counts. */
  keySamples(keys: readonly Value[], seen: readonly Sample[] | undefined): Sample[] {
    const { language, column } = this;
    const meanings = new Map(seen?.map(({ held, cell }) => [held, cell]));
    const samples = keys.flatMap((key): Sample[] => {
      if (key === Infinity || key === -Infinity) return [];
      const number = typeof key === "string" && column.type !== "text" ? numberIn(key, this.decimal) : undefined;
      const fits =
        this.holdsText ||
        typeOfValue(key, language) === "number" ||
        (typeof key === "boolean" && language.lacksLogicals && !seen);
      return [...(fits ? [key] : []), ...(number === undefined ? [] : [number])].map((cell) => ({
        held: hold(cell, column.type),
        cell,
      }));
    });
    return samples.filter(({ held, cell }) => (meanings.get(held) ?? cell) === cell);
  }

  /** A number that is written in a way that only Recoder reads, such as 1,234 or a date. */
  findMisread(samples: readonly Sample[] = []): Sample | undefined {
    return samples.find(
      ({ held, cell }) => typeof cell === "number" && this.numberIn(held) !== cell && held !== cellText(cell),
    );
  }

  requireDates(samples: readonly Sample[] | undefined): void {
    const isText =
      this.column.type === "text" &&
      (!samples || this.findMisread(samples) || (this.column.bound.isDate && samples.length > 0));
    if (!isText) return;
    throw new Mistake(
      `${this.language.name} cannot read ${quoteCell(this.column.name)} as dates. Write them all like 2020-01-31, with no text among them.`,
    );
  }

  /** Refuses a column whose numbers the code would not all find, or in which it would find more. */
  requireNumbers(samples: readonly Sample[] = [], countsNumerals: boolean): void {
    for (const { held, cell } of samples) {
      const meant = countsNumerals || typeof cell === "number" ? numberIn(cell, this.decimal) : undefined;
      const found = this.numberIn(this.forms(held)[0]!);
      if (meant === found || Math.abs(found! - meant!) <= Math.abs(meant!) * 1e-14) continue;
      throw new Mistake(
        `${this.language.name} would not calculate with ${quoteCell(held)} in ${quoteCell(this.column.name)} as Recoder does. ` +
          "Convert the column to numbers in an earlier step.",
      );
    }
  }

  /** The branches that must come before these, so that each probe gets its result. */
  findKeys<Own extends Probe>(
    probes: readonly Own[],
    branches: readonly Branch[],
    otherwise: CodeTerm | undefined,
    { isRight, matches }: Judge<Own>,
  ): Branch[] {
    const groups = new Map<Value, Own[]>();
    for (const probe of probes) {
      for (const form of this.forms(probe.held)) (groups.get(form) ?? groups.set(form, []).get(form)!).push(probe);
    }
    const predict = this.predictor(branches);
    const keys = new Map<unknown, { then: CodeTerm; forms: Value[] }>();
    for (const [form, group] of groups) {
      const suits = (then?: CodeTerm) => then !== undefined && group.every((probe) => isRight(then, probe, form));
      const branch = predict(form, (doubtful) => matches(doubtful, group[0]!));
      const isDone = branch !== "unknown" && suits(branch?.then ?? otherwise);
      if (isDone && (form === "" || !group.some(({ isListed }) => isListed))) continue;
      const then = form === "" ? undefined : group.map((probe) => probe.then).find(suits);
      if (!then) throw this.clash(group);
      const id = then.op === "value" ? `${typeof then.value} ${then.value}` : then;
      (keys.get(id) ?? keys.set(id, { then, forms: [] }).get(id)!).forms.push(form);
    }
    return [...keys.values()].map(({ then, forms }) => ({ when: this.among(forms), then }));
  }

  among(forms: readonly Value[]): CodeTest {
    const isText = (form: Value) => typeof form === "string" && this.holdsText;
    const others = forms.filter((form) => !isText(form));
    return or(among(this.text, forms.filter(isText)), among(this.number, others));
  }

  /** Notes a text whose result would change if the language's usual reader made it missing. */
  protect(probes: readonly Probe[], ofBlank: CodeTerm): void {
    const isLost = ({ held, cell, then }: Probe) =>
      this.language.readsAsMissing?.test(String(held)) &&
      !isMissing(cell) &&
      !sameTerm(then, ofBlank) &&
      !(then.op === "column" && sameTerm(ofBlank, constant(null)));
    const given = this.column.keeps ?? this.column;
    given.mustKeep ??= probes.find((probe) => isLost(probe))?.held as string;
  }

  private predictor(branches: readonly Branch[]) {
    const byKey = new Map<Value, number>();
    const others: [number, CodeTest][] = [];
    branches.forEach(({ when }, index) => {
      for (const test of alternatives(when)) {
        if (test.op !== "in") others.push([index, test]);
        else for (const key of test.keys) if (!byKey.has(key)) byKey.set(key, index);
      }
    });
    const testsNumbers = byKey.size > 0 || others.some(([, { op }]) => op !== "pattern" && op !== "blank");
    return (form: Value, isMatched: (branch: Branch) => boolean): Branch | undefined | "unknown" => {
      const number = this.numberIn(form);
      if (testsNumbers && Number.isNaN(number)) return "unknown";
      const keyed = byKey.get(number ?? form) ?? Infinity;
      const matches = (index: number, test: CodeTest): boolean => {
        if (test.op === "blank") return form === "";
        if (test.op === "pattern") {
          const method = ({ contains: "includes", starts: "startsWith", ends: "endsWith" } as const)[test.pattern.kind];
          return typeof form === "string" && form[method](test.pattern.text);
        }
        if (number === undefined) return false;
        if (test.op === "range" && endsOf(test)) return isInRange(number, test);
        // Only Recoder counts 4.999999999999999 as a whole number.
        if (test.op === "and" && number !== toFifteenDigits(number)) return false;
        return test.op === "not" || isMatched(branches[index]!);
      };
      return branches[others.find(([index, test]) => index < keyed && matches(index, test))?.[0] ?? keyed];
    };
  }

  private clash([one, ...others]: readonly Probe[]): Clash {
    const other = others.find(({ then }) => !sameTerm(then, one!.then))?.cell ?? null;
    return new Clash(
      `${this.language.name} cannot tell ${quoteCell(one!.cell)} from ${quoteCell(other)} in ${quoteCell(this.column.name)}, ` +
        "and they get different results. Give both the same result.",
    );
  }
}
