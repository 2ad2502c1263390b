import { isError, type Cell } from "../cells/cell";
import { quoteCell, shorten } from "../cells/text";
import { Mistake } from "../mistake";
import { labelOf } from "../rules/labels";
import {
  ELSE,
  EXTENDED_MISSING,
  hasTest,
  isComputation,
  isTest,
  THE_CELL,
  type Condition,
  type End,
  type Expression,
  type NumberRange,
  type Operator,
  type Rule,
  type RuleSet,
  type TextRange,
} from "../rules/rule";

const BINDING: Record<Operator, number> = { "+": 1, "-": 1, "*": 2, "/": 2, "^": 3 };

/** The equals notation, a rule a line. It parses back to the same rules. */
export function printRules(ruleSet: RuleSet): string {
  const fallbacks = (["default", "missing"] as const)
    .filter((name) => ruleSet[name] !== undefined)
    .map((name) => withLabel(`.${name}=${printExpression(ruleSet[name]!)}`, labelOf(ruleSet, ruleSet[name])));
  return [...explicitRules(ruleSet).map(printRule), ...fallbacks].join("\n");
}

const ALL_NUMBERS: NumberRange = { kind: "range", whole: false };

/** The rules, with the blanks that a pasted statement implies written out as the last. */
export function explicitRules(ruleSet: RuleSet): readonly Rule[] {
  const { rules, blanksUnmatched, keepsOnly } = ruleSet;
  if (ruleSet.default !== undefined || rules.some((rule) => hasTest(rule, "else"))) return rules;
  // Rules cannot tell a number from a numeral, so here a numeral that no rule names counts as a number.
  if (keepsOnly === "string") return [...rules, { conditions: [ALL_NUMBERS], output: null }];
  const kept = keepsOnly
    ? [{ conditions: keepsOnly === "number" ? [ALL_NUMBERS] : [true, false], output: THE_CELL }]
    : [];
  return keepsOnly || blanksUnmatched ? [...rules, ...kept, { conditions: [ELSE], output: null }] : rules;
}

export function printRule({ conditions, output, label }: Rule): string {
  return withLabel(`${conditions.map(printCondition).join(", ")} = ${printExpression(output)}`, label);
}

export function withLabel(rule: string, label: string | undefined): string {
  return label ? `${rule} ${inSquareBrackets(label)}` : rule;
}

function inSquareBrackets(text: string): string {
  const needsQuotes = /^$|^[\s'"`‘’‚“”„]|[[\]\r\n]|\s$/.test(text);
  return `[${needsQuotes ? quoteText(text) : text}]`;
}

export function printCondition(condition: Condition): string {
  if (!isTest(condition)) return printCell(condition);
  switch (condition.kind) {
    case "equals":
      return printExpression(condition.value);
    case "range":
    case "text-range":
      return printRange(condition);
    case "sequence":
      return `seq(${[condition.from, condition.to, condition.by].map((part) => printExpression(part)).join(", ")})`;
    case "contains":
    case "starts":
    case "ends":
      return `${condition.kind}(${printCell(condition.text)})`;
    case "any-missing":
      return [null, ...EXTENDED_MISSING].map(printCell).join(", ");
    case "else":
      return "else";
    case "nonmissing":
      throw new Mistake("nonmissing can be written only in brackets. Use else, with a rule for NA before it.");
    case "numeric":
      throw new Mistake("CONVERT can be written only in brackets. Use the option type=number.");
  }
}

function printRange(range: NumberRange | TextRange): string {
  const { low, high } = range;
  const whole = range.kind === "range" && range.whole;
  if (whole || (low?.included !== false && high?.included !== false)) {
    const ends = `${low ? printExpression(low.at) : "lo"}:${high ? printExpression(high.at) : "hi"}`;
    return whole ? `c(${ends})` : ends;
  }
  const compare = (sign: string, end?: End<Expression>): string[] =>
    end ? [`${sign}${end.included ? "=" : ""}${printExpression(end.at)}`] : [];
  return [...compare(">", low), ...compare("<", high)].join(" & ");
}

/** `headers` names the columns in a condition or a case. */
export function printExpression(expression: Expression, headers: readonly string[] = []): string {
  const isCopy = isComputation(expression) && expression.kind === "cell" && expression.column === undefined;
  return isCopy ? "copy" : printPart(expression, 0, headers);
}

const KEYWORDS = /^(?:and|or|not|in|eq|ne|lt|le|gt|ge|else|na|na_\w+_|nan|true|false|inf|blank)$/i;

/** Any header, as a condition names its column. */
export function printColumnName(header: string): string {
  return /^\p{L}[\p{L}\p{M}\p{N}_.]*$/u.test(header) && !KEYWORDS.test(header) ? header : inSquareBrackets(header);
}

/** `tightness` is how strongly the operator around this part binds. */
function printPart(expression: Expression, tightness: number, headers: readonly string[]): string {
  const part = (inner: Expression, binding: number): string => printPart(inner, binding, headers);
  if (!isComputation(expression)) {
    const negative = typeof expression === "number" && expression < 0;
    return negative && tightness > 0 ? `(${printCell(expression)})` : printCell(expression);
  }
  switch (expression.kind) {
    case "cell":
      return expression.column === undefined ? "var" : printColumnName(headers[expression.column]!);
    case "date":
      return `date('${expression.iso}')`;
    case "cases":
      throw new Mistake("This call cannot be written as simple rules. Keep it as it is, or use CASEWHEN.");
    case "reversed":
      throw new Mistake("rev depends on the data, so it cannot be written as rules. Write a rule such as 1:5=6-var.");
    case "statistic": {
      const { name, column, probability } = expression;
      const of = column === undefined ? expression.of : printColumnName(headers[column]!);
      return `${name}(${probability === undefined ? of : `${of}, ${probability}`})`;
    }
    case "call":
      return `${expression.name}(${expression.args.map((argument) => part(argument, 0)).join(", ")})`;
    case "operation": {
      const { operator, left, right } = expression;
      const binding = BINDING[operator];
      const groupsRight = Number(operator === "^");
      const text = `${part(left, binding + groupsRight)} ${operator} ${part(right, binding + 1 - groupsRight)}`;
      return binding < tightness ? `(${text})` : text;
    }
  }
}

function printCell(cell: Cell): string {
  if (cell === null) return "NA";
  if (typeof cell === "string") return quoteText(cell);
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  if (isError(cell)) throw new Mistake(`Rule text cannot give the error ${cell.code}. Keep these rules as a table.`);
  return String(cell).replace("Infinity", "Inf");
}

/** Picks the quotes that need the least escaping. Only curly quotes can close after a backslash. */
function quoteText(text: string): string {
  const straight = text.includes("'") && !text.includes('"') ? '""' : "''";
  const quotes = text.endsWith("\\") ? "“”" : straight;
  const escaped = text.replace(/\\'|['"“”]/g, (found) => {
    if (found === "\\'") return "\\\\'";
    return quotes.includes(found) ? found + found : found;
  });
  return quotes[0]! + escaped + quotes[1]!;
}

/** An output as a message names it. */
export function describeOutput(output: Expression): string {
  if (!isComputation(output)) return quoteCell(output);
  const isPrintable = output.kind !== "cases" && output.kind !== "reversed";
  return isPrintable ? shorten(printExpression(output)) : "the result of the call";
}
