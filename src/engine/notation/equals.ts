import { ELSE, type Condition, type Rule, type RuleSet } from "../rules/rule";
import { LeftSideReader, refuseDashed } from "./left-side";
import { tokenizeEquals } from "./equals-lexer";
import { RuleTerms } from "./rule-terms";
import { findCommaLists } from "./numbers";
import { Reader, type TextContext } from "./reader";
import type { Term } from "./term";

const QUOTE_ADVICE =
  "Put ; between rules, and quotes around text that contains anything but letters, digits and spaces.";

const DOT_ARGUMENTS = new Map<string, "default" | "missing">([
  [".default", "default"],
  [".missing", "missing"],
]);

/** Parses the equals notation and the tilde notation, which differ in little but their sign. */
export function parseEquals(source: string, context: TextContext): RuleSet {
  const terms = termsOf(source, context);
  return { ...readEquals(terms), commaLists: findCommaLists(terms.reader) };
}

function termsOf(source: string, context: TextContext, place?: string): RuleTerms {
  const tokens = tokenizeEquals(source, context.variables, context.options?.decimal === "comma");
  return new RuleTerms(new Reader(source, tokens, context, place));
}

export function readEquals(terms: RuleTerms): RuleSet {
  const reader: Reader = terms.reader;
  const tilde = reader.tokens.some(({ kind, text }) => kind === "symbol" && text === "~");
  const left = new LeftSideReader(terms, tilde);
  const rules: Rule[] = [];
  const fallbacks: { default?: Rule; missing?: Rule } = {};

  while (skipSeparators(reader)) {
    reader.rule = rules.length + 1;
    const { start } = reader.peek();
    const argument = readDotArgument(reader);
    if (argument && fallbacks[argument])
      reader.fail(`.${argument} is given twice. Remove one.`, reader.spanFrom(start));
    const conditions = argument ? [ELSE] : left.read();
    readSign(reader, start, argument ? ["=", "~"] : [tilde ? "~" : "="]);
    const output = readOutput(terms, argument !== undefined);
    const label = readLabel(reader);
    const rule = { conditions, output: output.expression, ...label, span: reader.spanFrom(start) };
    // In R, `.default = NULL` is the same as none.
    if (!argument) rules.push(rule);
    else if (output.form !== "word" || output.expression !== "NULL") fallbacks[argument] = rule;
    requireRuleEnd(reader, output);
  }

  const labels = [fallbacks.default, fallbacks.missing].flatMap((rule) =>
    rule?.label && typeof rule.output !== "object" ? { code: rule.output, label: rule.label } : [],
  );
  const shared = {
    labels: labels.length > 0 ? labels : undefined,
    missing: fallbacks.missing?.output,
    variables: [...reader.usedVariables],
  };
  if (!tilde) return { origin: "equals", rules, default: fallbacks.default?.output, ...shared };
  const quotesText = reader.tokens.some(({ kind }) => kind === "quoted");
  const bareWords = quotesText && terms.bareWords.length > 0 ? terms.bareWords : undefined;
  return { origin: "tilde", rules: fallbacks.default ? [...rules, fallbacks.default] : rules, bareWords, ...shared };
}

/** False at the end of the text. */
export function skipSeparators(reader: Reader): boolean {
  while (reader.peek().kind === "break" || reader.sees([";", ","])) reader.next();
  return reader.peek().kind !== "end";
}

function readDotArgument(reader: Reader): "default" | "missing" | undefined {
  const token = reader.peek();
  if (token.kind !== "word" || !token.text.startsWith(".")) return undefined;
  return (
    DOT_ARGUMENTS.get(reader.next().text.toLowerCase()) ??
    reader.fail(
      `${token.text} is neither .default nor .missing. Types and orders are options; text needs quotes.`,
      token,
    )
  );
}

