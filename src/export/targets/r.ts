import type { Value } from "../../engine/cells";
import type { Expression, Statistic } from "../../engine/rules";
import type { Chain, PlannedStep } from "../plan/chain";
import { isCopy, outputsOf, readsCell, type Branch, type Kind, type Plan, type Traits } from "../plan/plan";
import { LAST_RULE_FIRST, overlaps, setsBlanks, withTables, type Table } from "../plan/shapes";
import { Printer } from "../print/printer";
import { atom, isTamePower, NUMERAL, PLAIN_OR_BLANK, unixEpoch, type Syntax } from "../print/syntax";
import { backslashed, BREAK, COMMA, comment, Definitions, paragraphs, wrap } from "../print/text";

export const R: Traits = { name: "R", narrows: true };

const MISSING: Record<Kind, string> = {
  number: "NA_real_",
  text: "NA_character_",
  logical: "NA",
  date: "as.Date(NA)",
  mixed: "NA",
};

export function printR({ steps, notes }: Chain): string {
  return paragraphs([notes.flatMap((note) => comment(note, "#")), ...steps.map(printStep)]);
}

function printStep({ plan, source, target }: PlannedStep): string[] {
  const definitions = new Definitions();
  const printer = new Printer(plan, rSyntax(plan, definitions));
  const assign = (rows: string, output: Expression, tests?: Branch["tests"]): string[] => {
    const value = printer.output(output, tests);
    if (!readsCell(output)) return [`y[${rows}] <- ${value}`];
    return [`rows <- ${rows}`, `y[rows] <- ${/^\w+$/.test(value) ? value : `(${value})`}[rows]`];
  };
  const lookUp = ({ of, rows }: Table): string[] => [
    `from <- c(${rows.map(([key]) => literal(key)).join(COMMA)})`,
    `to <- c(${rows.map(([, output]) => printer.constant(output)).join(COMMA)})`,
    `found <- match(${printer.subject(of)}, from)`,
    "y[!is.na(found)] <- to[found[!is.na(found)]]",
  ];

  const blocks = withTables(plan.branches).map((part) =>
    "rows" in part ? lookUp(part) : assign(`which(${printer.condition(part.tests)})`, part.output, part.tests),
  );
  const body = [
    ...start(plan, printer),
    ...(overlaps(plan) ? [`# ${LAST_RULE_FIRST}`, ...blocks.reverse().flat()] : blocks.flat()),
    ...(setsBlanks(plan) ? assign(plan.source.kind === "text" ? 'is.na(x) | x == ""' : "is.na(x)", plan.blank) : []),
    plan.result.narrows ? `if (all(is.na(y) | ${matches(PLAIN_OR_BLANK, "y")})) as.numeric(y) else y` : "y",
  ];
  const statements = [...read(plan, `df[[${literal(source)}]]`), ...definitions.statements, ...body];
  const column = /^[a-z][\w.]*$/i.test(target) && !RESERVED.test(target) ? `df$${target}` : `df[[${literal(target)}]]`;
  return [`${column} <- local({`, ...statements.map((statement) => wrap(statement, "  ")), "})"];
}

const RESERVED = /^(if|else|repeat|while|function|for|in|next|break|TRUE|FALSE|NULL|Inf|NaN|NA(_\w+_)?)$/;

/** `[[` because `$` would settle for a column whose name only starts the same. */
function read({ source }: Plan, column: string): string[] {
  if (source.kind === "text") return [`x <- as.character(${column})`];
  if (source.kind === "date") return [`x <- ${column}`];
  const type = source.kind === "logical" ? "logical" : "numeric";
  const complaint = `The column is not ${type}. Export again with the data at hand.`;
  return [`x <- ${column}`, `if (!is.${type}(x) && !all(is.na(x)))${BREAK}stop("${complaint}")`, `x <- as.${type}(x)`];
}

function start(plan: Plan, printer: Printer): string[] {
  const { otherwise, result } = plan;
  const value = printer.output(otherwise);
  if (readsCell(otherwise)) return [`y <- ${value}`];
  if (result.kind !== "date") return [`y <- rep(${value}, length(x))`];
  const empty = outputsOf(plan).some(isCopy) ? "y <- x" : `y <- rep(${MISSING.date}, length(x))`;
  return [empty, `y[] <- ${value}`];
}

