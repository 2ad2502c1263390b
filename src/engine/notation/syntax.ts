import { LIMITS } from "../limits";
import type { Span } from "../mistake";
import { numberOf } from "./numbers";
import type { Reader } from "./reader";
import type { Token } from "./tokens";

/** An expression as it was written. What its names and calls mean is up to the code that reads the tree. */
export type SyntaxNode = Span & { /** How many operators it holds. */ readonly steps?: number } & (
    | { readonly kind: "number"; readonly value: number }
    /** A `word` is bare, and a `name` stands in square brackets or backticks. */
    | { readonly kind: "quoted" | "word" | "name"; readonly text: string }
    | { readonly kind: "call"; readonly name: Token; readonly args: readonly CallArgument[] }
    | { readonly kind: "brackets"; readonly items: readonly SyntaxNode[] }
    | { readonly kind: "prefix"; readonly operator: string; readonly operand: SyntaxNode }
    | { readonly kind: "infix"; readonly operator: string; readonly left: SyntaxNode; readonly right: SyntaxNode }
  );

export type CallNode = SyntaxNode & { kind: "call" };
export type InfixNode = SyntaxNode & { kind: "infix" };

export interface CallArgument {
  readonly name?: Token;
  readonly value: SyntaxNode;
}

/** From the loosest to the tightest. Arithmetic binds as in R. */
export const Binding = { rule: 1, or: 2, and: 3, not: 4, test: 5, range: 6, sum: 7, product: 8, special: 9, power: 10 };

/** Each operator's spellings. The first is the one that the tree holds. */
const INFIX: readonly (readonly [binding: number, spellings: string])[] = [
  [Binding.rule, "~"],
  [Binding.or, "| || or"],
  [Binding.and, "& && and"],
  ...["= == eq", "!= <> ~= ne", "< lt", "<= le", "> gt", ">= ge", "in", "%in%"].map(
    (all) => [Binding.test, all] as const,
  ),
  [Binding.range, ":"],
  [Binding.sum, "+"],
  [Binding.sum, "-"],
  [Binding.product, "*"],
  [Binding.product, "/"],
  ...["%>% |> %<>%", "%%", "%/%"].map((all) => [Binding.special, all] as const),
  [Binding.power, "^ **"],
];

const OPERATORS = new Map(
  INFIX.flatMap(([binding, all]) => all.split(" ").map((one) => [one, { binding, operator: all.split(" ")[0]! }])),
);

/** In these calls `sex = 'F'` is a test, so only their own parameters name an argument. */
const TAKES_CONDITIONS = /^(if_?else|case_when)$/i;
const THEIR_PARAMETERS = /^(\..+|test|yes|no|condition|true|false|missing|ptype|size)$/;

/** Parses expressions by precedence climbing. It serves rules, conditions and R calls, which differ in their tokens. */
export class Parser {
  protected depth = 0;

  constructor(
    readonly reader: Reader,
    /** Looser operators end an expression, even inside brackets. */
    private readonly loosest: number = Binding.rule,
  ) {}

  /** `wanted` says what belongs here, for the message if nothing does. */
  parse(wanted: string, loosest = this.loosest): SyntaxNode {
    const { reader } = this;
    let left = this.prefixed(wanted);
    for (let next; (next = this.nextOperator()) && next.binding >= loosest && !this.endsAfter?.(left);) {
      const { binding, operator } = next;
      reader.skipBreak();
      if (operator === "not in") reader.next();
      const sign = reader.next();
      const right =
        binding === Binding.power
          ? this.deeper(sign, () => this.parse("a number", binding))
          : this.parse(binding >= Binding.sum ? "a number" : `something after ${sign.text}`, binding + 1);
      // A remainder is calculated from both of its sides twice.
      const steps = (stepsIn([left, right]) + 1) * (operator === "%%" ? 2 : 1);
      const shared = { start: left.start, end: right.end, steps };
      if (operator === ":" && reader.isCode && this.loosest < Binding.sum && [left, right].some(isArithmetic)) {
        const advice = "List the values, or put the calculated end in brackets.";
        reader.fail(`in ${reader.textOf(shared)}, R makes the range first and then calculates. ${advice}`, shared);
      }
      if (binding > Binding.not && shared.steps > LIMITS.stepsInCalculation) {
        reader.fail(`this calculation has more than ${LIMITS.stepsInCalculation} steps. Simplify it.`, shared);
      }
      left =
        operator === "%>%" && right.kind === "call"
          ? { ...right, ...shared, args: piped(left, right.args) }
          : { kind: "infix", operator, left, right, ...shared };
    }
    return left;
  }

  /** Reads the inside of a bracket that has just been opened, and its closing bracket. */
  inBrackets<T>(opening: Token, readInside: () => T): T {
    const inside = this.deeper(opening, readInside);
    this.reader.skipBreak();
    if (!this.reader.accept(")")) this.reader.unexpected("a closing bracket", "Add it, or put text in quotes.");
    return inside;
  }

  private deeper<T>(at: Token, read: () => T): T {
    if (++this.depth > LIMITS.bracketDepth) {
      this.reader.fail(`brackets and signs go more than ${LIMITS.bracketDepth} deep. Simplify the rule.`, at);
    }
    const result = read();
    this.depth--;
    return result;
  }

  /** Whether the expression ends here, though an operator follows. */
  protected endsAfter?(left: SyntaxNode): boolean;

