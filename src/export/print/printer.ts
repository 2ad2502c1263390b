import { isError, type Cell } from "../../engine/cells";
import type { Operator, Pattern } from "../../engine/rules";
import type { CodePlan } from "../plan/plan";
import {
  compare,
  constant,
  or,
  readsRow,
  type CodeFunction,
  type CodeTerm,
  type CodeTest,
  type TermType,
  type Sign,
  type CodeColumn,
} from "../plan/terms";
import { BREAK } from "./text";

export type TermOf<Op> = CodeTerm & { op: Op };
export type TestOf<Op> = CodeTest & { op: Op };
export type FunctionPrinters = Record<CodeFunction, (x: string, second: string, third: string) => string>;

const BINDING: Record<Operator, number> = { "+": 1, "-": 1, "*": 2, "/": 2, "^": 3 };

/** Prints terms and tests. Each language fills in its own words, and arranges them into statements. */
export abstract class Printer {
  /** The statements so far. Printing a term may add one that defines it. */
  private readonly lines: string[] = [];
  private readonly defined = new Map<string, unknown>();
  protected abstract readonly functions: FunctionPrinters;
  protected abstract readonly words: { and: string; or: string; equals: string; true: string; false: string };

  constructor(protected readonly plan: CodePlan) {}

  protected abstract literal(value: Cell, type: TermType): string;
  protected abstract date(iso: string): string;
  protected abstract column(column: CodeColumn): string;
  protected abstract statistic(term: TermOf<"statistic">): string;
  protected abstract without(term: TermOf<"without">): string;
  protected abstract row(term: TermOf<"row">): string;
  protected abstract among(test: TestOf<"in">): string;
  protected abstract pattern(text: string, pattern: Pattern): string;
  protected abstract blank(test: TestOf<"blank">): string;
  protected abstract not(test: TestOf<"not">): string;

  /** A language that has variables defines a named term once. */
  protected named(_name: string, term: CodeTerm): string {
    return this.unnamed(term);
  }

  /** The operands come in brackets where they need them. Arithmetic that fails must give a blank. */
  protected operate(left: string, right: string, { operator }: TermOf<"operation">): string {
    return `${left} ${operator} ${right}`;
  }

  protected compare(left: string, sign: Sign, right: string): string {
    return `${left} ${sign === "=" ? this.words.equals : sign} ${right}`;
  }

  /** A closed range, if the language has a word for one. */
  protected between?(subject: string, low: string, high: string): string;

  protected term(term: CodeTerm): string {
    return term.name === undefined ? this.unnamed(term) : this.named(term.name, term);
  }

  protected unnamed(term: CodeTerm): string {
    switch (term.op) {
      case "value":
        return this.literal(isError(term.value) && term.type !== "any" ? null : term.value, term.type);
      case "date":
        return this.date(term.iso);
      case "code":
        return term.code;
      case "column":
        return this.column(term.column);
      case "call":
        return this.functions[term.call](
          ...(term.args.map((argument) => this.term(argument)) as [string, string, string]),
        );
      case "operation": {
        const binding = BINDING[term.operator];
        return this.operate(
          this.operand(term.args[0], binding + Number(binding === 3)),
          this.operand(term.args[1], binding + 1),
          term,
        );
      }
      case "statistic":
        return this.statistic(term);
      case "without":
        return this.without(term);
      case "row":
        return this.row(term);
    }
  }

  /** The term in brackets, unless it holds together at least this tightly. */
  protected operand(term: CodeTerm, binding = 4): string {
    const code = this.term(term);
    const own = term.op === "operation" ? BINDING[term.operator] : code.startsWith("-") ? 1 : 4;
    return own < binding ? `(${code})` : code;
  }

  protected test(test: CodeTest): string {
    switch (test.op) {
      case "in":
        return this.among(test);
      case "range":
        return this.range(test);
      case "equal":
        return this.compare(this.term(test.of), "=", this.term(test.other));
      case "pattern":
        return this.pattern(this.term(test.of), test.pattern);
      case "blank":
        return this.blank(test);
      case "outside":
        return this.outside(test);
      case "not":
        return this.not(test);
      default:
        if (test.tests.length === 0) return test.op === "and" ? this.words.true : this.words.false;
        return this.join(
          test.op,
          test.tests.map((part) => this.part(part)),
        );
    }
  }

  /** A test as a part of a larger one. */
  protected part(test: CodeTest): string {
    return "tests" in test && test.tests.length > 0 ? `(${this.test(test)})` : this.test(test);
  }

  protected join(op: "and" | "or", parts: readonly string[]): string {
    return parts.join(` ${this.words[op]}${BREAK}`);
  }

  protected range(test: TestOf<"range">): string {
    return this.join("and", this.comparisons(test));
  }

  protected comparisons({ of, low, high }: TestOf<"range">): string[] {
    const subject = this.term(of);
    const [from, to] = [low && this.term(low.at), high && this.term(high.at)];
    if (low?.included && high?.included) {
      if (from === to) return [this.compare(subject, "=", from!)];
      if (this.between && low.at.op === "value" && high.at.op === "value" && of.op !== "operation" && readsRow(of))
        return [this.between(subject, from!, to!)];
    }
    const above = low ? [this.compare(subject, low.included ? ">=" : ">", from!)] : [];
    return high ? [...above, this.compare(subject, high.included ? "<=" : "<", to!)] : above;
  }

  protected outside({ items, low, high }: TestOf<"outside">): string {
    const beyond = (of: CodeTerm, sign: Sign, end?: number) =>
      end === undefined ? [] : [compare(of, sign, constant(end))];
    return this.test(or(...items.flatMap(({ answer }) => [...beyond(answer, "<", low), ...beyond(answer, ">", high)])));
  }

  protected add(...statements: string[]): void {
    this.lines.push(...statements);
  }

  /** Adds the statements that define a name, unless it still stands for the same thing. */
  protected define(name: string, meaning: unknown, statements: () => string | readonly string[]): string {
    if (this.defined.get(name) === meaning) return name;
    const made = statements();
    this.add(...[made].flat());
    this.defined.set(name, meaning);
    return name;
  }

  /** The statements so far, after which no name is defined any more. */
  protected takeLines(): string[] {
    this.defined.clear();
    return this.lines.splice(0);
  }
}
