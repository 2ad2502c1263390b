import type { RuleSet } from "../../rules/rule";
import { CASE_CALLS } from "../cases";
import { tokenizeCode } from "../code-lexer";
import { Reader, type TextContext } from "../reader";
import { calledName, isArithmetic, withoutBrackets, type CallNode, type SyntaxNode } from "../syntax";
import { sortArguments, VECTORS, type RFunction } from "./arguments";
import { ONE_COLUMN_CASES } from "./one-column";
import { DPLYR_RECODE, FORCATS, NA_IF, NAMED_VECTOR, withFormulas } from "./pairs";
import { CallScope } from "./scope";
import { firstTokens, readLoneArguments, readStatement, startsCall } from "./statement";
import { CAR_RECODE, SJMISC_REC } from "./strings";

const FUNCTIONS = new Map<string, RFunction>([
  ["recode", DPLYR_RECODE],
  ["recode_factor", DPLYR_RECODE],
  ["case_match", withFormulas(".x", [".default", ".ptype"], true)],
  ["recode_values", withFormulas("x", ["from", "to", "default", "unmatched", "ptype"], true)],
  ["replace_values", withFormulas("x", ["from", "to"], false)],
  ["recode_tilde", withFormulas("x", [".default", ".ptype"], false)],
  ["na_if", NA_IF],
  ["fct_recode", FORCATS],
  ["fct_collapse", FORCATS],
  ["rec", SJMISC_REC],
  ...CASE_CALLS.map((name) => [name, ONE_COLUMN_CASES] as const),
]);

export const R_FUNCTIONS = [...FUNCTIONS.keys()];
/** The packages whose `recode` we know. Others have functions of that name that mean something else. */
const RECODE_PACKAGES = ["car", "bbw", "dplyr", "tidytable", "poorman"];

const CHANGES_VALUES = /^(?:round|floor|ceiling|abs|sqrt|log\d*|exp|cut|ntile|substr|is\.na)$/;

/** Whether the text starts as a whole R call, a named vector, or the `recodes = "…"` of one. */
export function startsRCall(source: string): boolean {
  if (!/[(=]/.test(source)) return false;
  const tokens = firstTokens(source);
  return startsCall(source, R_FUNCTIONS, tokens) || loneArgument(tokens) !== undefined || startsNamedVector(tokens);
}

type Tokens = ReturnType<typeof firstTokens>;

function startsNamedVector(tokens: Tokens): boolean {
  const shape = tokens
    .map(({ kind, text }) => (kind === "symbol" ? text : VECTORS.includes(text) ? "c" : "w"))
    .join("");
  return /^(?:[cw](?:<-|=))?(?:!!!)?c\((?:[cw]=)/.test(shape);
}

/** As a rule, `recodes = "999=NA"` would do nothing. */
function loneArgument([name, sign, value]: Tokens): RFunction | undefined {
  if (name?.kind !== "word" || sign?.text !== "=" || value?.kind !== "quoted" || !value.text.includes("="))
    return undefined;
  return name.text === "recodes" ? CAR_RECODE : name.text === "rec" ? SJMISC_REC : undefined;
}

/** Parses one R statement into rules that give what R gives. */
export function parseRCall(source: string, context: TextContext): RuleSet {
  const reader: Reader = new Reader(source, tokenizeCode(source, "r"), context);
  reader.isCode = true;
  const lone = loneArgument(firstTokens(source));
  const { call, target } = lone ? readLoneArguments(reader) : readStatement(reader, [...R_FUNCTIONS, ...VECTORS]);
  const rFunction = lone ? { ...lone, data: undefined } : functionOf(reader, call);
  const scope = new CallScope(reader, rFunction === ONE_COLUMN_CASES);
  const args = sortArguments(scope, call, rFunction);
  const inner = scope.data && recodeIn(scope.data);
  if (inner) {
    const advice = "Paste them one at a time: as steps in the pane, or as the rules of CHAIN.";
    reader.fail(`${inner.name.text}() and ${call.name.text}() are two recodes. ${advice}`, inner);
  }
  const calculation = scope.data && calculationIn(scope.data);
  if (calculation) {
    const advice = "Calculate it in a column, recode that column, and write just a name here.";
    reader.fail(
      `the data argument is not evaluated, so ${reader.textOf(calculation)} would be lost. ${advice}`,
      calculation,
    );
  }
  const ruleSet = rFunction.read(scope, args);
  return {
    ...ruleSet,
    origin: "call",
    target: rFunction === NAMED_VECTOR ? undefined : target,
    variables: [...reader.usedVariables],
  };
}

function functionOf(reader: Reader, call: CallNode): RFunction {
  const name = calledName(call)!;
  if (name !== "recode") return FUNCTIONS.get(name) ?? NAMED_VECTOR;
  const from = /^([\w.]+)::/.exec(reader.textOf(call.name))?.[1];
  if (from !== undefined && !RECODE_PACKAGES.includes(from)) {
    reader.fail(`the recode() of ${from} is not supported. Write its rules like 1:2='low'; 3='high'.`, call.name);
  }
  if (from !== undefined) return from === "car" || from === "bbw" ? CAR_RECODE : DPLYR_RECODE;
  // Where dplyr's would have a list of replacements, car's has one string of rules.
  const strings = call.args.filter(({ name, value }) =>
    value.kind === "quoted"
      ? !name || ("recodes".startsWith(name.text) && name.text.length > 2)
      : name?.text === "recodes",
  );
  const [only, second] = strings;
  const hasRules =
    only && !second && (only.name?.text === "recodes" || ("text" in only.value && only.value.text.includes("=")));
  return hasRules || call.name.text === "Recode" ? CAR_RECODE : DPLYR_RECODE;
}

/** The data argument is not evaluated, so a recode inside it would be lost. */
function recodeIn(node: SyntaxNode): CallNode | undefined {
  if (node.kind === "brackets") return node.items.map(recodeIn).find(Boolean);
  if (node.kind !== "call") return undefined;
  return FUNCTIONS.has(calledName(node)!) ? node : node.args.map(({ value }) => recodeIn(value)).find(Boolean);
}

/** Arithmetic on the data, as in `x / 1000` or `as.character(round(x))`. */
function calculationIn(given: SyntaxNode): SyntaxNode | undefined {
  const node = withoutBrackets(given);
  const name = calledName(node) ?? "";
  if (isArithmetic(node) || node.kind === "prefix" || CHANGES_VALUES.test(name)) return node;
  return node.kind === "call" && node.args[0] && name !== "c" ? calculationIn(node.args[0].value) : undefined;
}
