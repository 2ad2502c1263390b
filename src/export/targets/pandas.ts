import type { Value } from "../../engine/cells";
import type { Statistic } from "../../engine/rules";
import type { Chain, PlannedStep } from "../plan/chain";
import type { Keys, Kind, Plan, Traits } from "../plan/plan";
import { LAST_RULE_FIRST, overlaps, setsBlanks, withTables, type Table } from "../plan/shapes";
import { Printer } from "../print/printer";
import { atom, bracketed, isTamePower, NUMERAL, unixEpoch, type Syntax } from "../print/syntax";
import { backslashed, BREAK, COMMA, comment, Definitions, paragraphs, wrap } from "../print/text";

export const PANDAS: Traits = { name: "pandas", mixesTypes: true, testsNumerals: true };

const FINISH: Record<Kind, string> = {
  number: ".infer_objects()",
  mixed: ".infer_objects()",
  text: "",
  logical: '.astype("boolean")',
  date: ".pipe(pd.to_datetime)",
};

const METHODS = { mean: "mean", median: "median", min: "min", max: "max", sum: "sum", sd: "std" };

export function printPandas({ steps, notes }: Chain): string {
  const imports = ["import numpy as np", "import pandas as pd"];
  const functions = steps.flatMap((step, at) => printStep(step, steps.length === 1 ? "recode" : `recode_${at + 1}`));
  return paragraphs([imports, notes.flatMap((note) => comment(note, "#")), ...functions]);
}

/** It works on arrays of objects, so that no dtype turns a number into text and no index has to line up. */
function printStep({ plan, source, target }: PlannedStep, name: string): string[][] {
  const definitions = new Definitions();
  const printer = new Printer(plan, pandasSyntax(plan, definitions));
  const assign = (condition: string, value: string): string => `y = np.where(${condition},${BREAK}${value}, y)`;
  const lookUp = ({ of, rows }: Table): string[] => {
    const subject = printer.subject(of);
    const entries = rows.map(([key, output]) => `${literal(key)}: ${printer.constant(output)}`);
    return [
      `table = {${entries.join(COMMA)}}`,
      `y = np.array([table.get(k, v) for k, v in zip(${subject}, y)], object)`,
    ];
  };
  const isTableSafe = plan.branches.every(({ tests }) => !tests.some((test) => test.kind === "keys" && isLoose(test)));
  const blocks = (isTableSafe ? withTables(plan.branches) : plan.branches).map((part) =>
    "rows" in part ? lookUp(part) : [assign(printer.condition(part.tests), printer.output(part.output, part.tests))],
  );
  const isBlank = plan.source.kind === "mixed" ? 'x.isna() | x.isin([""])' : "x.isna()";
  const otherwise = printer.output(plan.otherwise);
  const body = [
    otherwise === "x" ? "y = x.to_numpy()" : `y = np.full(len(x), ${otherwise}, dtype=object)`,
    ...(overlaps(plan) ? [`# ${LAST_RULE_FIRST}`, ...blocks.reverse().flat()] : blocks.flat()),
    ...(setsBlanks(plan) ? [assign(isBlank, printer.output(plan.blank))] : []),
    `return pd.Series(y, index=x.index, dtype=object)${FINISH[plan.result.kind]}`,
  ];
  const read = [
    ...(plan.source.kind === "date" ? ["column = pd.to_datetime(column)"] : []),
    "x = pd.Series(column.to_numpy(object, na_value=np.nan), index=column.index, dtype=object)",
  ];
  const statements = [...read, ...definitions.statements, ...body].map((statement) => wrap(statement, "    "));
  return [[`def ${name}(column):`, ...statements], [`df[${literal(target)}] = ${name}(df[${literal(source)}])`]];
}

/** In Python True equals 1, so these keys need their type checked. */
function isLoose({ of, keys }: Keys): boolean {
  return of === "value" && keys.some((key) => typeof key === "boolean" || key === 0 || key === 1);
}

function literal(value: Value): string {
  if (typeof value === "string") return backslashed(value, '"', PANDAS.name);
  if (typeof value === "boolean") return value ? "True" : "False";
  return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
}

