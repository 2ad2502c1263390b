import { listed } from "../cells/text";
import { tokenizeCode } from "./code-lexer";
import type { Reader } from "./reader";
import { calledName, Parser, withoutBrackets, type CallNode, type SyntaxNode } from "./syntax";
import type { Token } from "./tokens";

/** A pasted statement is recognised by its first tokens. */
const TOKENS_TO_RECOGNISE = 40;
const ASSIGNMENT = ["<", "-"];

/** Whether the text starts like `y <- f(` or `x %>% f(`, where `f` is one of these functions or is wrapped around one. */
export function startsCall(source: string, names: readonly string[]): boolean {
  if (!source.includes("(")) return false;
  const tokens = tokenizeCode(source, "r", { most: TOKENS_TO_RECOGNISE }).filter(({ kind }) => kind !== "break");
  for (const [index, { kind, text }] of tokens.entries()) {
    if (kind === "word" && names.includes(text.toLowerCase()) && tokens[index + 1]?.text === "(") return true;
    if (
      kind === "symbol"
        ? !["(", ")", "=", "%>%", "|>", "!!!", ...ASSIGNMENT].includes(text) && !inCall(tokens, index)
        : kind === "number"
    )
      break;
  }
  return false;
}

/** Whether a token is the comma after a call's first argument, as in `mutate(df, y = …`. */
function inCall(tokens: readonly Token[], index: number): boolean {
  return tokens[index]!.text === "," && tokens[index - 2]?.text === "(";
}

export interface Statement {
  readonly call: CallNode;
  /** The name that the result is assigned to. */
  readonly target?: string;
}

/** Reads the one statement that the text holds, which must call one of these functions. */
export function readStatement(reader: Reader, names: readonly string[]): Statement {
  reader.skipBreak();
  let target = readTarget(reader);
  let node = new Parser(reader).parse("an R call");
  while (reader.peek().kind === "break" || reader.sees([";", ","])) reader.next();
  if (reader.peek().kind === "word") refuseScript(reader, reader.peek());
  if (reader.peek().kind !== "end") reader.unexpected("the call to end", "Check its brackets.");

  if (node.kind === "call" && calledName(node) === "mutate") {
    const [only, second] = node.args.filter(({ name }) => name);
    if (second) refuseScript(reader, second.name!);
    const data = node.args.find(({ name }) => !name)?.value;
    if (data?.kind === "call") refuseScript(reader, data.name);
    if (only) [target, node] = [only.name!.text, only.value];
  }
  node = withoutBrackets(node.kind === "prefix" && node.operator === "!!!" ? node.operand : node);
  if (node.kind === "call" && names.includes(calledName(node)!)) return { call: node, target };
  if (node.kind !== "call") reader.fail("there is more here than one call. Paste the call alone.", node);
  const outer = reader.textOf(node.name);
  return reader.fail(
    `${outer}() is not a function that Recoder reads. Remove it, and paste the recode inside it.`,
    node.name,
  );
}

function readTarget(reader: Reader): string | undefined {
  const { kind, text } = reader.peek();
  const signs = reader.sees("=", 1) ? 1 : reader.sees("<", 1) && reader.sees("-", 2) ? 2 : 0;
  if (signs === 0 || kind === "symbol") return undefined;
  for (let token = 0; token <= signs; token++) reader.next();
  return text;
}

export function refuseScript(reader: Reader, token: Token): never {
  const advice = "Recoder reads one recode at a time, not a whole script. Paste each on its own.";
  return reader.fail(`${reader.textOf(token)} starts another step. ${advice}`, token);
}

/** In R, an argument that is NULL is the same as none. */
export function isNull(node: SyntaxNode): boolean {
  return node.kind === "word" && node.text === "NULL";
}

/** Refuses a named argument that is not listed, or that is given twice. */
export function refuseArguments(reader: Reader, call: CallNode, known: readonly string[]): void {
  const seen = new Set<string>();
  for (const { name } of call.args) {
    if (!name) continue;
    if (seen.has(name.text)) reader.fail(`${name.text} is given twice. Remove one.`, name);
    seen.add(name.text);
    if (known.includes(name.text)) continue;
    const advice = `Remove it. Recoder reads ${listed(known)}.`;
    reader.fail(`the argument ${reader.textOf(name)} of ${call.name.text}() is not supported. ${advice}`, name);
  }
}
