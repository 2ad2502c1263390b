import { isError, NOT_AVAILABLE, toFifteenDigits, type Cell } from "../../engine/cells";
import type { Pattern, Statistic } from "../../engine/rules";
import type { CodePlan } from "../plan/plan";
import { numberOf, readsRow, termsIn, type CodeTerm, type CodeTest, type Sign, type CodeColumn } from "../plan/terms";
import { Printer, type FunctionPrinters, type TermOf, type TestOf } from "../print/printer";
import { pieces } from "../print/text";

const LONGEST_LITERAL = 255;
const ERROR_LITERALS = ["#DIV/0!", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];

/** Each statistic's function, and its number for AGGREGATE, which can skip errors. */
const STATISTICS: Record<Statistic["name"], [name: string, number: number]> = {
  mean: ["AVERAGE", 1],
  max: ["MAX", 4],
  min: ["MIN", 5],
  sd: ["STDEV", 7],
  sum: ["SUM", 9],
  median: ["MEDIAN", 12],
  quantile: ["PERCENTILE", 16],
};

/** How a formula refers to a column: to the cell in its own row, and to all the data. */
export interface References {
  cell(column: CodeColumn): string;
  column(column: CodeColumn): string;
}

export function literal(value: Cell): string {
  if (isError(value))
    return value.code === NOT_AVAILABLE ? "NA()" : ERROR_LITERALS.includes(value.code) ? value.code : "#VALUE!";
  if (typeof value === "number" || typeof value === "boolean")
    return String(typeof value === "number" ? toFifteenDigits(value) : value).toUpperCase();
  const parts = pieces(value ?? "", "Excel").flatMap((part) =>
    typeof part === "string" ? quotedPieces(part) : [`${part < 128 ? "CHAR" : "UNICHAR"}(${part})`],
  );
  return parts.join("&") || '""';
}

function quotedPieces(text: string): string[] {
  const parts = [""];
  for (const character of text) {
    const written = character === '"' ? '""' : character;
    if (parts.at(-1)!.length + written.length > LONGEST_LITERAL) parts.push("");
    parts[parts.length - 1] += written;
  }
  return parts.map((part) => `"${part}"`);
}

const call = (name: string, parts: readonly string[]): string =>
  parts.length === 1 ? parts[0]! : `${name}(${parts.join(",")})`;

export class ExcelTerms extends Printer {
  /** An earlier test has dealt with blanks and errors in the one column that is read. */
  protected isGuarded = false;
  /** Tests are of a whole column at once, where AND and OR would give one answer for all. */
  private isArray = false;
  protected readonly words = { and: "AND", or: "OR", equals: "=", true: "TRUE", false: "FALSE" };
  protected readonly functions: FunctionPrinters = {
    // T makes a number empty, so that it matches no text.
    tidy: (x) => `LOWER(TRIM(T(${x})))`,
    toNumber: (x) => x,
    toText: (x) => `(${x})&""`,
    serial: (x) => x,
    replace: (x, from, to) => `SUBSTITUTE(${x},${from},${to})`,
    enclose: (x, mark) => `${mark}&${x}&${mark}`,
    abs: (x) => `ABS(${x})`,
    sqrt: (x) => `SQRT(${x})`,
    exp: (x) => `EXP(${x})`,
    log: (x) => `LN(${x})`,
    log10: (x) => `LOG10(${x})`,
    floor: (x) => `INT(${x})`,
    ceiling: (x) => `(-INT(-(${x})))`,
    truncate: (x) => `TRUNC(${x})`,
    nearest: (x) => `ROUND(${x},0)`,
    settle: (x) => `ROUND(${x},9)`,
  };

  constructor(
    plan: CodePlan,
    private readonly references: References,
  ) {
    super(plan);
  }

  /** The cells that a term or a test reads in its own row, but for the items of a score. */
  protected cellsIn(node: CodeTerm | CodeTest): string[] {
    return [...new Set(termsIn(node, "row").flatMap((term) => (term.op === "column" ? this.column(term.column) : [])))];
  }

