import { LIMITS } from "../limits";
import { isComputation, THE_CELL, type Expression, type Operator } from "../rules/rule";
import { readCall } from "./calls";
import { numberOf } from "./numbers";
import type { Reader } from "./reader";
import { extreme, EXTREMES, operate, requireNumeric, type Term, type TermSource } from "./term";
import type { Token } from "./tokens";

const CONSTANTS = new Map<string, Expression>([
  ...["na", "nan", "na_character_", "na_integer_", "na_real_"].map((word) => [word, null] as const),
  ["true", true],
  ["false", false],
  ["inf", Infinity],
  ["var", THE_CELL],
  ["copy", THE_CELL],
]);

/** Reads values and arithmetic by recursive descent, with R's precedence: `^`, then a sign, then `* /`, then `+ -`. */
export class ExpressionReader implements TermSource {
  /** Words that mean the value itself here, unless they are variables. */
  valueNames: readonly string[] = [];
  private depth = 0;

  constructor(readonly reader: Reader) {}

  read(wanted: string): Term {
    let left = this.product(wanted);
    while (this.seesOperator(["+", "-"]) && !this.startsNextRule(left)) {
      left = this.combine(left, this.reader.next(), this.product("a number"));
    }
    return left;
  }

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

  /** Outside brackets a line break ends the expression, so that `-3=4` on the next line is a rule. */
  private seesOperator(operators: readonly string[]): boolean {
    if (this.depth > 0 && this.reader.peek().kind === "break" && this.reader.sees(operators, 1)) this.reader.next();
    return this.reader.sees(operators);
  }

  /** In `1=2 -3=4`, the minus is the sign of the next rule's key. */
  private startsNextRule(left: Term): boolean {
    const { reader } = this;
    if (this.depth > 0 || (left.form !== "number" && left.form !== "quoted")) return false;
    const [sign, number] = [reader.peek(), reader.peek(1)];
    const signed = sign.start > left.end && number.kind === "number" && number.start === sign.end;
    return signed && (left.form === "quoted" || reader.sees(["=", "~", ":"], 2));
  }

  private product(wanted: string): Term {
    let left = this.signed(wanted);
    while (this.seesOperator(["*", "/"])) left = this.combine(left, this.reader.next(), this.signed("a number"));
    return left;
  }

  private signed(wanted: string): Term {
    this.reader.skipBreak();
    const sign = this.reader.accept(["-", "+"]);
    if (!sign) return this.power(wanted);
    const operand = this.deeper(sign, () => this.signed("a number"));
    const span = { start: sign.start, end: operand.end };
    const number = requireNumeric(this.reader, operand, span);
    const negated = typeof number === "number" ? 0 - number : operate("-", 0, number, false);
    const form = operand.form === "number" ? "number" : "other";
    return { ...span, expression: sign.text === "-" ? negated : number, form, steps: (operand.steps ?? 0) + 1 };
  }

  private power(wanted: string): Term {
    const base = this.operand(wanted);
    if (!this.seesOperator(["^"])) return base;
    const caret = this.reader.next();
    const exponent = this.deeper(caret, () => this.signed("a number"));
    return this.combine(base, caret, exponent);
  }

  private combine(left: Term, { text: operator }: Token, right: Term): Term {
    const { reader } = this;
    const span = { start: left.start, end: right.end };
    const [a, b] = [requireNumeric(reader, left, span), requireNumeric(reader, right, span)];
    const expression = operate(operator as Operator, a, b, reader.context.options?.dates === "1904");
    const steps = isComputation(expression) ? (left.steps ?? 0) + (right.steps ?? 0) + 1 : 0;
    if (steps > LIMITS.stepsInCalculation) {
      reader.fail(`this calculation has more than ${LIMITS.stepsInCalculation} steps. Simplify it.`, span);
    }
    return { ...span, expression, form: combinedForm(left, operator, right), steps };
  }

  private operand(wanted: string): Term {
    const { reader } = this;
    const token = reader.peek();
    const { kind, text, start, end } = token;
    if (reader.accept("(")) {
      if (reader.sees("blank") && reader.sees(")", 1)) {
        reader.next();
        return { start, end: reader.next().end, expression: null, form: "other" };
      }
      const inside = this.inBrackets(token, () => this.read(wanted));
      return { ...inside, ...reader.spanFrom(start), form: inside.form === "word" ? "word" : "other" };
    }
    if (kind === "number") return { start, end, expression: this.number(), form: "number" };
    if (kind === "quoted") return { start, end, expression: reader.next().text || null, form: "quoted" };
    if (kind !== "word" || (text.startsWith(".") && !this.valueNames.includes(text))) {
      reader.unexpected(wanted, "Write a number, text in quotes, or NA for a blank.");
    }
    reader.next();
    return reader.sees("(") ? readCall(this, token) : this.word(token);
  }

  private number(): number {
    const { reader } = this;
    const token = reader.next();
    const number = numberOf(reader, token);
    const [comma, digits] = [reader.peek(), reader.peek(1)];
    const touches = digits.kind === "number" && digits.start === token.end + 1;
    if (
      this.depth === 0 &&
      comma.text === "," &&
      touches &&
      /\d$/.test(token.text) &&
      /^\d{3}(?!\d)/.test(digits.text)
    ) {
      const [first, second] = [token.text, digits.text];
      reader.fail(
        `${first},${second} could be one number or two. Write ${first}${second} for one, or ${first}, ${second} for two.`,
        { start: token.start, end: digits.end },
      );
    }
    return number;
  }

  private word(token: Token): Term {
    const { text, start, end } = token;
    const keyword = text.toLowerCase();
    if (CONSTANTS.has(keyword)) return { start, end, expression: CONSTANTS.get(keyword)!, form: "other" };
    if (EXTREMES.includes(text)) return { start, end, expression: extreme(text), form: "other" };
    if (keyword === "else")
      this.reader.fail("else goes on the left of a rule. If it is text, put it in quotes.", token);
    const value = this.reader.variable(text);
    if (value !== undefined) return { start, end, expression: value, form: "variable" };
    if (this.valueNames.includes(text)) return { start, end, expression: THE_CELL, form: "other" };
    return { start, end, expression: text, form: "word" };
  }
}

function combinedForm(left: Term, operator: string, right: Term): Term["form"] {
  if (right.form !== "number") return "other";
  if (operator === "-" && (left.form === "number" || left.form === "dashed")) return "dashed";
  return operator === "/" && left.form === "number" ? "ratio" : "other";
}