function readSign(reader: Reader, start: number, signs: readonly string[]): void {
  const text = reader.textOf(reader.spanFrom(start));
  if (reader.peek().kind === "break" && reader.sees(signs, 1)) reader.next();
  if (reader.accept(signs)) return;
  if (reader.sees("=")) reader.fail("this rule has =, but another has ~. Use one of them throughout.", reader.peek());
  if (reader.peek().kind === "end" && reader.rule === 1 && /^["'“].*[=~]/s.test(text)) {
    reader.fail("the whole text is in quotes, so it is one value. Remove the outer quotes.", reader.spanFrom(start));
  }
  const ended = ["end", "break"].includes(reader.peek().kind) || reader.sees(";");
  const inOrder = reader.rule === 1 ? " If these are the new values for 1, 2, 3 and so on, use BYPOSITION." : "";
  const advice = ended
    ? `Say what it becomes, like ${text}${signs[0]}'new'.${inOrder}`
    : "Put commas between values, and quotes around text that contains anything but letters, digits and spaces.";
  reader.unexpected(`${signs[0]} after ${text}`, advice);
}

function readOutput(terms: RuleTerms, isFallback: boolean): Term {
  terms.valueNames = isFallback ? ["x", ".x"] : [];
  const output = terms.read("what the value becomes");
  terms.valueNames = [];
  return checkOutput(terms.reader, output);
}

/** Refuses a result that could be read in two ways. */
export function checkOutput(reader: Reader, output: Term): Term {
  if (output.form === "dashed") refuseDashed(reader, output, "right");
  const text = reader.textOf(output);
  if (output.form === "number" && /^[+-]?0\d/.test(text)) {
    reader.fail(
      `${text} could be text or a number. Write '${text}' to keep the zeros, or ${output.expression}.`,
      output,
    );
  }
  return output;
}

export function readLabel(reader: Reader): Pick<Rule, "label"> {
  const token = reader.peek();
  if (reader.sees("[")) reader.fail("this [ is never closed. Write a label like 1:2=1 [Low].", token);
  if (token.kind !== "name") return {};
  return reader.next().text ? { label: token.text } : {};
}

function requireRuleEnd(reader: Reader, output: Term): void {
  const next = reader.peek();
  if (next.kind === "end" || next.kind === "break" || reader.sees([";", ","])) return;
  const closed = output.form === "number" || output.form === "quoted" || reader.peek(-1).kind === "name";
  const opens = next.kind === "number" || next.kind === "quoted" || reader.sees(["else", "-"]);
  if (closed && opens && next.start > output.end) return;
  if (reader.sees(["=", "~"])) {
    reader.fail(`a second ${next.text} follows ${reader.textOf(output)}. A rule has one. ${QUOTE_ADVICE}`, next);
  }
  if (reader.sees("#"))
    reader.fail("a # starts a comment only with a space on each side. As text, it needs quotes.", next);
  reader.unexpected(`the rule to end after ${reader.textOf(output)}`, QUOTE_ADVICE);
}

/** A table's `when` cell: the left side of an equals rule, or the name of the argument that the row sets. */
export function parseWhen(source: string, context: TextContext, place: string): Condition[] | "default" | "missing" {
  return parseSide(source, context, place, (terms) => {
    return readDotArgument(terms.reader) ?? new LeftSideReader(terms, false).read();
  });
}

/** A table's `then` cell: the right side of an equals rule. */
export function parseThen(
  source: string,
  context: TextContext,
  place: string,
  isFallback = false,
): Pick<Rule, "output" | "label"> {
  return parseSide(source, context, place, (terms) => ({
    output: readOutput(terms, isFallback).expression,
    ...readLabel(terms.reader),
  }));
}

function parseSide<T>(source: string, context: TextContext, place: string, read: (terms: RuleTerms) => T): T {
  const terms = termsOf(source, context, place);
  const reader: Reader = terms.reader;
  const side = read(terms);
  reader.skipBreak();
  if (reader.peek().kind === "end") return side;
  reader.unexpected("the cell to end", "Put quotes around text that contains anything but letters, digits and spaces.");
}
