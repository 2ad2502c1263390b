import { powerOfTen } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { isComputation, type Computation, type Expression, type Operator } from "../../engine/rules";
import { atom, isTamePower, product, type MathFunction, type Syntax, type Term } from "./syntax";

/** Says the leaves of an expression that differ from place to place. */
export type Leaves = (leaf: Computation & { kind: "cell" | "statistic" }) => Term;

const MAY_FAIL: readonly MathFunction[] = ["sqrt", "exp", "log", "log10"];

/** The engine's arithmetic, in a language whose own rounding and precedence may differ. */
export class Arithmetic {
  constructor(
    private readonly syntax: Syntax,
    private readonly leaves: Leaves,
  ) {}

  term(expression: Expression): Term {
    if (typeof expression === "number") return this.constant(expression);
    if (!isComputation(expression)) return { ...atom(this.syntax.nothing("#VALUE!")), mayFail: true };
    switch (expression.kind) {
      case "date":
        return this.syntax.comparesLikeExcel
          ? atom(this.syntax.date(expression.iso))
          : this.constant(expression.serial);
      case "operation":
        return this.operate(this.term(expression.left), expression.operator, this.term(expression.right));
      case "call":
        return this.call(expression);
      case "cases":
      case "reversed":
        throw new Mistake("This pasted R call cannot be exported. Write it as simple rules.");
      default:
        return this.leaves(expression);
    }
  }

  constant(number: number): Term {
    const code = this.syntax.literal(number);
    return { ...atom(number < 0 ? `(${code})` : code), constant: number };
  }

  operate(left: Term, operator: Operator, right: Term): Term {
    const { syntax } = this;
    const mayFail = left.mayFail || right.mayFail;
    if (operator === "+" || operator === "-") {
      return { code: `${left.code} ${operator} ${enclose(right, "product").code}`, binding: "sum", mayFail };
    }
    const [first, second] = [enclose(left, operator === "^" ? "atom" : "product"), enclose(right, "atom")];
    if (operator === "^") return { ...syntax.power(first, second), mayFail: mayFail || !isTamePower(right) };
    if (operator === "/" && !right.constant) return { ...syntax.divide(first, second), mayFail: true };
    if (operator === "*" && syntax.multiply) return { ...syntax.multiply(first, second), mayFail };
    return { ...product(`${first.code} ${operator} ${second.code}`), mayFail };
  }

  apply(name: MathFunction, x: Term): Term {
    return { ...atom(this.syntax.math[name](x.code)), mayFail: x.mayFail || MAY_FAIL.includes(name) };
  }

  /** To a whole number, judged on 15 digits: 0.29 * 100 is 29. */
  whole(name: "floor" | "ceiling" | "truncate", x: Term): Term {
    return this.apply(name, this.apply("significant", x));
  }

  private call({ name, args }: Computation & { kind: "call" }): Term {
    const [x, second] = args.map((argument) => this.term(argument)) as [Term, Term?];
    if (name === "floor" || name === "ceiling") return this.whole(name, x);
    if (name === "round") return this.round(x, second ?? this.constant(0));
    if (name !== "log" || !second) return this.apply(name, x);
    if (second.constant === 10) return this.apply("log10", x);
    return this.operate(this.apply("log", x), "/", this.apply("log", second));
  }

  private round(x: Term, digits: Term): Term {
    if (this.syntax.round) return atom(this.syntax.round(x.code, digits.code));
    const places = digits.constant === undefined ? undefined : Math.trunc(digits.constant);
    if (places === 0) return this.apply("nearest", x);
    const scale =
      places === undefined
        ? this.operate(this.constant(10), "^", this.apply("truncate", digits))
        : this.constant(powerOfTen(Math.min(Math.abs(places), 308)));
    const [there, back] = places !== undefined && places < 0 ? (["/", "*"] as const) : (["*", "/"] as const);
    return this.operate(this.apply("nearest", this.operate(x, there, scale)), back, scale);
  }
}

/** The term in brackets, unless it holds together at least this tightly. */
export function enclose(term: Term, needed: "product" | "atom"): Term {
  const isTight = term.binding === "atom" || term.binding === needed;
  return isTight ? term : { ...term, code: `(${term.code})`, binding: "atom" };
}
