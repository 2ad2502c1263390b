import { isError, type Cell } from "../../engine/cells";
import type { Pattern } from "../../engine/rules";
import { byteLength } from "../plan/names";
import { numberOf, type CodeTerm, type TermType, type CodeColumn } from "../plan/terms";
import { Printer, type FunctionPrinters, type TermOf, type TestOf } from "../print/printer";
import { BREAK, COMMA } from "../print/text";
import { quote } from "./spss-data";

/** SPSS counts seconds from 14 October 1582, this many days before 1970. */
const DAYS_BEFORE_1970 = 141_428;

export class SpssTerms extends Printer {
  /** The variables that a step makes on its way, by their definitions. */
  protected readonly helpers = new Map<string, string>();
  /** Scratch variables go by themselves, but do not outlive the pass over the data that a statistic takes. */
  protected prefix = "#";
  /** The width of the helpers that hold text. */
  protected width = 0;
  /** Statistics and scores leave out the codes that the user has declared missing. Rules see them, through VALUE. */
  private skipsDeclared = false;
  protected readonly words = { and: "AND", or: "OR", equals: "=", true: "(1 = 1)", false: "(1 = 0)" };
  protected readonly functions: FunctionPrinters = {
    tidy: (x) => `LOWER(LTRIM(${x}))`,
    toNumber: (x) => {
      const text = x.includes("(") ? this.text("text", x) : x;
      return this.helper("number", (y) => [`RECODE ${text} (CONVERT) (ELSE = SYSMIS) INTO ${y}.`]);
    },
    toText: (x) =>
      this.helper("digits", (y) => [
        `STRING ${y} (A32).`,
        `COMPUTE ${y} = REPLACE(STRING(${BREAK}${x}, F32.9), ',', '.').`,
        `COMPUTE ${y} = LTRIM(RTRIM(RTRIM(REPLACE(REPLACE(${y}, ' .', ' 0.'), '-.', '-0.'), '0'), '.')).`,
        `IF (${y} = '0.') ${y} = ''.`,
      ]),
    serial: (x) => `(${x} / 86400 - ${DAYS_BEFORE_1970 - this.plan.epoch})`,
    replace: (x, from, to) => `REPLACE(RTRIM(${x}), ${from}, ${to})`,
    enclose: (x, mark) => `CONCAT(${mark}, ${x}, ${mark})`,
    abs: (x) => `ABS(${x})`,
    sqrt: (x) => `SQRT(${x})`,
    exp: (x) => `EXP(${x})`,
    log: (x) => `LN(${x})`,
    log10: (x) => `LG10(${x})`,
    floor: (x) => `(TRUNC(${x}) -${BREAK}(TRUNC(${x}) >${BREAK}${x}))`,
    ceiling: (x) => `(TRUNC(${x}) +${BREAK}(TRUNC(${x}) <${BREAK}${x}))`,
    truncate: (x) => `TRUNC(${x})`,
    nearest: (x) => `RND(${x})`,
    settle: (x) => `(RND((${x}) * 1E9, 1, 0) / 1E9)`,
  };

  /** A variable that is worked out once in a step. */
  protected helper(word: string, statements: (name: string) => string[]): string {
    const key = `${word} ${statements("").join()}`;
    if (!this.helpers.has(key)) {
      const count = [...this.helpers.keys()].filter((other) => other.startsWith(`${word} `)).length;
      this.helpers.set(key, this.prefix + word + (count > 0 ? `_${count + 1}` : ""));
      this.add(...statements(this.helpers.get(key)!));
    }
    return this.helpers.get(key)!;
  }

  private text(word: string, code: string): string {
    return this.helper(word, (y) => [`STRING ${y} (A${this.width}).`, `COMPUTE ${y} = ${code}.`]);
  }

