import type { Value } from "../../engine/cells";
import type { Statistic } from "../../engine/rules";
import { fixedNumber, type Plan } from "../plan/plan";
import { isMissingCode } from "../plan/source";
import { atom, bracketed, NUMERAL, product, unixEpoch, type Syntax } from "../print/syntax";
import { BREAK, chunks, COMMA, pieces, type Definitions } from "../print/text";

/** The most values that `inlist` takes. */
const LONGEST_LIST = { text: 9, numbers: 249 };
/** Stata counts days from 1960. */
const DAYS_BEFORE_1970 = 3653;

/** Quotes, `$` and backticks act even inside a literal, and so may a backslash before them or the start of a comment. */
const SPECIAL = '["$`\\\\]|/(?=[/*])';

export function isPlainText(text: string): boolean {
  return pieces(text, "Stata", SPECIAL).every((part) => typeof part === "string");
}

/** An expression for the text, in Stata and in Mata. */
export function textLiteral(text: string): string {
  const parts = pieces(text, "Stata", SPECIAL).map((part) => {
    if (typeof part === "string") return `"${part}"`;
    return `${part < 128 ? "char" : "uchar"}(${part})`;
  });
  return parts.join(" + ") || '""';
}

export function numberLiteral(value: Value): string {
  return isMissingCode(value) ? String(value) : String(Number(value));
}

/** Whether the number is the same in a variable of type float. */
export function survivesFloat(number: number): boolean {
  return Math.fround(number) === number;
}

export function stataSyntax(plan: Plan, x: string, definitions: Definitions): Syntax {
  const { kind } = plan.source;
  const macro = (name: string): string => `\`${name}'`;
  const variable = (name: string, value: () => string): string =>
    macro(definitions.use(name, () => [`tempvar ${name}`, `generate double ${macro(name)} = ${value()}`]));

  function number(): string {
    if (kind === "date") return `(${x} + ${unixEpoch(plan.is1904) - DAYS_BEFORE_1970})`;
    return kind === "text" ? variable("number", () => `real(${x}) if ustrregexm(${x}, "${NUMERAL}")`) : x;
  }

  /** A float variable holds 0.1 as another number than the one typed, so what it is compared with is rounded alike. */
  function asStored(subject: string, literal: string): string {
    if (subject !== x || kind !== "number" || Number.isNaN(Number(literal)) || survivesFloat(Number(literal))) {
      return literal;
    }
    const stored = definitions.use("stored", () => `local stored = cond("\`: type ${x}'" == "float", "float", "")`);
    return `${macro(stored)}(${literal})`;
  }

  function statistic({ name, of, probability = 0.5 }: Statistic, taken: () => string | undefined): string {
    const condition = of === "rest" ? taken() : undefined;
    const numbers = condition ? variable("rest", () => `${number()} if !(${condition})`) : variable("var", number);
    const id = `${name}_${of}${name === "quantile" ? String(probability).replace(/\W/g, "_") : ""}`.slice(0, 31);

    if (name !== "quantile") {
      const [detail, result] = name === "median" ? [", detail", "p50"] : ["", name];
      return macro(
        definitions.use(id, () => [
          `quietly summarize ${numbers}${detail}`,
          `tempname ${id}`,
          `scalar ${macro(id)} = r(${result})`,
        ]),
      );
    }
    // Stata's own percentiles do not interpolate as Excel's do.
    const [v, n, h] = ["recoder_sorted", "recoder_count", "recoder_place"];
    const between = `${v}[floor(${h})] + (${h} - floor(${h})) * (${v}[ceil(${h})] - ${v}[floor(${h})])`;
    const define = (): string[] => [
      `tempname ${id}`,
      `mata: ${v} = sort(st_data(., "${numbers}"), 1)`,
      `mata: ${n} = nonmissing(${v})`,
      `mata: ${h} = (${n} - 1) * ${probability} + 1`,
      `mata: st_numscalar("${macro(id)}", (${n} ? ${between} : .))`,
    ];
    return macro(definitions.use(id, define));
  }

  const significant = (value: string): string => `real(strofreal(${value}, "%22.14e"))`;
  const compare: Syntax["compare"] = (left, comparison, right) =>
    `${left} ${comparison === "=" ? "==" : comparison} ${asStored(left, right)}`;
  const all = (conditions: readonly string[]): string => conditions.join(` &${BREAK}`);
  return {
    value: () => x,
    number,
    day: () => x,
    date(iso) {
      const [year, month, day] = iso.split("-").map(Number);
      return `mdy(${month}, ${day}, ${year})`;
    },
    literal: (value) => (typeof value === "string" ? textLiteral(value) : numberLiteral(value)),
    nothing: () => (plan.result.kind === "text" ? '""' : "."),
    compare,
    isIn(subject, literals, { of, keys }) {
      const isText = of === "value" && kind === "text";
      const written = of === "value" && !isText ? keys.map(numberLiteral) : literals;
      if (written.length === 1) return compare(subject, "=", written[0]!);
      const lists = chunks(written, isText ? LONGEST_LIST.text : LONGEST_LIST.numbers);
      const tests = lists.map(
        (list) => `inlist(${[subject, ...list.map((key) => asStored(subject, key))].join(COMMA)})`,
      );
      return bracketed(tests, ` |${BREAK}`);
    },
    isPresent: (value) => `!missing(${value})`,
    pattern({ kind, text }) {
      const part = textLiteral(text);
      if (kind === "ends") return `substr(${x}, -strlen(${part}), .) == ${part}`;
      return `strpos(${x}, ${part}) ${kind === "starts" ? "== 1" : "> 0"}`;
    },
    all,
    any: (conditions) => conditions.join(` |${BREAK}`),
    range(comparisons, { high }, computedBounds) {
      // A missing value is above every number.
      const isCapped = high && fixedNumber(high.at) !== undefined;
      const doubtful = [...(isCapped ? [] : [kind === "date" ? x : number()]), ...computedBounds];
      return all(doubtful.length === 0 ? comparisons : [...comparisons, `!missing(${doubtful.join(COMMA)})`]);
    },
    math: {
      abs: (value) => `abs(${value})`,
      sqrt: (value) => `sqrt(${value})`,
      exp: (value) => `exp(${value})`,
      log: (value) => `ln(${value})`,
      log10: (value) => `log10(${value})`,
      floor: (value) => `floor(${value})`,
      ceiling: (value) => `ceil(${value})`,
      truncate: (value) => `trunc(${value})`,
      nearest: (value) => `(sign(${value}) * floor(${significant(`abs(${value})`)} + 0.5))`,
      significant,
    },
    divide: (left, right) => product(`${left.code} / ${right.code}`),
    power: (base, exponent) => atom(`(${base.code}^${exponent.code})`),
    statistic,
    numberToText(value) {
      const digits = `strofreal(${significant(value)}, "%24.15g")`;
      return `cond(missing(${value}), "",${BREAK}regexr(regexr(${digits}, "^[.]", "0."), "^-[.]", "-0."))`;
    },
    modestNumberToText: (value) => `cond(missing(${value}), "", strofreal(${value}, "%24.15g"))`,
    numberToLogical: (value) => `cond(inlist(${value}, 0, 1), ${value}, .)`,
  };
}
