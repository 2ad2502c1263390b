import type { Value } from "../../engine/cells";
import type { Statistic } from "../../engine/rules";
import { byteLength } from "../plan/names";
import { usesStatistics, type Plan } from "../plan/plan";
import { atom, product, unixEpoch, type Syntax, type Term } from "../print/syntax";
import { BREAK, chunks, COMMA, hex, pieces, type Definitions } from "../print/text";

/** So many characters, doubled or of four bytes each, still leave a line under the limit of 256 bytes. */
const LONGEST_PIECE = 40;
/** SPSS counts seconds from 14 October 1582, this many days before 1970. */
const DAYS_BEFORE_1970 = 141_428;

export function literal(value: Value): string {
  if (typeof value !== "string") return String(Number(value)).toUpperCase();
  const parts = pieces(value, "SPSS").flatMap((part) => {
    if (typeof part === "string") return chunks([...part], LONGEST_PIECE).map((piece) => quoted(piece.join("")));
    const bytes = [...new TextEncoder().encode(String.fromCodePoint(part))];
    return [`X'${bytes.map((byte) => hex(byte, 2).toUpperCase()).join("")}'`];
  });
  return parts.join(` +${BREAK}`) || "''";
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** The variables that a step makes on its way, all of which it removes. */
export interface Workspace {
  /** What goes before the step's own statements, for every case. */
  readonly scratch: Definitions;
  /** What goes before that, and reads all the data. */
  readonly statistics: Definitions;
  readonly temporary: Set<string>;
}

export function spssSyntax(plan: Plan, x: string, workspace: Workspace): Syntax {
  const { kind } = plan.source;
  const { statistics, temporary } = workspace;
  const spelled = new Map<string, string>();
  const keep = (name: string, define: (name: string) => string[]): string => {
    temporary.add(name);
    return statistics.use(name, define);
  };

  function number(): string {
    // VALUE sees user-missing codes too, as the rules do.
    if (kind === "date") return `(VALUE(${x}) / 86400 - ${DAYS_BEFORE_1970 - unixEpoch(plan.is1904)})`;
    if (kind !== "text") return `VALUE(${x})`;
    const length = `LENGTH(RTRIM(${x}))`;
    const others = `(INDEX(${x}, '.') > 0) +${BREAK}ANY(SUBSTR(${x}, 1, 1), '+', '-')`;
    const define = (name: string): string[] => [
      `COMPUTE ${name} = $SYSMIS.`,
      "COMPUTE #digits = 0.",
      `LOOP #at = 1 TO ${length}.`,
      `  IF (INDEX('0123456789', SUBSTR(${x}, #at, 1)) > 0)${BREAK}#digits = #digits + 1.`,
      "END LOOP.",
      `IF (RANGE(#digits, 1, 15) AND${BREAK}#digits + ${others} =${BREAK}${length})${BREAK}${name} = NUMBER(${x}, COMMA17).`,
    ];
    // A scratch variable would not outlive the pass over the data that a statistic takes.
    return usesStatistics(plan) ? keep("recoder_number", define) : workspace.scratch.use("#number", define);
  }

  function statistic({ name, of, probability = 0.5 }: Statistic, taken: () => string | undefined): string {
    const condition = of === "rest" ? taken() : undefined;
    const numbers = keep(`recoder_${condition ? "rest" : "var"}`, (variable) => [
      `COMPUTE ${variable} = ${number()}.`,
      ...(condition ? [`IF (${condition})${BREAK}${variable} = $SYSMIS.`] : []),
    ]);
    const aggregate = (result: string, call: string): string => {
      const all = keep("recoder_all", (variable) => [`COMPUTE ${variable} = 1.`]);
      return `AGGREGATE OUTFILE=* MODE=ADDVARIABLES /BREAK=${all}${BREAK}/${result} = ${call}.`;
    };
    const counted = (): string => keep(`${numbers}_n`, (variable) => [aggregate(variable, `NU(${numbers})`)]);
    if (name !== "quantile") {
      const result = keep(`${numbers}_${name}`, (variable) => [
        aggregate(variable, `${name.toUpperCase()}(${numbers})`),
        // PSPP's median of nothing is not missing.
        ...(name === "median" ? [`IF (${counted()} = 0) ${variable} = $SYSMIS.`] : []),
      ]);
      return name === "sum" ? `SUM(0, ${result})` : result;
    }
    // In falling order, with the missing last, the one or two numbers around the quantile's place share its weight.
    const order = keep("recoder_order", (variable) => [`COMPUTE ${variable} = $CASENUM.`]);
    const count = counted();
    return keep(`${numbers}_q${literal(probability).replace(/\W/g, "_")}`, (variable) => {
      temporary.add(`${variable}_part`);
      const weight = `MAX(0, 1 - ABS($CASENUM - ${count} +${BREAK}(${count} - 1) * ${literal(probability)}))`;
      return [
        `SORT CASES BY ${numbers} (D).`,
        `COMPUTE ${variable}_part = ${numbers} *${BREAK}${weight}.`,
        aggregate(variable, `SUM(${variable}_part)`),
        `IF (${count} = 0) ${variable} = $SYSMIS.`,
        `SORT CASES BY ${order}.`,
      ];
    });
  }

  /** SPSS has no format that drops trailing zeros, so the digits are put together from scientific notation. */
  function numberToText(value: string): string {
    if (!spelled.has(value)) spelled.set(value, `#text${spelled.size + 1}`);
    const name = spelled.get(value)!;
    const zeros = `'${"0".repeat(24)}'`;
    return workspace.scratch.use(name, () => {
      workspace.scratch.use("#mantissa", () => [
        "* Down to END IF, this only writes a number as text, with all its digits and no trailing zeros.",
        "STRING #mantissa #padded (A64).",
      ]);
      return [
        `STRING ${name} (A64).`,
        `COMPUTE #value = ${value}.`,
        `COMPUTE ${name} = ''.`,
        "DO IF (NOT SYSMIS(#value)).",
        "  COMPUTE #mantissa = LTRIM(STRING(ABS(#value), E22.14)).",
        "  COMPUTE #power = NUMBER(SUBSTR(#mantissa, 18), F4).",
        `  COMPUTE #padded = CONCAT(${zeros},${BREAK}SUBSTR(#mantissa, 1, 1), SUBSTR(#mantissa, 3, 14),${BREAK}${zeros}).`,
        `  COMPUTE ${name} = RTRIM(RTRIM(CONCAT(${BREAK}SUBSTR(#padded, 25 + MIN(#power, 0), 1 + MAX(#power, 0)), '.',${BREAK}RTRIM(SUBSTR(#padded, 26 + #power))), '0'), '.').`,
        `  IF (ABS(#power) > 20) ${name} = #mantissa.`,
        `  IF (#value < 0) ${name} = CONCAT('-', ${name}).`,
        "END IF.",
      ];
    });
  }

  /** In SPSS, 0 times a missing value is 0. */
  function staysMissing(code: string, ...operands: Term[]): Term {
    const doubts = operands.filter((term, at) => term.mayFail && !operands[1 - at]!.constant);
    if (doubts.length === 0) return product(code);
    return atom(`(${[code, ...doubts.map((term) => `(${term.code} -${BREAK}${term.code})`)].join(` +${BREAK}`)})`);
  }

  const significant = (value: string): string => `NUMBER(STRING(${BREAK}${value}, E22.14), E22)`;
  const floor = (value: string): string => `(TRUNC(${value}, 1, 0) -${BREAK}(TRUNC(${value}, 1, 0) >${BREAK}${value}))`;
  return {
    value: () => (kind === "text" ? x : `VALUE(${x})`),
    number,
    day: () => `VALUE(${x})`,
    date: (iso) => `DATE.DMY(${iso.split("-").map(Number).reverse().join(", ")})`,
    literal,
    nothing: () => (plan.result.kind === "text" ? "''" : "$SYSMIS"),
    compare: (left, comparison, right) => `${left} ${comparison}${BREAK}${right}`,
    isIn: (subject, keys) =>
      keys.length === 1 ? `${subject} =${BREAK}${keys[0]}` : `ANY(${[subject, ...keys].join(COMMA)})`,
    isPresent: (value) => `NOT SYSMIS(${value})`,
    pattern({ kind, text }) {
      const found = `INDEX(RTRIM(${x}),${BREAK}${literal(text)})`;
      if (kind !== "ends") return `${found} ${kind === "starts" ? "= 1" : "> 0"}`;
      return `R${found} =${BREAK}MAX(1, LENGTH(RTRIM(${x})) - ${byteLength(text) - 1})`;
    },
    all: (conditions) => conditions.join(` AND${BREAK}`),
    any: (conditions) => conditions.join(` OR${BREAK}`),
    math: {
      abs: (value) => `ABS(${value})`,
      sqrt: (value) => `SQRT(${value})`,
      exp: (value) => `EXP(${value})`,
      log: (value) => `LN(${value})`,
      log10: (value) => `LG10(${value})`,
      floor,
      ceiling: (value) => `(0 - ${floor(`(0 - (${value}))`)})`,
      truncate: (value) => `TRUNC(${value}, 1, 0)`,
      nearest: (value) => `RND(${significant(value)}, 1, 0)`,
      significant,
    },
    multiply: (left, right) => staysMissing(`${left.code} *${BREAK}${right.code}`, left, right),
    // Dividing by 0 gives an infinity in PSPP, but the logarithm of 0 is missing.
    divide: (left, right) => atom(`(${left.code} /${BREAK}${right.code} +${BREAK}LN(${right.code} <> 0))`),
    power(base, exponent) {
      // In SPSS, 0 to the power 0 is missing.
      const isSafe = exponent.constant || base.constant;
      return atom(
        `(${isSafe ? base.code : `(${base.code} + (ABS(${base.code}) +${BREAK}ABS(${exponent.code}) = 0))`} **${BREAK}${exponent.code})`,
      );
    },
    statistic,
    numberToText,
    // The format gives up decimals until the number fits, which leaves 15 digits. Its decimal mark is the locale's.
    modestNumberToText: (value) => `RTRIM(RTRIM(RTRIM(REPLACE(STRING(${value}, F16.14), ',', '.')), '0'), '.')`,
    numberToLogical: (value) => `(${value} + LN(ANY(${value}, 0, 1)))`,
  };
}
