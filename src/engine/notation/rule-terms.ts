import { THE_CELL, type Statistic } from "../rules/rule";
import { requireKnownFunction } from "./calls";
import { constant, termAt, termOf } from "./expression";
import type { Reader } from "./reader";
import { Binding, Parser, type SyntaxNode } from "./syntax";
import { extreme, EXTREMES, HIGH_WORDS, LOW_WORDS, type NameNode, type Scope, type Term } from "./term";

/** Reads the values and arithmetic of equals and tilde rules, where an unknown word is text. */
export class RuleTerms extends Parser implements Scope {
  /** Words that mean the value itself here, unless they are variables. */
  valueNames: readonly string[] = [];

  /** The words that were read as text. */
  readonly bareWords: NameNode[] = [];

  /** `inR` is for car's string of rules, where a word is never text. */
  constructor(
    reader: Reader,
    private readonly inR?: { readonly dataName?: string },
  ) {
    super(reader, Binding.sum);
  }

  read(wanted: string): Term {
    return termOf(this, this.parse(wanted));
  }

  name(node: NameNode): Term {
    const { text } = node;
    const keyword = text.toLowerCase();
    const known = keyword === "var" || keyword === "copy" ? THE_CELL : constant(text);
    if (known !== undefined) return termAt(node, known);
    if (EXTREMES.includes(text)) return termAt(node, extreme(text));
    if (keyword === "else") this.reader.fail("else goes on the left of a rule. If it is text, put it in quotes.", node);
    const value = this.reader.variable(text);
    if (value !== undefined) return termAt(node, value, "variable");
    if (this.valueNames.includes(text) || text === this.inR?.dataName) return termAt(node, THE_CELL);
    if (this.inR && /^[TF]$/.test(text)) return termAt(node, text === "T");
    if (![...LOW_WORDS, ...HIGH_WORDS, "null"].includes(keyword)) {
      const advice = `If it is text, write '${text}'.${this.reader.variablesAdvice}`;
      if (this.inR) this.reader.fail(`${text} is not a known name. ${advice}`, node);
      this.bareWords.push(node);
    }
    return termAt(node, text, "word");
  }

  numbers(node: SyntaxNode, statistic: string): Pick<Statistic, "of"> {
    const of = this.reader.textOf(node).toLowerCase();
    if (of === "var" || of === "rest") return { of };
    if (this.valueNames.includes(of) || this.reader.textOf(node) === this.inR?.dataName) return { of: "var" };
    const problem = `${statistic}() works on var (all the numbers) or rest (those that no rule matches).`;
    return this.reader.fail(`${problem} Write ${statistic}(var).`, node);
  }

  /** In `1=2 -3=4`, the minus is the sign of the next rule's key. */
  protected override endsAfter(left: SyntaxNode): boolean {
    const { reader } = this;
    const [sign, number] = [reader.peek(), reader.peek(1)];
    const isSign =
      reader.sees(["+", "-"]) && sign.start > left.end && number.kind === "number" && number.start === sign.end;
    const { kind } = left.kind === "prefix" ? left.operand : left;
    const startsRule = isSign && (kind === "quoted" || (kind === "number" && reader.sees(["=", "~", ":"], 2)));
    return startsRule && this.depth === 0;
  }

  protected override operand(wanted: string): SyntaxNode {
    const token = this.reader.peek();
    const isDotted = token.kind === "word" && token.text.startsWith(".") && !this.valueNames.includes(token.text);
    if (isDotted || token.kind === "name") this.refuse(wanted);
    // Before the inside is parsed, since `Other (please say!)` is more likely text than a call.
    if (token.kind === "word" && this.reader.sees("(", 1)) requireKnownFunction(this, token);
    return super.operand(wanted);
  }
}
