import { isoToSerial } from "../cells/dates";
import { listed } from "../cells/text";
import { didYouMean } from "../did-you-mean";
import type { Expression, MathName, StatisticName } from "../rules/rule";
import type { Reader } from "./reader";
import type { CallNode, SyntaxNode } from "./syntax";
import { fold, requireNumeric, type Scope, type Term } from "./term";
import type { Token } from "./tokens";

/** Each function's parameters in order, by R's names. A `?` marks one that may be left out. */
const SIGNATURES = new Map([
  ...["median", "mean", "min", "max", "sum", "sd"].map((name) => [name, "x na.rm?"] as const),
  ["quantile", "x probs na.rm?"],
  ["round", "x digits?"],
  ["log", "x base?"],
  ...["floor", "ceiling", "abs", "sqrt", "exp", "date", "as.date"].map((name) => [name, "x"] as const),
]);

const STATISTICS: readonly string[] = ["median", "mean", "min", "max", "sum", "sd", "quantile"];
export const PATTERN_CALLS: readonly string[] = ["contains", "starts", "ends"];
export const MISSING_CALLS: readonly string[] = ["missing", "is.na", "sysmis", "mi"];
export const RANGE_CALLS: readonly string[] = ["between", "range", "inrange"];
export const TEST_CALLS: readonly string[] = [...MISSING_CALLS, ...RANGE_CALLS, ...PATTERN_CALLS, "any", "inlist"];
/** These name the values to match, and have no value of their own. */
export const LIST_CALLS: readonly string[] = ["c", "seq", ...PATTERN_CALLS];

export function requireKnownFunction({ reader, dialect }: Scope, token: Token): void {
  if (SIGNATURES.has(token.text.toLowerCase()) || LIST_CALLS.includes(token.text.toLowerCase())) return;
  const name = reader.textOf(token);
  if (dialect && TEST_CALLS.includes(name.toLowerCase())) {
    reader.fail(`${name}() is a test, but one value is needed here. To get a value from a test, use ifelse().`, token);
  }
  if (dialect && /grepl$|str_(?:detect|starts|ends)$|sWith$/.test(name)) {
    reader.fail(
      `the function ${name} is not supported. For plain text, write contains(x, "a"), starts or ends.`,
      token,
    );
  }
  const guess = didYouMean(name, [...SIGNATURES.keys(), ...LIST_CALLS]);
  if (dialect === "r" || dialect === "stata")
    reader.fail(`the function ${name} is not supported. ${guess}Write this part without it.`, token);
  const asHeader = dialect ? " A header with brackets goes in square ones, like [Age (years)]." : "";
  reader.fail(`there is no function ${name}. ${guess}Text with brackets in it needs quotes.${asHeader}`, token);
}

/** What a call of a statistic, a date or a mathematical function stands for. */
export function callValue(scope: Scope, call: CallNode, read: (node: SyntaxNode) => Term): Expression {
  const reader: Reader = scope.reader;
  const name = call.name.text.toLowerCase();
  requireKnownFunction(scope, call.name);
  if (LIST_CALLS.includes(name)) {
    const place = scope.dialect ? "where values are listed" : "on its own, on the left of a rule";
    const advice = scope.dialect ? "Put one value here, or test for several with %in%." : "Put one value here.";
    reader.fail(`${name}() can only be used ${place}. ${advice}`, call.name);
  }
  const args = placeArguments(reader, call, SIGNATURES.get(name)!);
  if (STATISTICS.includes(name)) return statistic(scope, name as StatisticName, args, read);
  const terms = args.filter((node) => node !== undefined).map(read);
  if (name.endsWith("date")) {
    const [text] = terms as [Term];
    const advice = "Write year, month and day, like date('2020-01-31').";
    return dateOf(reader, text.expression) ?? reader.fail(`${reader.textOf(text)} is not a date. ${advice}`, text);
  }
  const numbers = terms.map((term) => requireNumeric(reader, term, call));
  return fold({ kind: "call", name: name as MathName, args: numbers }, numbers);
}

/** The date that a text such as 2020-01-31 stands for. */
export function dateOf(reader: Reader, text: Expression): Expression | undefined {
  const iso = typeof text === "string" ? text.trim() : "";
  const serial = isoToSerial(iso, reader.context.options?.dates === "1904");
  return serial === undefined ? undefined : { kind: "date", serial, iso };
}

function statistic(
  scope: Scope,
  name: StatisticName,
  args: (SyntaxNode | undefined)[],
  read: (node: SyntaxNode) => Term,
): Expression {
  const reader: Reader = scope.reader;
  const numbers = scope.numbers(args[0]!, name);
  const naRemove = args.at(-1);
  if (naRemove && !/^(?:t|true|f|false)$/i.test(reader.textOf(naRemove))) {
    const advice = "Remove it. For the mean or sum of several columns, use a score.";
    reader.fail(`${name}() works on one whole column, and cannot use ${reader.textOf(naRemove)}. ${advice}`, naRemove);
  }
  if (name !== "quantile") return { kind: "statistic", name, ...numbers };
  const probs = args[1]!;
  const probability = requireNumeric(reader, read(probs), probs);
  if (typeof probability !== "number" || probability < 0 || probability > 1) {
    reader.fail(`quantile() needs a share from 0 to 1, not ${reader.textOf(probs)}. Write 0.25 for a quarter.`, probs);
  }
  return { kind: "statistic", name, ...numbers, probability };
}

/** The arguments in the order of the parameters in a signature such as "x digits?". As in R, named ones go first. */
export function placeArguments(reader: Reader, call: CallNode, signature: string): (SyntaxNode | undefined)[] {
  const parameters = signature.replaceAll("?", "").split(" ");
  const named = parameters.map((): SyntaxNode | undefined => undefined);
  const accepts = `${call.name.text.toLowerCase()}() accepts ${listed(parameters)}`;
  for (const { name, value } of call.args) {
    if (!name) continue;
    const place = parameters.indexOf(name.text.toLowerCase());
    if (place < 0 || named[place]) reader.fail(`${accepts}, each once. Remove ${reader.textOf(name)}.`, name);
    named[place] = value;
  }
  const unnamed = call.args.filter(({ name }) => !name).map(({ value }) => value);
  const placed = named.map((argument) => argument ?? unnamed.shift());
  if (unnamed[0]) reader.fail(`${accepts}, no more. Remove ${reader.textOf(unnamed[0])}.`, unnamed[0]);
  const absent = signature.split(" ").find((parameter, place) => !placed[place] && !parameter.endsWith("?"));
  if (absent) reader.fail(`${accepts}. Add ${absent}.`, call);
  return placed;
}
