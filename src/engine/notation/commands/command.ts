import { listed } from "../../cells/text";
import { tidy } from "../../cells/tidy";
import { withLabels } from "../../rules/labels";
import type { RuleSet } from "../../rules/rule";
import { tokenizeBrackets } from "../bracket-lexer";
import { RULE_WORDS } from "../brackets";
import { findCommaLists } from "../numbers";
import { refuseScript } from "../r/statement";
import { Reader, type TextContext } from "../reader";
import { endOfLine, type Token } from "../tokens";
import { Labels } from "./labels";
import { readRecode, refuseClause, type RecodeCommand } from "./recode";
import { beforeUnindentedWord, commandIn, endsCommand, nextCommand, PREFIX } from "./words";

/** Parses the bracket notation, alone or in Stata or SPSS commands. Undefined if the text is in another notation. */
export function parseBrackets(source: string, context: TextContext): RuleSet | undefined {
  if (!/^[\s\p{Cf}]*[(*/#]|recode\s|\bla\w*\s/iu.test(source)) return undefined;
  const tokens = tokenizeBrackets(source);
  const isCommand = tokens.some((_, index) => startsRecode(tokens, index)) || isLabelList(source, tokens);
  if (!isCommand && !startsWithBracketedRule(tokens)) return undefined;

  const decimalComma = !isCommand && context.options?.decimal === "comma";
  const reader = new Reader(source, decimalComma ? tokenizeBrackets(source, true) : tokens, context);
  reader.isCode = isCommand;
  const labels = new Labels(reader);
  const recode = readCommands(reader, labels);
  if (!recode) return { origin: "labels", rules: chosenList(reader, labels) };

  const { results, isNew, blanksUnmatched, where } = recode;
  const name = results.length === 1 && /^[\p{L}\p{N}_.@#$]+$/u.test(results[0]!) ? results[0] : undefined;
  return {
    origin: "brackets",
    ...withLabels(recode.rules, labels.labelsOf(results)),
    blanksUnmatched,
    where,
    target: isNew ? name : undefined,
    question: name && labels.questionOf(name),
    variables: [...reader.usedVariables],
    commaLists: isCommand ? undefined : findCommaLists(reader),
  };
}

/** Whether the text starts with a whole command. A table that has a header such as "recode" does not. */
export function startsCommand(source: string): boolean {
  const tokens = tokenizeBrackets(source);
  const first = tokens.findIndex(({ kind, text }) => kind !== "break" && !PREFIX.test(text) && !".:".includes(text));
  const command = commandIn(tokens.slice(first, first + 3));
  if (first < 0 || !command) return false;
  const hasRule = /recode\s(?:[^()=]*\([^()=]+=|\s*\w+\s[\d\s./-]*[\d.]\s*=)/i.test(source);
  return (hasRule && tokens.some((_, index) => startsRecode(tokens, index))) || isLabelList(source, tokens);
}

function readCommands(reader: Reader, labels: Labels): RecodeCommand | undefined {
  let recode: RecodeCommand | undefined;
  for (;;) {
    while (reader.peek().kind === "break" || reader.sees([".", ";", ":"]) || PREFIX.test(reader.peek().text))
      reader.next();
    const token = reader.peek();
    if (token.kind === "end") break;
    const command = nextCommand(reader);
    for (let word = command?.words ?? 0; word > 0; word--) reader.next();
    if (command?.name === "recode" || (!command && !recode && reader.sees("("))) {
      recode = recode ? refuseScript(reader, token) : readRecode(reader, command !== undefined);
    } else if (command?.name === "declaration") {
      while (!endsCommand(reader) && !beforeUnindentedWord(reader)) {
        if (reader.sees("=") || reader.peek().kind === "unclosed")
          reader.unexpected("a full stop", "End each command with one.");
        reader.next();
      }
    } else if (command) {
      if (command.name !== "execute") labels.read(command.name);
    } else if (reader.sees(["if", "in", "by", "bys", "bysort"]) || (reader.sees("do") && reader.sees("if", 1)))
      refuseClause(reader);
    else if (token.kind === "word" || reader.sees("/")) refuseScript(reader, token);
    else reader.unexpected("a rule in brackets", "Write each like (1 2=1) or (3/5=2).");
  }
  refuseContinuation(reader);
  return recode;
}

function refuseContinuation(reader: Reader): void {
  const source = reader.source.trimEnd();
  const from = Math.max(reader.spanFrom(0).end, source.lastIndexOf("\n") + 1);
  const found = /^(\s*)\/\/\/(?!\/)/.exec(source.slice(from));
  if (!found) return;
  const span = { start: from + found[1]!.length, end: endOfLine(source, from) };
  reader.fail("the text ends in ///, so the command is not complete. Paste its other lines, or remove the ///.", span);
}

/** The one list of labels in the text, or the one that the option `variable` picks. */
function chosenList(reader: Reader, { lists }: Labels): RuleSet["rules"] {
  const wanted = reader.context.options?.variable;
  const names = [...new Set(lists.flatMap((list) => list.names))];
  const isOne = new Set(lists.map((list) => tidy(list.names.join(" ")))).size === 1;
  const chosen = isOne ? lists : lists.filter((list) => wanted && list.names.map(tidy).includes(tidy(wanted)));
  // A later list adds to an earlier one, and changes its labels.
  const rules = new Map(chosen.flatMap((list) => list.rules).map((rule) => [rule.conditions[0], rule]));
  if (rules.size > 0 || lists.length === 0) return [...rules.values()];
  const advice = `Keep one list, or pick one with an option such as variable=${names[0]}.`;
  return reader.fail(`there are labels for ${listed(names, "and", 5)}. ${advice}`, { start: 0, end: 0 });
}

/** `VALUE LABELS q1 1 "Owns"` is one, and neither the rule `Value labels=1` nor a table with the header "Value label" is. */
function isLabelList(source: string, tokens: readonly Token[]): boolean {
  return tokens.some((_, index) => {
    const before = tokens[index - 1];
    if (before && before.kind !== "break" && !PREFIX.test(before.text) && !isSymbol(before, ".")) return false;
    const command = commandIn(tokens.slice(index, index + 3));
    if (command?.name !== "valueLabels" && command?.name !== "labelDefine") return false;
    const next = tokens.slice(index + command.words, index + 1000).filter(({ kind }) => kind !== "break");
    const code = next.findIndex((token) => token.kind !== "word" && !isSymbol(token, ",") && !isSymbol(token, "/"));
    const isSure = source[tokens[index + command.words - 1]!.end] === " " || next[code + 1]?.kind === "quoted";
    return (
      isSure &&
      code > 0 &&
      ["number", "quoted"].includes(next[code]!.kind) &&
      !next.slice(0, code + 2).some((token) => isSymbol(token, "="))
    );
  });
}

const isSymbol = (token: Token | undefined, text: string): boolean => token?.kind === "symbol" && token.text === text;

/** `recode x (…` and `recode x 1=2` are commands; `Recode later=1` and `1=recode it later` are equals rules. */
function startsRecode(tokens: readonly Token[], index: number): boolean {
  if (tokens[index]!.kind !== "word" || tokens[index]!.text.toLowerCase() !== "recode") return false;
  let before = index - 1;
  while (tokens[before]?.kind === "word" && PREFIX.test(tokens[before]!.text)) before--;
  if (before >= 0 && tokens[before]!.kind !== "break" && ![":", "."].some((text) => isSymbol(tokens[before], text)))
    return false;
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