function literal(value: Value): string {
  if (typeof value === "string") return backslashed(value, '"', R.name);
  return typeof value === "boolean" ? String(value).toUpperCase() : String(value);
}

function matches(pattern: string, text: string): string {
  return `grepl("${pattern}", ${text}, perl = TRUE)`;
}

function rSyntax(plan: Plan, definitions: Definitions): Syntax {
  const call = (name: string, definition: string) => (x: string) =>
    `${definitions.use(name, () => `${name} <- function(x) ${definition}`)}(${x})`;
  const finite = call("finite", "ifelse(is.finite(x), x, NA_real_)");
  const day = call("day", `as.numeric(as.POSIXct(format(x), tz = "UTC")) / 86400 + ${unixEpoch(plan.is1904)}`);
  const number = (): string => {
    if (plan.source.kind === "date") return definitions.use("number", () => `number <- ${day("x")}`);
    if (plan.source.kind !== "text") return "x";
    return definitions.use("number", () => `number <- as.numeric(ifelse(${matches(NUMERAL, "x")}, x, NA))`);
  };

  function statistic({ name, of, probability }: Statistic, taken: () => string | undefined): string {
    const condition = of === "rest" ? taken() : undefined;
    const numbers = condition
      ? definitions.use("rest", () => `rest <- ${number()}[!((${condition}) %in% TRUE)]`)
      : number();
    if (name === "quantile") return `quantile(${numbers}, ${probability}, na.rm = TRUE, names = FALSE)`;
    const result = `${name}(${numbers}, na.rm = TRUE)`;
    return name === "min" || name === "max" ? finite(result) : result;
  }

  return {
    value: () => "x",
    number,
    day: number,
    date: (iso) => day(literal(iso)),
    // Assigning text to a date converts it, whether the column is a Date or a POSIXct.
    dateOutput: literal,
    literal,
    nothing: () => (plan.result.kind === "date" ? "NA" : MISSING[plan.result.kind]),
    compare: (left, comparison, right) => `${left} ${comparison === "=" ? "==" : comparison} ${right}`,
    isIn: (subject, keys) =>
      keys.length === 1 ? `${subject} == ${keys[0]}` : `${subject} %in% c(${keys.join(COMMA)})`,
    isPresent: (x) => `!is.na(${x})`,
    pattern: ({ kind, text }) =>
      kind === "contains" ? `grepl(${literal(text)}, x, fixed = TRUE)` : `${kind}With(x, ${literal(text)})`,
    all: (conditions) => conditions.join(` &${BREAK}`),
    any: (conditions) => conditions.join(` |${BREAK}`),
    math: {
      abs: (x) => `abs(${x})`,
      sqrt: (x) => finite(`suppressWarnings(sqrt(${x}))`),
      exp: (x) => finite(`exp(${x})`),
      log: (x) => finite(`suppressWarnings(log(${x}))`),
      log10: (x) => finite(`suppressWarnings(log10(${x}))`),
      floor: (x) => `floor(${x})`,
      ceiling: (x) => `ceiling(${x})`,
      truncate: (x) => `trunc(${x})`,
      nearest: call("round_half_up", "sign(x) * floor(signif(abs(x), 15) + 0.5)"),
      significant: (x) => `signif(${x}, 15)`,
    },
    divide: (left, right) => atom(finite(`${left.code} / ${right.code}`)),
    power(base, exponent) {
      const power = `${base.code}^${exponent.code}`;
      // In R, NA^0 and 1^NA are 1.
      const hidesMissing = !isTamePower(exponent) && (base.mayFail || exponent.mayFail);
      return atom(finite(hidesMissing ? `${power} + 0 * (${base.code} + ${exponent.code})` : power));
    },
    statistic,
    numberToText: call(
      "as_text",
      'ifelse(is.na(x), NA_character_, trimws(formatC(x + 0, digits = 15, format = "fg")))',
    ),
    numberToLogical: (x) => `c(FALSE, TRUE)[match(${x}, 0:1)]`,
  };
}