  /** Some commands and functions take only a variable's name. */
  protected variable(term: CodeTerm): string {
    const code = term.op === "column" ? term.column.name : this.term(term);
    return /[( ]/.test(code) || term.op === "value" ? this.helper("value", (y) => [`COMPUTE ${y} = ${code}.`]) : code;
  }

  private skippingDeclared(print: () => string): string {
    this.skipsDeclared = true;
    const code = print();
    this.skipsDeclared = false;
    return code;
  }

  protected override named(name: string, term: CodeTerm): string {
    const code = this.unnamed(term);
    return term.type === "text" && term.op !== "column" ? this.text(name, code) : code;
  }

  protected literal(value: Cell, type?: TermType): string {
    if (value === null || isError(value)) return type === "text" ? "''" : "$SYSMIS";
    return typeof value === "string" ? quote(value) : String(Number(value)).toUpperCase();
  }

  protected date(iso: string): string {
    return `DATE.DMY(${iso.split("-").map(Number).reverse().join(", ")})`;
  }

  protected column({ name, type, isForeign, bound }: CodeColumn): string {
    return type === "number" && (bound.missingCodes || (isForeign && !this.skipsDeclared)) ? `VALUE(${name})` : name;
  }

  protected override operate(left: string, right: string, { operator, args }: TermOf<"operation">): string {
    const [first, second] = args.map(numberOf);
    const code = `${left} ${operator === "^" ? "**" : operator}${BREAK}${right}`;
    // Dividing by 0 gives an infinity in PSPP, but the logarithm of 0 is missing.
    if (operator === "/" && !second) return `(${code} +${BREAK}LN(${right} <> 0))`;
    if (operator === "+" || operator === "-" || second || first) return code;
    // In SPSS, 0 times or to the power of a missing value is 0, and 0 to the power 0 is missing.
    const ifKnown = (x: string) => ` +${BREAK}(${x} - ${x})`;
    if (operator === "^") return `((${left} + (ABS(${left}) + ABS(${right}) = 0)) **${BREAK}${right}${ifKnown(right)})`;
    return `(${code}${ifKnown(left)}${ifKnown(right)})`;
  }

  protected override between(subject: string, low: string, high: string): string {
    return `RANGE(${subject}, ${low}, ${high})`;
  }

  protected statistic({ statistic: { name, probability }, of, without }: TermOf<"statistic">): string {
    const [value, unless] = [this.skippingDeclared(() => this.term(of)), without && this.test(without)];
    const numbers = this.helper("numbers", (y) => [
      `COMPUTE ${y} = ${value}.`,
      ...(unless ? [`IF (${unless})${BREAK}${y} = $SYSMIS.`] : []),
    ]);
    const all = this.helper("all", (y) => [`COMPUTE ${y} = 1.`]);
    const aggregate = (word: string, call: string, count?: string) =>
      this.helper(word, (y) => [
        `AGGREGATE OUTFILE=* MODE=ADDVARIABLES /BREAK=${all}${BREAK}/${y} = ${call}.`,
        ...(count ? [`IF (${count} = 0) ${y} = $SYSMIS.`] : []),
      ]);
    if (name === "sum") return `SUM(0, ${aggregate(name, `SUM(${numbers})`)})`;
    if (name !== "quantile" && name !== "median") return aggregate(name, `${name.toUpperCase()}(${numbers})`);
    // PSPP's median of nothing is not missing.
    const count = aggregate("count", `NU(${numbers})`);
    if (name === "median") return aggregate(name, `MEDIAN(${numbers})`, count);
    // In falling order, with the missing last, the one or two numbers around the quantile's place share its weight.
    const order = this.helper("order", (y) => [`COMPUTE ${y} = $CASENUM.`]);
    const weight = `MAX(0, 1 - ABS($CASENUM - ${count} +${BREAK}(${count} - 1) * ${probability}))`;
    const share = this.helper("share", (y) => [
      `SORT CASES BY ${numbers} (D).`,
      `COMPUTE ${y} = ${numbers} *${BREAK}${weight}.`,
      `SORT CASES BY ${order}.`,
    ]);
    return aggregate(name, `SUM(${share})`, count);
  }

  protected without({ of, codes }: TermOf<"without">): string {
    const from = this.variable(of);
    return this.helper("item", (y) => [`RECODE ${from} (${codes.join(COMMA)} = SYSMIS) (ELSE = COPY) INTO ${y}.`]);
  }

  protected row({ how, items }: TermOf<"row">): string {
    if (how === "count") return `NVALID(${items.map(({ answer }) => this.variable(answer)).join(COMMA)})`;
    const values = this.skippingDeclared(() => items.map(({ value }) => this.term(value)).join(COMMA));
    return how === "sum" ? `SUM(0, ${values})` : `MEAN(${values})`;
  }

  protected override outside({ items, low, high }: TestOf<"outside">): string {
    const answers = items.map(({ answer }) => this.variable(answer)).join(COMMA);
    const tests = [
      ...(low === undefined ? [] : [`MIN(${answers}) < ${low}`]),
      ...(high === undefined ? [] : [`MAX(${answers}) > ${high}`]),
    ];
    return this.join("or", tests);
  }

  protected among({ of, keys }: TestOf<"in">): string {
    const [subject, literals] = [this.term(of), keys.map((key) => this.literal(key))];
    return keys.length === 1 ? `${subject} =${BREAK}${literals[0]}` : `ANY(${[subject, ...literals].join(COMMA)})`;
  }

  protected pattern(x: string, { kind, text }: Pattern): string {
    const found = `INDEX(RTRIM(${x}),${BREAK}${quote(text)})`;
    if (kind !== "ends") return `${found} ${kind === "starts" ? "= 1" : "> 0"}`;
    return `R${found} =${BREAK}MAX(1, LENGTH(RTRIM(${x})) - ${byteLength(text) - 1})`;
  }

  protected blank({ of, orDeclared }: TestOf<"blank">): string {
    return of.type === "text" ? `${this.term(of)} = ''` : `${orDeclared ? "MISSING" : "SYSMIS"}(${this.variable(of)})`;
  }

  protected not({ test, isDecided }: TestOf<"not">): string {
    if (test.op === "blank") return test.of.type === "text" ? `${this.term(test.of)} <> ''` : `NOT ${this.test(test)}`;
    return isDecided ? `NOT (${this.test(test)})` : `SUM(0, ${this.test(test)}) = 0`;
  }
}
