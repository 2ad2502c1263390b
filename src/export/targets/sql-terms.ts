import { isError, type Cell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import type { Pattern, Statistic } from "../../engine/rules";
import type { CodePlan } from "../plan/plan";
import { numberOf, termsIn, type CodeColumn } from "../plan/terms";
import { looksTyped } from "../print/facts";
import { Printer, type FunctionPrinters, type TermOf, type TestOf } from "../print/printer";
import { BREAK, COMMA } from "../print/text";
import type { SqlDialect } from "./sql-dialects";

const AGGREGATES = { mean: "AVG", min: "MIN", max: "MAX", sum: "SUM", sd: "STDDEV_SAMP" };
/** Beyond this, e to the power is too large for a double. */
const LARGEST_EXPONENT = 709.78;

const only = (x: string, condition: string): string => `CASE WHEN ${condition} THEN ${x} END`;

export class SqlTerms extends Printer {
  /** The table that is being read, quoted. Only some statistics need it. */
  protected from?: string;
  protected readonly words = { and: "AND", or: "OR", equals: "=", true: "TRUE", false: "FALSE" };
  protected readonly functions: FunctionPrinters = {
    tidy: (x) => `lower(trim(${x}))`,
    toNumber: (x) => this.dialect.toNumber(x),
    toText: (x) => this.dialect.toText(x),
    serial: (x) => `(${this.dialect.daysSince1970(x)} + ${this.plan.epoch})`,
    replace: (x, from, to) => `replace(${x}, ${from}, ${to})`,
    enclose: (x, mark) => `(${mark} || ${x} || ${mark})`,
    abs: (x) => `ABS(${x})`,
    sqrt: (x) => only(`SQRT(${x})`, `${x} >= 0`),
    exp: (x) => only(`EXP(${x})`, `${x} < ${LARGEST_EXPONENT}`),
    log: (x) => only(`LN(${x})`, `${x} > 0`),
    log10: (x) => only(`LOG10(${x})`, `${x} > 0`),
    floor: (x) => `FLOOR(${x})`,
    ceiling: (x) => `CEIL(${x})`,
    truncate: (x) => `(SIGN(${x}) * FLOOR(ABS(${x})))`,
    nearest: (x) => `ROUND(${this.exact(x)})`,
    settle: (x) => `ROUND(${this.exact(x)}, 9)`,
  };

  constructor(
    plan: CodePlan,
    protected readonly dialect: SqlDialect,
  ) {
    super(plan);
  }

  /** PostgreSQL rounds a double only to a whole number, and halves to the even one. */
  private exact(x: string): string {
    return this.dialect.id === "postgresql" && !x.startsWith("ROUND(") ? `CAST(${x} AS NUMERIC)` : x;
  }

  protected cast(x: string, type: keyof SqlDialect["types"]): string {
    return `CAST(${x} AS ${this.dialect.types[type]})`;
  }

  /** Whether a column of numbers or dates may still be text. */
  protected mayBeText({ type, isForeign, bound }: CodeColumn): boolean {
    return type !== "text" && Boolean(this.dialect.isUntyped) && (isForeign || bound.id === bound.source);
  }

  protected column(column: CodeColumn): string {
    const { dialect } = this;
    const { type, isForeign, values = [], dateFormat = "" } = column;
    const x = dialect.identifier(column.name);
    if (type === "number") {
      const numeral = column.hasDecimalComma ? `replace(${x}, ',', '.')` : x;
      if (!this.mayBeText(column)) return x;
      return dialect.id === "sqlite" ? `CAST(NULLIF(${numeral}, '') AS NUMERIC)` : dialect.toNumber(numeral);
    }
    if (type === "date") {
      if (dialect.id !== "sqlite") return isForeign || dialect.isUntyped ? this.cast(x, type) : x;
      const [, first, mark] = /^%([dm])(.)/.exec(dateFormat) ?? [];
      const parts = [`CAST(${x} AS INTEGER)`, `CAST(substr(${x}, instr(${x}, '${mark}') + 1) AS INTEGER)`];
      return `datetime(${first ? `printf('%s-%02d-%02d', substr(${x}, -4), ${(first === "d" ? parts.reverse() : parts).join(", ")})` : x})`;
    }
    if (!isForeign) return x;
    const text = this.cast(x, "text");
    const [yes, no] = [/^(yes|y|t)$/i, /^(no|n|f)$/i].map((word) => values.find((value) => word.test(String(value))));
    if (!dialect.readsYesAsTrue || !(yes ?? no) || values.some((value) => /^(true|false)$/i.test(String(value))))
      return looksTyped(column) ? text : x;
    return `CASE ${text} WHEN 'true' THEN ${this.literal(yes ?? "true")} WHEN 'false' THEN ${this.literal(no ?? "false")} ELSE ${text} END`;
  }

  protected literal(value: Cell): string {
    if (value === null || isError(value)) return "NULL";
    if (typeof value !== "number")
      return typeof value === "string" ? this.dialect.text(value) : String(value).toUpperCase();
    // A long decimal would be read as an exact number, or overflow an integer.
    return String(value).replace(/[-.]/g, "").length > 15 ? value.toExponential() : String(value);
  }

  protected date(iso: string): string {
    return this.dialect.id === "sqlite" ? `datetime('${iso}')` : `${this.dialect.types.date} '${iso}'`;
  }

  protected override operate(left: string, right: string, term: TermOf<"operation">): string {
    const { operator, args } = term;
    const [base, number] = args.map(numberOf);
    if (operator === "+" || operator === "-") return super.operate(left, right, term);
    // Integers would overflow, and be divided without a remainder.
    const x =
      (args[0].op === "operation" && "*/".includes(args[0].operator)) ||
      (left.startsWith("CAST(") && left.endsWith(` AS ${this.dialect.types.number})`))
        ? left
        : this.cast(left, "number");
    if (operator !== "^") return `${x} ${operator} ${operator === "/" && !number ? `NULLIF(${right}, 0)` : right}`;
    const power = `POWER(${x}, ${right})`;
    if (Number.isInteger(number) && number! > 0) return power;
    if (number) return only(power, Number.isInteger(number) ? `${left} <> 0` : `${left} ${number > 0 ? ">=" : ">"} 0`);
    if (base! > 0) return only(power, `${right} * LN(${x}) < ${LARGEST_EXPONENT}`);
    return only(power, `${left} > 0 OR ${left} = 0 AND ${right} >= 0 OR ${left} < 0 AND ${right} = FLOOR(${right})`);
  }

  protected override join(op: "and" | "or", parts: readonly string[]): string {
    return parts.join(`${BREAK}${this.words[op]} `);
  }

  protected override between(subject: string, low: string, high: string): string {
    return `${subject} BETWEEN ${low} AND ${high}`;
  }

  protected statistic({ statistic: { name, probability = 0.5 }, of, without }: TermOf<"statistic">): string {
    const { dialect, from } = this;
    const all = this.term(of).includes(` AS ${dialect.types.number})`)
      ? this.term(of)
      : this.cast(this.term(of), "number");
    const numbers = without ? `CASE WHEN ${this.test(without)} THEN NULL ELSE ${all} END` : all;
    const isQuantile = name === "median" || name === "quantile";
    const aggregate = isQuantile ? dialect.quantile?.(numbers, probability) : `${AGGREGATES[name]}(${numbers})`;
    const isNested = termsIn(without).some(({ op }) => op === "statistic");
    const total = (x: string): string => (name === "sum" ? `COALESCE(${x}, 0)` : x);
    if (aggregate && !isNested && !(name === "sd" && dialect.id === "sqlite")) return total(`${aggregate} OVER ()`);
    if (from === undefined) {
      throw new Mistake(
        `${dialect.name} needs a subquery for this ${name}, and a subquery needs the table's name. Give the name.`,
      );
    }
    return total(`(${this.subquery(name, probability, `(SELECT ${numbers} AS v FROM ${from}) AS numbers`)})`);
  }

  private subquery(name: Statistic["name"], probability: number, rows: string): string {
    const { dialect } = this;
    if (name === "sd" && dialect.id === "sqlite") {
      return `SELECT SQRT(SUM(d * d) / NULLIF(COUNT(d) - 1, 0))${BREAK}FROM (SELECT v - AVG(v) OVER () AS d FROM ${rows})`;
    }
    if (name !== "median" && name !== "quantile") return `SELECT ${AGGREGATES[name]}(v) FROM ${rows}`;
    if (dialect.quantile) return `SELECT ${dialect.quantile("v", probability)} OVER () FROM ${rows} LIMIT 1`;
    if (dialect.id !== "sqlite")
      return `SELECT percentile_cont(${probability}) WITHIN GROUP (ORDER BY v)${BREAK}FROM ${rows}`;
    const distance = `ROW_NUMBER() OVER (ORDER BY v) - 1 - (COUNT(v) OVER () - 1) * ${probability}`;
    const ranked = `(SELECT v, ${distance} AS d${BREAK}FROM ${rows} WHERE v IS NOT NULL)`;
    return `SELECT MIN(v) - (MAX(v) - MIN(v)) * MIN(d)${BREAK}FROM ${ranked} WHERE ABS(d) < 1`;
  }

  protected without({ of, codes }: TermOf<"without">): string {
    return codes.reduce((x, code) => `NULLIF(${x}, ${code})`, this.term(of));
  }

  protected row({ how, items }: TermOf<"row">): string {
    const total = (parts: string[]) => `(${parts.join(`${BREAK}+ `)})`;
    const count = total(items.map(({ answer }) => `CASE WHEN ${this.term(answer)} IS NULL THEN 0 ELSE 1 END`));
    const sum = total(items.map(({ value }) => `COALESCE(${this.term(value)}, 0)`));
    return how === "count" ? count : how === "sum" ? sum : `${this.cast(sum, "number")}${BREAK}/ ${count}`;
  }

  protected among({ of, keys }: TestOf<"in">): string {
    const literals = keys.map((key) => this.literal(key));
    return `${this.term(of)} ${keys.length === 1 ? `= ${literals[0]}` : `IN (${literals.join(COMMA)})`}`;
  }

  protected pattern(x: string, { kind, text }: Pattern): string {
    return this.dialect.pattern(x, kind, this.literal(text));
  }

  protected blank({ of }: TestOf<"blank">): string {
    return of.type === "text" ? `COALESCE(${this.term(of)}, '') = ''` : `${this.operand(of)} IS NULL`;
  }

  protected not({ test, isDecided }: TestOf<"not">): string {
    if (test.op === "blank")
      return test.of.type === "text"
        ? `COALESCE(${this.term(test.of)}, '') <> ''`
        : `${this.operand(test.of)} IS NOT NULL`;
    return isDecided ? `NOT (${this.test(test)})` : `(${this.test(test)}) IS NOT TRUE`;
  }
}