  /** Excel takes a blank for 0, and passes #N/A on. */
  protected unlessBlank(node: CodeTerm | CodeTest, code: string, ifBlank: string): string {
    const tests = this.isGuarded || this.isArray ? [] : this.cellsIn(node).map((cell) => `IFNA(TRIM(${cell})="",TRUE)`);
    return tests.length === 0 ? code : `IF(${call("OR", tests)},${ifBlank},${code})`;
  }

  protected literal(value: Cell): string {
    return literal(value);
  }

  protected date(iso: string): string {
    return `DATE(${iso.split("-").map(Number).join(",")})`;
  }

  protected column(column: CodeColumn): string {
    return this.isArray ? this.references.column(column) : this.references.cell(column);
  }

  protected override operate(x: string, y: string, { operator, args }: TermOf<"operation">): string {
    const [base, exponent] = args.map(numberOf);
    if (operator !== "^") return x + operator + y;
    if ((Number.isInteger(exponent) && exponent !== 0) || base! > 0) return `POWER(${x},${y})`;
    // Excel has no 0^0, and does take odd roots of negative numbers.
    return exponent
      ? `IF(${x}<0,#NUM!,POWER(${x},${y}))`
      : `IF(AND(${x}<0,${y}<>INT(${y})),#NUM!,POWER(${x}+AND(${x}=0,${y}=0),${y}))`;
  }

  protected override compare(left: string, sign: Sign, right: string): string {
    return left + sign + right;
  }

  protected override test(test: CodeTest): string {
    const isArithmetic = (term: CodeTerm) => term.op === "operation" || (term.op === "call" && term.type === "number");
    if ("tests" in test && !this.isArray && test.tests.slice(1).some((part) => termsIn(part).some(isArithmetic))) {
      // AND and OR work out all their parts, even arithmetic that an earlier part is there to prevent.
      const parts = test.tests.map((part) => this.test(part));
      return parts.reduceRight((rest, part) => `IF(${part},${test.op === "and" ? rest : `TRUE,${rest}`})`);
    }
    if (test.op !== "equal") return super.test(test);
    const [a, b] = this.cellsIn(test);
    return test.of.op === "column" ? `EXACT(${a},${b ?? a})` : `IFNA(LOWER(TRIM(${a}))=LOWER(TRIM(${b ?? a})),FALSE)`;
  }

  protected override part(test: CodeTest): string {
    return this.test(test);
  }

  protected override join(op: "and" | "or", parts: readonly string[]): string {
    return this.isArray
      ? `(${parts.map((part) => `(${part})`).join(op === "and" ? "*" : "+")})`
      : call(this.words[op], parts);
  }

  /** Text, TRUE and FALSE are above every number. */
  protected override range(test: TestOf<"range">): string {
    const comparisons = this.comparisons(test);
    const bare = [test.of, test.low?.at, test.high?.at].map((term) =>
      term?.op === "call" && term.call === "settle" ? term.args[0] : term,
    );
    const cells = [...new Set(bare.flatMap((term) => (term?.op === "column" ? this.term(term) : [])))];
    const isCapped =
      this.isGuarded &&
      test.of.op === "column" &&
      (numberOf(test.high?.at) !== undefined || test.high?.at.op === "date");
    if (this.isArray) return `IFERROR(${this.join("and", comparisons)}*1,0)`;
    if (isCapped || cells.length === 0) return this.unlessBlank(test, call("AND", comparisons), "FALSE");
    const code = `IF(${call(
      "AND",
      cells.map((cell) => `ISNUMBER(${cell})`),
    )},${call("AND", comparisons)})`;
    return bare.some((term) => term && term.op !== "column" && readsRow(term))
      ? this.unlessBlank(test, code, "FALSE")
      : code;
  }

  protected statistic({ statistic: { name, probability }, of, without }: TermOf<"statistic">): string {
    const [functionName, number] = STATISTICS[name];
    const last = name === "quantile" ? `,${literal(probability!)}` : "";
    const wasArray = this.isArray;
    this.isArray = true;
    const column = this.term(of);
    const rest = without && `IF(ISNUMBER(${column}),IF(${this.test(without)},"",${column}),"")`;
    this.isArray = wasArray;
    if (rest) this.plan.notes.add("Before Excel 2021, enter the formula with Ctrl+Shift+Enter.");
    const result = rest ? `SUMPRODUCT(${functionName}(${rest}${last}))` : `AGGREGATE(${number},6,${column}${last})`;
    // Of no numbers at all, these two give 0.
    if (name !== "min" && name !== "max") return result;
    return `IF(${rest ? `SUMPRODUCT(COUNT(${rest}))` : `COUNT(${column})`},${result},#VALUE!)`;
  }

