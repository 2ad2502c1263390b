import { NOT_AVAILABLE, toFifteenDigits, type Value } from "../../engine/cells";
import type { Statistic } from "../../engine/rules";
import { fixedNumber, type Plan } from "../plan/plan";
import { Printer } from "../print/printer";
import { atom, product, type Syntax } from "../print/syntax";
import { pieces } from "../print/text";

const LONGEST_LITERAL = 255;
const ERROR_LITERALS = ["#DIV/0!", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];

/** Each statistic's function, and its number for AGGREGATE, which can pass over errors. */
const STATISTICS: Record<Statistic["name"], [name: string, number: number]> = {
  mean: ["AVERAGE", 1],
  max: ["MAX", 4],
  min: ["MIN", 5],
  sd: ["STDEV", 7],
  sum: ["SUM", 9],
  median: ["MEDIAN", 12],
  quantile: ["PERCENTILE", 16],
};

export function literal(value: Value): string {
  if (typeof value !== "string")
    return String(typeof value === "number" ? toFifteenDigits(value) : value).toUpperCase();
  const parts = pieces(value, "Excel").flatMap((part) =>
    typeof part === "string" ? quotedPieces(part) : [`${part < 128 ? "CHAR" : "UNICHAR"}(${part})`],
  );
  return parts.join("&") || '""';
}

function quotedPieces(text: string): string[] {
  const parts = [""];
  for (const character of text.replaceAll('"', "\0")) {
    const written = character === "\0" ? '""' : character;
    if (parts.at(-1)!.length + written.length > LONGEST_LITERAL) parts.push("");
    parts[parts.length - 1] += written;
  }
  return parts.map((part) => `"${part}"`);
}

/** Whether it may stand between the braces of an array. */
function isConstant(value: Value): boolean {
  return typeof value !== "string" || /^"([^"]|"")*"$/.test(literal(value));
}

function call(name: string, parts: readonly string[]): string {
  return parts.length === 1 ? parts[0]! : `${name}(${parts.join(",")})`;
}