  /** Outside brackets a line break ends a calculation, so that `-3=4` on the next line is a rule. */
  private nextOperator(): { binding: number; operator: string } | undefined {
    const { reader } = this;
    const ahead = Number(reader.peek().kind === "break");
    const { kind, text } = reader.peek(ahead);
    if (reader.sees("not") && reader.sees("in", 1)) return { binding: Binding.test, operator: "not in" };
    const found = kind === "symbol" || kind === "word" ? OPERATORS.get(text.toLowerCase()) : undefined;
    if (!found && kind === "symbol" && /^%.*%$/.test(text)) {
      reader.fail(`${text} is not supported. Write this part without it.`, reader.peek(ahead));
    }
    return found && ahead && this.depth === 0 && found.binding > Binding.and ? undefined : found;
  }

  private prefixed(wanted: string): SyntaxNode {
    const { reader } = this;
    reader.skipBreak();
    const negation = this.loosest <= Binding.not ? reader.accept(["!", "~", "not", "!!!"]) : undefined;
    const sign = negation ?? reader.accept(["-", "+"]);
    if (!sign) return this.operand(wanted);
    const operand = this.deeper(sign, () =>
      negation ? this.parse("a condition", Binding.not) : this.parse("a number", Binding.power),
    );
    const operator = negation && sign.text !== "!!!" ? "!" : sign.text;
    return { kind: "prefix", operator, operand, start: sign.start, end: operand.end, steps: operand.steps };
  }

  protected operand(wanted: string): SyntaxNode {
    const { reader } = this;
    const token = reader.peek();
    const { kind, text, start, end } = token;
    if (reader.sees("(")) {
      const items = this.list(() => this.parse(wanted), this.loosest < Binding.sum);
      return { kind: "brackets", items, ...reader.spanFrom(start), steps: stepsIn(items) };
    }
    if (kind === "number") return { kind, value: this.number(), start, end };
    if (kind !== "word" && kind !== "quoted" && kind !== "name") this.refuse(wanted);
    reader.next();
    if (kind !== "word" || !reader.sees("(")) return { kind, text, start, end };
    const args = this.list(() => this.argument(token), true, reader.isCode);
    const steps = stepsIn(args.map(({ value }) => value));
    return { kind: "call", name: token, args, ...reader.spanFrom(start), steps };
  }

  protected refuse(wanted: string): never {
    return this.reader.unexpected(wanted, "Write a number, text in quotes, or NA for a blank.");
  }

  /** As in dplyr, a comma may follow the last item. */
  private list<T>(readItem: () => T, several: boolean, mayBeEmpty = false): T[] {
    const { reader } = this;
    return this.inBrackets(reader.next(), () => {
      const items: T[] = [];
      do {
        reader.skipBreak();
        if ((items.length > 0 || mayBeEmpty) && reader.sees(")")) break;
        items.push(readItem());
        reader.skipBreak();
      } while (several && reader.accept(","));
      if (several && this.loosest < Binding.sum && reader.peek().kind !== "end" && !reader.sees(")")) {
        reader.unexpected(
          "a comma or a closing bracket",
          "Add it. Text needs quotes, and a header with spaces needs [ ].",
        );
      }
      return items;
    });
  }

  argument(call: Token): CallArgument {
    const { reader } = this;
    const name = reader.peek();
    const mayName = !TAKES_CONDITIONS.test(call.text) || THEIR_PARAMETERS.test(name.text);
    const isNamed = mayName && name.kind !== "symbol" && reader.sees("=", reader.peek(1).kind === "break" ? 2 : 1);
    if (isNamed) {
      reader.next();
      reader.skipBreak();
      reader.next();
    }
    return { name: isNamed ? name : undefined, value: this.parse("a value") };
  }

  private number(): number {
    const { reader } = this;
    const token = reader.next();
    const number = numberOf(reader, token);
    const thousands = /^,(\d{3})(?!\d)/.exec(reader.source.slice(token.end, token.end + 5))?.[1];
    if (thousands && this.depth === 0 && !reader.isCode && /\d$/.test(token.text)) {
      const [first, second] = [token.text, reader.peek(1)];
      const advice = `Write ${first}${second.text} for one, or ${first}, ${second.text} for two.`;
      reader.fail(`${first},${second.text} could be one number or two. ${advice}`, { ...token, end: second.end });
    }
    return number;
  }
}

const ARITHMETIC: readonly string[] = ["+", "-", "*", "/", "^", "%%", "%/%"];

export const isArithmetic = (node: SyntaxNode): boolean => node.kind === "infix" && ARITHMETIC.includes(node.operator);

function stepsIn(nodes: readonly SyntaxNode[]): number {
  return nodes.reduce((sum, { steps = 0 }) => sum + steps, 0);
}

/** `x %>% f(y)` and `x %>% f(., y)` are both `f(x, y)`. */
function piped(value: SyntaxNode, args: readonly CallArgument[]): CallArgument[] {
  const first = args[0];
  return first?.value.kind === "word" && first.value.text === "."
    ? [{ ...first, value }, ...args.slice(1)]
    : [{ value }, ...args];
}

/** The name of the function that a node calls, in lower case. */
export function calledName(node: SyntaxNode): string | undefined {
  return node.kind === "call" ? node.name.text.toLowerCase() : undefined;
}

export function withoutBrackets(node: SyntaxNode): SyntaxNode {
  return node.kind === "brackets" && node.items.length === 1 && !isBlankWord(node)
    ? withoutBrackets(node.items[0]!)
    : node;
}

/** `(blank)`, as a PivotTable shows an empty cell. */
export function isBlankWord(node: SyntaxNode): boolean {
  const only = node.kind === "brackets" && node.items.length === 1 ? node.items[0] : undefined;
  return only?.kind === "word" && only.text.toLowerCase() === "blank";
}