  protected without({ of, codes }: TermOf<"without">): string {
    return `IF(ISNUMBER(${this.term(of)})*ISNA(MATCH(${this.term(of)},{${codes.join(",")}},0)),${this.term(of)},"")`;
  }

  protected row({ how, items }: TermOf<"row">): string {
    const count = `(${items.map(({ answer }) => `ISNUMBER(${this.term(answer)})`).join("+")}+0)`;
    const isPlain = items.every(({ answer }) => answer.op === "column");
    const answered = isPlain ? `COUNT(${items.map(({ answer }) => this.term(answer)).join(",")})` : count;
    const sum = `SUM(${items.map(({ answer, value }) => `IF(ISNUMBER(${this.term(answer)}),${this.term(value)},0)`).join(",")})`;
    return how === "count" ? answered : how === "sum" ? sum : `${sum}/${answered}`;
  }

  protected override outside({ items, low, high }: TestOf<"outside">): string {
    const tests = items.map(({ answer }) => {
      const x = this.term(answer);
      return `IF(ISNUMBER(${x}),${call("OR", [...(low === undefined ? [] : [`${x}<${low}`]), ...(high === undefined ? [] : [`${x}>${high}`])])})`;
    });
    return call("OR", tests);
  }

  protected among(test: TestOf<"in">): string {
    const { of, keys } = test;
    const x = this.term(of);
    if (this.isArray) return `ISNUMBER(MATCH(${x},{${keys.map(literal).join(",")}},0))`;
    // Only plain literals may stand between the braces of an array.
    const literals = keys.map(literal);
    const listed = literals.filter((key) => !key.includes("&") && !key.includes("CHAR("));
    const sides =
      listed.length > 1 ? [`{${listed.join(",")}}`, ...literals.filter((key) => !listed.includes(key))] : literals;
    const tests = sides.map((key) => (of.type === "any" ? `EXACT(T(${x}),${key})` : `${x}=${key}`));
    const code = keys.length > 1 ? `OR(${tests.join(",")})` : tests[0]!;
    const isPlain = of.type !== "number" || (of.op === "column" && !keys.includes(0) && !keys.includes(false));
    return isPlain && !this.isGuarded ? `IFNA(${code},FALSE)` : this.unlessBlank(test, code, "FALSE");
  }

  protected pattern(x: string, { kind, text }: Pattern): string {
    if (this.isArray) return "FALSE";
    const part = literal(text);
    const length = /^[ -~]*$/.test(text) ? text.length : `LEN(${part})`;
    const test =
      kind === "contains"
        ? `ISNUMBER(FIND(${part},T(${x})))`
        : `EXACT(${kind === "starts" ? "LEFT" : "RIGHT"}(T(${x}),${length}),${part})`;
    const short = x.includes("(T(") ? test.replace(`T(${x})`, () => x) : test;
    return this.isGuarded ? short : `IFNA(${short},FALSE)`;
  }

  protected blank({ of, orError }: TestOf<"blank">): string {
    if (of.type === "number" && of.op !== "column")
      return this.unlessBlank(of, `NOT(ISNUMBER(0+${this.operand(of)}))`, "TRUE");
    const [cell] = this.cellsIn(of);
    if (of.type === "number") return this.isArray ? `ISNUMBER(${cell})=FALSE` : `NOT(ISNUMBER(${cell}))`;
    const test = of.op === "column" ? `${cell}=""` : `TRIM(${cell})=""`;
    return orError ? `IFNA(${test},TRUE)` : test;
  }

  protected not({ test }: TestOf<"not">): string {
    const code = this.test(test);
    return test.op === "blank" && test.of.type === "number" && test.of.op === "column"
      ? `ISNUMBER(${this.term(test.of)})`
      : `NOT(${code})`;
  }
}
