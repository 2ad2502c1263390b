import type { Rule, RuleSet } from "../rules/rule";
import { tokenizeBrackets } from "./bracket-lexer";
import { readBareRule, readBracketedRule, RULE_WORDS } from "./brackets";
import { Reader, type TextContext } from "./reader";
import type { Token } from "./tokens";

/** Stata's `capture`, `quietly` and `noisily`, cut short or not. */
const PREFIX = /^(?:cap(?:t|tu|tur|ture)?|qui(?:e|et|etl|etly)?|n(?:o|oi|ois|oisi|oisil|oisily)?)$/i;
const EXECUTE = ["exe", "exec", "execu", "execut", "execute"];

/** Parses the bracket notation, alone or in a Stata or SPSS command. Undefined if the text is in another notation. */
export function parseBrackets(source: string, context: TextContext): RuleSet | undefined {
  if (!/^[\s\p{Cf}]*[(*/#]|recode\s/iu.test(source)) return undefined;
  const tokens = tokenizeBrackets(source);
  const isCommand = tokens.some((_, index) => startsCommand(tokens, index));
  if (!isCommand && !startsWithBracketedRule(tokens)) return undefined;

  // SPSS and Stata write decimals with a point in every country.
  const comma = !isCommand && context.options?.decimal === "comma";
  const reader = comma
    ? new Reader(source, tokenizeBrackets(source, true), context)
    : new Reader(source, tokens, { ...context, options: { ...context.options, decimal: "point" } });
  reader.skipBreak();
  if (isCommand && !reader.sees("(")) readHead(reader);
  const rules = reader.sees("(") ? readBracketedRules(reader) : readBareRules(reader);
  reader.rule = undefined;
  const blanksUnmatched = readTail(reader);
  return { origin: "brackets", rules, blanksUnmatched, variables: [...reader.usedVariables] };
}

const isSymbol = (token: Token | undefined, text: string): boolean => token?.kind === "symbol" && token.text === text;

/** `recode x (…` and `recode x 1=2` are commands; `Recode later=1` and `1=recode it later` are equals rules. */
function startsCommand(tokens: readonly Token[], index: number): boolean {
  if (tokens[index]!.kind !== "word" || tokens[index]!.text.toLowerCase() !== "recode") return false;
  let before = index - 1;
  while (tokens[before]?.kind === "word" && PREFIX.test(tokens[before]!.text)) before--;
  if (before >= 0 && tokens[before]!.kind !== "break" && !isSymbol(tokens[before], ":")) return false;
  let stop = index + 1;
  while (tokens[stop]!.kind !== "end" && !["(", "=", "~", ";"].some((text) => isSymbol(tokens[stop], text))) {
    if (tokens[stop++]!.text.toLowerCase() === "recode") return false;
  }
  if (tokens[stop]!.kind === "end") return stop > index + 2;
  const last = tokens[stop - 1]!;
  const endsRule = last.kind !== "word" || RULE_WORDS.includes(last.text.toLowerCase());
  return isSymbol(tokens[stop], "(") || (isSymbol(tokens[stop], "=") && stop > index + 2 && endsRule);
}

/** `(1=2)` does, and so does a broken `(1 2)`; the equals rule `(1+2)=3` does not. */
function startsWithBracketedRule(tokens: readonly Token[]): boolean {
  const first = tokens.findIndex(({ kind }) => kind !== "break");
  if (!isSymbol(tokens[first], "(")) return false;
  let depth = 0;
  for (const token of tokens) {
    depth += Number(isSymbol(token, "(")) - Number(isSymbol(token, ")"));
    if (depth <= 1 && (isSymbol(token, "=") || isSymbol(token, "~"))) return depth === 1;
  }
  return true;
}

/** From the prefixes to the end of the list of variables, whose names do not matter: the formula says which cells. */
function readHead(reader: Reader): void {
  while (!reader.accept("recode")) {
    const { kind, text } = reader.peek();
    if (reader.sees(["by", "bys", "bysort", "do"])) refuseClause(reader);
    if (!(kind === "word" && PREFIX.test(text)) && !reader.sees(":")) refuseSecondCommand(reader);
    reader.next();
  }
  const { start } = reader.peek();
  while (!reader.sees("(") && !(reader.peek().start > start && startsBareRule(reader))) {
    if (reader.sees(["if", "in"])) refuseClause(reader);
    if (reader.peek().kind === "end" || reader.sees("="))
      reader.unexpected("a rule", "Write it like recode x (1 2=1).");
    reader.next();
  }
}

function startsBareRule(reader: Reader): boolean {
  const { kind, start } = reader.peek();
  if (!/\s/.test(reader.source[start - 1]!)) return false;
  if (kind === "number" || kind === "quoted" || reader.sees(".")) return true;
  // A variable may be called max or miss: such a word starts a rule only if no bracket follows the list.
  if (!reader.sees([...RULE_WORDS, "*"])) return false;
  for (let ahead = 1; ; ahead++) {
    if (reader.sees("=", ahead)) return true;
    if (reader.sees("(", ahead) || reader.peek(ahead).kind === "end" || ahead > 100) return false;
  }
}

function readBracketedRules(reader: Reader): Rule[] {
  const rules: Rule[] = [];
  while (reader.sees("(")) {
    reader.rule = rules.length + 1;
    rules.push(readBracketedRule(reader));
    reader.skipBreak();
    if (reader.sees([",", ";"]) && reader.sees("(", reader.peek(1).kind === "break" ? 2 : 1)) reader.next();
    reader.skipBreak();
  }
  return rules;
}

function readBareRules(reader: Reader): Rule[] {
  const rules: Rule[] = [];
  do {
    reader.rule = rules.length + 1;
    rules.push(readBareRule(reader));
    reader.skipBreak();
  } while (reader.peek().kind !== "end" && !reader.sees([",", ";", "if", "in", "into", "recode"]));
  return rules;
}

/** Reads what follows the rules, and says whether SPSS's INTO was there. */
function readTail(reader: Reader): boolean {
  const into = reader.accept("into") !== undefined;
  if (into) {
    while (reader.peek().kind === "word" || reader.peek().kind === "break" || reader.sees(",")) {
      if (reader.sees("if")) refuseClause(reader);
      if (reader.sees("recode")) refuseSecondCommand(reader);
      reader.next();
    }
  } else if (reader.accept(",")) {
    skipStataOptions(reader);
  }
  while (reader.peek().kind === "break" || reader.sees([".", ";", ...EXECUTE])) reader.next();
  if (reader.sees(["if", "in"])) refuseClause(reader);
  if (reader.peek().kind === "word" || reader.sees("/")) refuseSecondCommand(reader);
  if (reader.peek().kind !== "end") reader.unexpected("a rule in brackets", "Write each like (1 2=1) or (3/5=2).");
  return into;
}

/** None of Stata's options changes a value. */
function skipStataOptions(reader: Reader): void {
  reader.skipBreak();
  let depth = 0;
  while (reader.peek().kind !== "end" && (reader.peek().kind !== "break" || depth > 0) && !reader.sees(";")) {
    if (depth === 0 && reader.sees(["if", "in"])) refuseClause(reader);
    if (depth === 0 && reader.sees("recode")) refuseSecondCommand(reader);
    if (reader.sees("=") || reader.peek().kind === "unclosed") {
      reader.unexpected("only options after the comma", "Put each rule in brackets, before the comma.");
    }
    depth += Number(reader.sees("(")) - Number(reader.sees(")"));
    reader.next();
  }
}

function refuseClause(reader: Reader): never {
  const token = reader.peek();
  const clause = reader.sees("do") ? "DO IF" : token.text;
  reader.fail(
    `${clause} picks rows, which rules cannot do. Remove it, then wrap the formula in IF, or filter the rows and use the pane.`,
    token,
  );
}

function refuseSecondCommand(reader: Reader): never {
  const token = reader.peek();
  reader.fail(`${reader.textOf(token)} starts a second command. Keep one recode command, and remove the rest.`, token);
}
