import type { Value } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import type { Statistic } from "../../engine/rules";
import { dependsOnData, type Keys, type Plan } from "../plan/plan";
import { atom, isTamePower, product, unixEpoch, type Syntax } from "../print/syntax";
import { BREAK, COMMA } from "../print/text";
import type { SqlDialect } from "./sql-dialects";

const AGGREGATES = { mean: "AVG", min: "MIN", max: "MAX", sum: "SUM", sd: "STDDEV_SAMP" };
/** Beyond this, e to the power is too large for a double. */
const LARGEST_EXPONENT = 709.78;

/** `column` and `table` are quoted already. Only some statistics need the table. */
export function sqlSyntax(plan: Plan, dialect: SqlDialect, column: string, table?: string): Syntax {
  const { kind } = plan.source;
  const isMixed = kind === "mixed";
  const double = (x: string): string => `CAST(${x} AS ${dialect.double})`;
  const only = (x: string, condition: string): string => `CASE WHEN ${condition} THEN ${x} END`;
  const significant = dialect.significant ?? ((x: string) => double(dialect.digits(x)));
  // SQLite sorts text above every number. Unlike typeof, adding 0 also serves a TEXT column full of numbers.
  const isNumber = plan.exact ? `typeof(${column}) IN ('integer', 'real')` : `${column} = ${column} + 0`;

  function number(readsNumerals: boolean): string {
    if (kind === "date") return `(${dialect.daysSince1970(column)} + ${unixEpoch(plan.is1904)})`;
    if (readsNumerals) return dialect.numeral(column);
    return isMixed ? `${column} + 0` : column;
  }

  function operand(readsNumerals: boolean, isSure: boolean): string {
    if (kind === "date" || readsNumerals) return number(readsNumerals);
    return isMixed && !isSure ? only(double(column), isNumber) : double(column);
  }

  function literal(value: Value): string {
    if (typeof value === "string") return dialect.text(value);
    if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
    // A long decimal would be read as an exact number, or overflow an integer.
    return String(value).replace(/[-.]/g, "").length > 15 ? value.toExponential() : String(value);
  }

  /** In SQLite a plus stops the column's declared type from converting what it is compared with. */
  function keyed(subject: string, { of, keys }: Keys): string {
    if (!isMixed) return subject;
    const isAtRisk = of === "number" ? plan.exact : keys.some((key) => /^[\s\d.e+-]+$/i.test(String(key)));
    return isAtRisk ? `+${column}` : column;
  }

  function statistic({ name, of, probability = 0.5 }: Statistic, taken: () => string | undefined): string {
    const all = operand(plan.source.testsNumerals, false);
    const condition = of === "rest" ? taken() : undefined;
    const numbers = condition ? `CASE WHEN ${condition} THEN NULL ELSE ${all} END` : all;
    const isQuantile = name === "median" || name === "quantile";
    const aggregate = isQuantile ? dialect.quantile?.(numbers, probability) : `${AGGREGATES[name]}(${numbers})`;
    const isNested = condition && plan.branches.some(({ tests }) => tests.some(dependsOnData));
    const total = (x: string): string => (name === "sum" ? `COALESCE(${x}, 0)` : x);
    if (aggregate && !isNested && !(name === "sd" && dialect.mixesTypes)) return total(`${aggregate} OVER ()`);
    if (table === undefined) {
      throw new Mistake(
        `${dialect.name} can work out ${name}(${of}) here only in a subquery, which has to name the table. ` +
          "Give the table's name, or export the step as a recipe.",
      );
    }
    const rows = `(SELECT ${numbers} AS v FROM ${table}) AS numbers`;
    return total(`(${subquery(name, probability, rows)})`);
  }

  function subquery(name: Statistic["name"], probability: number, rows: string): string {
    if (name === "sd" && dialect.mixesTypes) {
      const deviations = `(SELECT v - AVG(v) OVER () AS d FROM ${rows})`;
      return `SELECT SQRT(SUM(d * d) / NULLIF(COUNT(d) - 1, 0))${BREAK}FROM ${deviations}`;
    }
    if (name !== "median" && name !== "quantile") return `SELECT ${AGGREGATES[name]}(v) FROM ${rows}`;
    if (dialect.quantile) return `SELECT ${dialect.quantile("v", probability)} OVER () FROM ${rows} LIMIT 1`;
    if (!dialect.mixesTypes)
      return `SELECT percentile_cont(${probability}) WITHIN GROUP (ORDER BY v)${BREAK}FROM ${rows}`;
    const distance = `ROW_NUMBER() OVER (ORDER BY v) - 1 - (COUNT(v) OVER () - 1) * ${probability}`;
    const ranked = `(SELECT v, ${distance} AS d${BREAK}FROM ${rows} WHERE v IS NOT NULL)`;
    return `SELECT MIN(v) - (MAX(v) - MIN(v)) * MIN(d)${BREAK}FROM ${ranked} WHERE ABS(d) < 1`;
  }

  const all = (conditions: readonly string[]): string => conditions.join(`${BREAK}AND `);
  return {
    value: () => column,
    number,
    operand,
    day: () => dialect.day?.(column) ?? column,
    date: (iso) => dialect.date?.(iso) ?? `DATE '${iso}'`,
    dateOutput: (iso) => (dialect.mixesTypes ? `'${iso}'` : `DATE '${iso}'`),
    literal,
    nothing: () => "NULL",
    compare: (left, comparison, right) => `${left} ${comparison} ${right}`,
    between: (subject, low, high) => `${subject} BETWEEN ${low} AND ${high}`,
    isIn: (subject, keys, test) =>
      `${keyed(subject, test)} ${keys.length === 1 ? `= ${keys[0]}` : `IN (${keys.join(COMMA)})`}`,
    isPresent: (x) => (x === number(false) && isMixed ? isNumber : `${x} IS NOT NULL`),
    pattern: ({ kind, text }) => dialect.pattern(column, kind, literal(text)),
    all,
    any: (conditions) => conditions.join(`${BREAK}OR `),
    range: (comparisons) => all(isMixed ? [isNumber, ...comparisons] : comparisons),
    math: {
      abs: (x) => `ABS(${x})`,
      sqrt: (x) => only(`SQRT(${x})`, `${x} >= 0`),
      exp: (x) => only(`EXP(${x})`, `${x} < ${LARGEST_EXPONENT}`),
      log: (x) => only(`LN(${x})`, `${x} > 0`),
      log10: (x) => only(dialect.log10?.(x) ?? `LOG10(${x})`, `${x} > 0`),
      floor: (x) => double(`FLOOR(${x})`),
      ceiling: (x) => double(`CEIL(${x})`),
      truncate: (x) => `(SIGN(${x}) * FLOOR(ABS(${x})))`,
      nearest: dialect.nearest ?? ((x) => `ROUND(${significant(x)})`),
      significant,
    },
    divide: (left, right) => product(`${left.code} / NULLIF(${right.code}, 0)`),
    power(base, exponent) {
      const [x, y] = [base.code, exponent.code];
      if (isTamePower(exponent)) return atom(`POWER(${x}, ${y})`);
      if ((base.constant ?? 0) > 0) return atom(only(`POWER(${x}, ${y})`, `${y} * LN(${x}) < ${LARGEST_EXPONENT}`));
      return atom(only(`POWER(${x}, ${y})`, `${x} > 0 OR ${x} = 0 AND ${y} >= 0 OR ${x} < 0 AND ${y} = FLOOR(${y})`));
    },
    statistic,
    numberToText: dialect.digits,
    valueToText: () => `CASE WHEN typeof(${column}) = 'real' THEN printf('%.15g', ${column}) ELSE ${column} || '' END`,
    numberToLogical: (x) => `CASE ${x} WHEN 1 THEN TRUE WHEN 0 THEN FALSE END`,
  };
}