export function excelSyntax(plan: Plan, cell: string, column: string): Syntax {
  const digits = `SUMPRODUCT(LEN(${cell})-LEN(SUBSTITUTE(${cell},{0,1,2,3,4,5,6,7,8,9},"")))`;
  const others = `ISNUMBER(FIND(".",${cell}))+OR(LEFT(${cell})="+",LEFT(${cell})="-")`;
  const spellsNumber = `AND(ABS(${digits}-8)<8,${digits}+${others}=LEN(${cell}))`;
  const significant = (x: string): string => `VALUE((${x})&"")`;

  /** Excel's = ignores letter case, and its EXACT ignores type. */
  function isIn(keys: readonly Value[]): string {
    const each = (values: readonly Value[], test: (key: string) => string): string[] => {
      const constants = values.filter(isConstant).map(literal);
      const computed = values.filter((value) => !isConstant(value)).map(literal);
      return [...(constants.length > 1 ? [`{${constants.join(",")}}`] : constants), ...computed].map(test);
    };
    const anyOf = (tests: string[], count: number): string => (count > 1 ? `OR(${tests.join(",")})` : tests[0]!);
    const texts = keys.filter((key) => typeof key === "string");
    const isText = each(texts, (key) => `EXACT(${cell},${key})`);
    const others = keys.filter((key) => typeof key !== "string");
    const isOther = each(others, (key) => `${cell}=${key}`);
    if (!texts.some((text) => /^([-+\d.,E]+|TRUE|FALSE)$/.test(text)))
      return anyOf([...isText, ...isOther], keys.length);
    return anyOf([`AND(ISTEXT(${cell}),${anyOf(isText, texts.length)})`, ...isOther], 1 + others.length);
  }

  function statistic({ name, of, probability }: Statistic): string {
    const [functionName, number] = STATISTICS[name];
    const last = name === "quantile" ? `,${literal(probability!)}` : "";
    const taken = of === "rest" ? new Printer(plan, columnSyntax).taken() : undefined;
    const rest = `IF(ISNUMBER(${column}),IF(${taken},"",${column}),"")`;
    const result = taken ? `SUMPRODUCT(${functionName}(${rest}${last}))` : `AGGREGATE(${number},6,${column}${last})`;
    // Of no numbers at all, these two give 0.
    if (name !== "min" && name !== "max") return result;
    return `IF(${taken ? `SUMPRODUCT(COUNT(${rest}))` : `COUNT(${column})`},${result},#VALUE!)`;
  }

  const syntax: Syntax = {
    value: () => cell,
    number: () => cell,
    operand(readsNumerals, isNumber) {
      if (isNumber) return cell;
      const otherwise = readsNumerals ? `IF(${spellsNumber},NUMBERVALUE(${cell},".",","),#VALUE!)` : "#VALUE!";
      return `IF(ISNUMBER(${cell}),${cell},${otherwise})`;
    },
    day: () => cell,
    date: (iso) => `DATE(${iso.split("-").map(Number).join(",")})`,
    literal,
    nothing(error) {
      if (error === undefined) return '""';
      return error === NOT_AVAILABLE ? "NA()" : ERROR_LITERALS.includes(error) ? error : "#VALUE!";
    },
    comparesLikeExcel: true,
    compare: (left, comparison, right) => `${left}${comparison}${right}`,
    isIn: (_subject, _literals, { keys }) => isIn(keys),
    isPresent: (x) => `ISNUMBER(${x})`,
    pattern({ kind, text }) {
      const part = literal(text);
      const length = /^[ -~]*$/.test(text) ? text.length : `LEN(${part})`;
      const edge = `EXACT(${kind === "starts" ? "LEFT" : "RIGHT"}(${cell},${length}),${part})`;
      return `AND(ISTEXT(${cell}),${kind === "contains" ? `ISNUMBER(FIND(${part},${cell}))` : edge})`;
    },
    all: (conditions) => call("AND", conditions),
    any: (conditions) => call("OR", conditions),
    range(comparisons, { high, steps }, computedBounds) {
      // Text, TRUE and FALSE are above every number.
      const isCapped = high && fixedNumber(high.at) !== undefined;
      const test = call("AND", isCapped ? comparisons : [`ISNUMBER(${cell})`, ...comparisons]);
      return steps || computedBounds.length > 0 ? `IFERROR(${test},FALSE)` : test;
    },
    math: {
      abs: (x) => `ABS(${x})`,
      sqrt: (x) => `SQRT(${x})`,
      exp: (x) => `EXP(${x})`,
      log: (x) => `LN(${x})`,
      log10: (x) => `LOG10(${x})`,
      floor: (x) => `INT(${x})`,
      ceiling: (x) => `(-INT(-${x}))`,
      truncate: (x) => `TRUNC(${x})`,
      nearest: (x) => `ROUND(${x},0)`,
      significant,
    },
    round: (x, places) => `ROUND(${x},${places})`,
    divide: (left, right) => product(`${left.code} / ${right.code}`),
    power(base, exponent) {
      const [x, y] = [base.code, exponent.code];
      const isWhole = Number.isInteger(exponent.constant) && exponent.constant !== 0;
      if (isWhole || (base.constant ?? 0) > 0) return atom(`POWER(${x},${y})`);
      // Excel has no 0^0, and does take odd roots of negative numbers.
      if (exponent.constant) return atom(`IF(${x}<0,#NUM!,POWER(${x},${y}))`);
      return atom(`IF(AND(${x}<0,${y}<>INT(${y})),#NUM!,POWER(${x}+AND(${x}=0,${y}=0),${y}))`);
    },
    statistic,
    numberToText: (x) => `(${x})&""`,
    valueToText: () => `${cell}&""`,
    numberToLogical: (x) => `IF(${x}=1,TRUE,IF(${x}=0,FALSE,#VALUE!))`,
  };

  /** The tests of numbers for a whole column at once, where AND and OR would give one answer for all. */
  const columnSyntax: Syntax = {
    ...syntax,
    number: () => column,
    operand: () => column,
    day: () => column,
    isIn: (_subject, literals) => `ISNUMBER(MATCH(${column},{${literals.join(",")}},0))`,
    any: (conditions) => conditions.join("+"),
    range: (comparisons) => `IFERROR(${comparisons.map((comparison) => `(${comparison})`).join("*")},0)`,
  };
  return syntax;
}