function pandasSyntax(plan: Plan, definitions: Definitions): Syntax {
  const { kind, testsNumerals } = plan.source;
  const variable = (name: string, value: () => string): string => definitions.use(name, () => `${name} = ${value()}`);
  const call = (name: string, result: () => string) => (x: string) =>
    `${definitions.use(name, () => [`def ${name}(n):`, `    return ${result()}`])}(${x})`;
  const each = (name: string, type: string, result: string) => (x: string) =>
    `${variable(name, () => `np.vectorize(${BREAK}lambda v: ${result},${BREAK}otypes=[${type}])`)}(${x})`;

  const finite = call("finite", () => "np.where(np.isfinite(n), n, np.nan)");
  const significant = each("significant", "float", 'float(f"{v:.15g}")');
  const digits = 'np.format_float_positional(v + 0.0, 15, fractional=False, trim="-")';
  const asText = each(
    "as_text",
    "object",
    `v if isinstance(v, str) or pd.isna(v)${BREAK}else str(v).upper() if isinstance(v, bool)${BREAK}else ${digits}`,
  );
  const isA = (types: string): string => `x.map(lambda v: isinstance(v, ${types})).astype(bool)`;
  const text = (): string => variable("text", () => `x.where(${isA("str")}, "").astype(str)`);
  const day = (): string => variable("day", () => "column.dt.tz_localize(None)");

  function number(readsNumerals: boolean): string {
    if (kind === "date") {
      const epoch = unixEpoch(plan.is1904);
      return variable("number", () => `(${day()} - pd.Timestamp(0)) / pd.Timedelta(days=1) + ${epoch}`);
    }
    if (kind !== "mixed") return variable("number", () => "x.astype(float)");
    const isNumber = variable("is_number", () => `~${isA("(str, bool)")}`);
    const wanted = readsNumerals ? () => `${isNumber} | ${text()}.str.match("${NUMERAL}")` : () => isNumber;
    return variable(readsNumerals === testsNumerals ? "number" : "numeral", () => `x.where(${wanted()}).astype(float)`);
  }

  function statistic({ name, of, probability }: Statistic, taken: () => string | undefined): string {
    const condition = of === "rest" ? taken() : undefined;
    const all = number(testsNumerals);
    const numbers = condition ? variable("rest", () => `${all}[~(${condition})]`) : all;
    return name === "quantile" ? `${numbers}.quantile(${probability})` : `${numbers}.${METHODS[name]}()`;
  }

  return {
    value: () => "x",
    number,
    day,
    date: (iso) => `pd.Timestamp("${iso}")`,
    literal,
    nothing: () => "np.nan",
    compare: (left, comparison, right) => `(${left} ${comparison === "=" ? "==" : comparison} ${right})`,
    isIn(subject, literals, test) {
      if (!isLoose(test)) return `${subject}.isin([${literals.join(COMMA)}])`;
      const among = (isLogical: boolean): string[] => {
        const keys = test.keys.filter((key) => (typeof key === "boolean") === isLogical).map(literal);
        return keys.length === 0 ? [] : [`x.isin([${keys.join(COMMA)}]) & ${isLogical ? "" : "~"}${isA("bool")}`];
      };
      return bracketed([...among(false), ...among(true)], ` |${BREAK}`);
    },
    isPresent: (x) => `${x}.notna()`,
    pattern: ({ kind, text: part }) =>
      kind === "contains"
        ? `${text()}.str.contains(${literal(part)}, regex=False)`
        : `${text()}.str.${kind}with(${literal(part)})`,
    all: (conditions) => conditions.join(` &${BREAK}`),
    any: (conditions) => conditions.join(` |${BREAK}`),
    math: {
      abs: (x) => `np.abs(${x})`,
      sqrt: (x) => `np.sqrt(${x})`,
      exp: (x) => finite(`np.exp(${x})`),
      log: (x) => finite(`np.log(${x})`),
      log10: (x) => finite(`np.log10(${x})`),
      floor: (x) => `np.floor(${x})`,
      ceiling: (x) => `np.ceil(${x})`,
      truncate: (x) => `np.trunc(${x})`,
      nearest: call("round_half_up", () => `np.sign(n) * np.floor(${significant("np.abs(n)")} + 0.5)`),
      significant,
    },
    divide: (left, right) => atom(finite(`np.divide(${left.code}, ${right.code})`)),
    power(base, exponent) {
      const power = `np.float_power(${base.code}, ${exponent.code})`;
      // In NumPy, nan ** 0 and 1 ** nan are 1.
      const hidesMissing = !isTamePower(exponent) && (base.mayFail || exponent.mayFail);
      return atom(finite(hidesMissing ? `${power} + 0 * (${base.code} + ${exponent.code})` : power));
    },
    statistic,
    numberToText: asText,
    valueToText: () => asText("x"),
    numberToLogical: each("as_logical", "object", "{0: False, 1: True}.get(v, np.nan)"),
  };
}
