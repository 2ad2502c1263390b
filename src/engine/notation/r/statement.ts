import { listed } from "../../cells/text";
import { tokenizeCode } from "../code-lexer";
import type { Reader } from "../reader";
import { calledName, Parser, withoutBrackets, type CallArgument, type CallNode, type SyntaxNode } from "../syntax";
import type { Token } from "../tokens";

const BEFORE_CALL = ["(", ")", "=", "<", "-", "%>%", "|>", "%<>%", "!!!"];

/** The tokens by which a pasted statement is recognised. */
export function firstTokens(source: string): Token[] {
  return tokenizeCode(source, "r", { most: 40 }).filter(({ kind }) => kind !== "break");
}

/** Whether the text starts like `y <- f(` or `x %>% f(`, where `f` is one of these functions or is wrapped around one. */
export function startsCall(source: string, names: readonly string[], tokens = firstTokens(source)): boolean {
  if (tokens[0]?.text === ".default") return false;
  for (const [index, { kind, text, end }] of tokens.entries()) {
    const [opening, first, comma] = tokens.slice(index + 1, index + 4);
    if (kind === "word" && names.includes(text.toLowerCase()) && opening?.text === "(") {
      // With a space, `recode (1=2)` is SPSS's.
      return (
        opening.start === end ||
        index > 0 ||
        text.toLowerCase() !== "recode" ||
        (first?.kind !== "number" && first?.kind !== "quoted" && comma?.text === ",")
      );
    }
    const afterFirstArgument = text === "," && tokens[index - 2]?.text === "(";
    const isNextWord = kind === "word" && tokens[index - 1]?.kind === "word";
    if (
      kind === "symbol"
        ? !BEFORE_CALL.includes(text) && !afterFirstArgument
        : kind === "number" || kind === "quoted" || isNextWord
    )
      break;
  }
  return false;
}

export interface Statement {
  readonly call: CallNode;
  /** The name that the result is assigned to. */
  readonly target?: string;
}

/** Reads the arguments of a call that were pasted without it. */
export function readLoneArguments(reader: Reader): Statement {
  const parser = new Parser(reader);
  const args: CallArgument[] = [];
  reader.skipBreak();
  const name = reader.peek();
  while (reader.peek().kind !== "end") {
    args.push(parser.argument(name));
    while (reader.peek().kind === "break" || reader.sees([",", ")"])) reader.next();
  }
  return { call: { kind: "call", name, args, ...reader.spanFrom(name.start) } };
}

/** Reads the one statement that the text holds, which must call one of these functions. */
export function readStatement(reader: Reader, names: readonly string[]): Statement {
  reader.skipBreak();
  let target = readTarget(reader);
  let node = new Parser(reader).parse("an R call");
  if (["word", "name"].includes(reader.peek(1).kind) && reader.accept("->")) target = targetName(reader, reader.next());
  while (reader.peek().kind === "break" || reader.sees([";", ","])) reader.next();
  if (reader.peek().kind === "word" || reader.peek().kind === "name") refuseScript(reader, reader.peek());
  if (reader.peek().kind !== "end") reader.unexpected("the call to end", "Check its brackets.");

  if (node.kind === "call" && calledName(node) === "mutate") {
    const [only, second] = node.args.filter(({ name }) => name && !/^\.(?:after|before|keep)$/.test(name.text));
    if (second) refuseScript(reader, second.name!);
    const unnamed = node.args.filter(({ name }) => !name).map(({ value }) => value);
    const made = only?.value ?? unnamed.pop() ?? node;
    const other = unnamed.find((value) => value.kind === "call");
    if (other) refuseScript(reader, other.name);
    [target, node] = [only?.name!.text, made];
  }
  node = insideWrapper(reader, node);
  node = withoutBrackets(node.kind === "prefix" && node.operator === "!!!" ? node.operand : node);
  if (node.kind === "call" && names.includes(calledName(node)!)) return { call: node, target };
  const wraps = names.some((name) => name !== "c" && reader.source.slice(node.start, node.end).includes(`${name}(`));
  const advice = wraps ? "Paste only the recode inside it." : `Recoder reads calls of ${listed(names, "and", 20)}.`;
  const what = node.kind === "call" ? `${reader.textOf(node.name)}()` : reader.textOf(node);
  return reader.fail(`${what} is R code that is not supported. ${advice}`, node.kind === "call" ? node.name : node);
}

/** The call in `with(df, call)` or `across(columns, ~ call)`. The formula or the selection says which cells to recode. */
function insideWrapper({ source }: Reader, node: SyntaxNode): SyntaxNode {
  const inner = node.kind === "call" && node.args.length === 2 ? node.args[1]!.value : undefined;
  if (inner && calledName(node) === "with") return inner;
  return calledName(node) === "across" && inner?.kind === "prefix" && source[inner.start] === "~"
    ? inner.operand
    : node;
}

function readTarget(reader: Reader): string | undefined {
  const name = reader.peek();
  const signs = reader.sees("=", 1) ? 1 : reader.sees("<", 1) && reader.sees("-", 2) ? 2 : 0;
  if (signs === 0 || name.kind === "symbol") return undefined;
  for (let token = 0; token <= signs; token++) reader.next();
  return targetName(reader, name);
}

function targetName(reader: Reader, name: Token): string | undefined {
  const { text } = name;
  if (/\[(?!\s*,)/.test(text)) {
    const advice = "Write it as a rule such as 9=NA, or paste the call alone and give the step a condition.";
    reader.fail(`${reader.textOf(name)} picks rows, which rules cannot do. ${advice}`, name);
  }
  return /\[\s*,\s*["'](.*)["']\]$/.exec(text)?.[1] ?? (text.includes("[") ? undefined : text);
}

export function refuseScript(reader: Reader, token: Token): never {
  const advice = "Recoder reads one recode at a time, not a whole script. Paste just the recode.";
  return reader.fail(`${reader.textOf(token)} starts a second command. ${advice}`, token);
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
