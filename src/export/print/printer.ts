import { cellText, isError, serialToIso, type Cell } from "../../engine/cells";
import { isComputation, isDate, type Expression } from "../../engine/rules";
import { leavesModestNumbers } from "../plan/gaps";
import {
  boundsOf,
  fixedNumber,
  isCopy,
  takesOnlyNumbers,
  type Bound,
  type Keys,
  type Plan,
  type Range,
  type Test,
} from "../plan/plan";
import { Arithmetic, enclose } from "./arithmetic";
import { atom, type Comparison, type Syntax, type Term } from "./syntax";

/** The serials that every language reads as the same day: 1 March 1900 to the end of 9999, nearly. */
const SAFE_DAYS = { first: 61, last: 2_957_000 };

/** Says a plan's tests and outputs in one language. Each target arranges them into statements. */
export class Printer {
  constructor(
    private readonly plan: Plan,
    private readonly syntax: Syntax,
  ) {}

  condition(tests: readonly Test[]): string {
    return this.syntax.any(tests.map((test) => this.test(test)));
  }

  /** `tests` are those that lead to the output; with none, any value may. */
  output(output: Expression, tests: readonly Test[] = []): string {
    const { plan, syntax } = this;
    const { kind, truncates } = plan.result;
    if (!isComputation(output)) return this.constant(output);
    if (isDate(output) && (kind === "date" || kind === "mixed")) return (syntax.dateOutput ?? syntax.date)(output.iso);
    const isNumber = tests.length > 0 && tests.every(takesOnlyNumbers);
    if (isCopy(output) && !truncates) {
      const isAsItIs = kind === plan.source.kind || kind === "mixed";
      if (isAsItIs) return syntax.value();
      if (kind === "text" && plan.source.kind === "mixed") return syntax.valueToText!();
      const isModest =
        kind === "text" && plan.source.kind === "number" && tests.length === 0 && leavesModestNumbers(plan.branches);
      if (isModest && syntax.modestNumberToText) return syntax.modestNumberToText(syntax.value());
    }
    const arithmetic = this.arithmetic(isNumber);
    const term = arithmetic.term(output);
    if (truncates) return arithmetic.whole("truncate", term).code;
    if (kind === "text") return syntax.numberToText(term.code);
    return kind === "logical" ? syntax.numberToLogical(enclose(term, "atom").code) : term.code;
  }

  constant(cell: Cell): string {
    const { kind } = this.plan.result;
    if (cell === null || isError(cell)) return this.syntax.nothing(cell?.code);
    return this.syntax.literal(kind === "text" ? cellText(cell) : cell);
  }

  /** What a list of keys is compared with. */
  subject(of: Keys["of"]): string {
    return of === "value" ? this.syntax.value() : this.syntax.number(this.plan.source.testsNumerals);
  }

  /** The condition for the numbers that are not part of `rest`. */
  taken(): string | undefined {
    const tests = this.plan.branches.filter(({ isRule }) => isRule).flatMap(({ tests }) => tests);
    const relevant = tests.flatMap((test): Test[] => {
      if (this.plan.source.testsNumerals || takesOnlyNumbers(test)) return [test];
      return test.kind === "numeral" ? [{ kind: "range" }] : [];
    });
    return relevant.length === 0 ? undefined : this.condition(relevant);
  }

  private arithmetic(isNumber: boolean): Arithmetic {
    const { plan, syntax } = this;
    const readsNumerals = isNumber ? plan.source.testsNumerals : plan.source.readsNumerals;
    return new Arithmetic(syntax, (leaf) => {
      if (leaf.kind === "statistic") return { ...atom(syntax.statistic(leaf, () => this.taken())), mayFail: true };
      const code = syntax.operand?.(readsNumerals, isNumber) ?? syntax.number(readsNumerals);
      return { ...atom(code), mayFail: !isNumber };
    });
  }

  private test(test: Test): string {
    const { syntax } = this;
    if (test.kind === "numeral") return syntax.isPresent(syntax.operand?.(true, false) ?? syntax.number(true));
    if (test.kind === "range") return this.range(test);
    if (test.kind !== "keys") return syntax.pattern(test);
    const days = test.keys.map((key) => (typeof key === "number" ? this.asDay(key) : undefined));
    if (days.every((day) => day !== undefined)) return syntax.isIn(syntax.day(), days, test);
    const literals = test.keys.map((key) => syntax.literal(key));
    return syntax.isIn(this.subject(test.of), literals, test);
  }

  private range(range: Range): string {
    const { syntax } = this;
    const comparisons = this.comparisons(range);
    if (range.steps) comparisons.push(this.onSteps(range.steps));
    if (comparisons.length === 0) return syntax.isPresent(this.subject("number"));
    if (!syntax.range) return syntax.all(comparisons);
    const computed = boundsOf(range).filter((bound) => fixedNumber(bound) === undefined);
    return syntax.range(comparisons, range, [
      ...new Set(computed.map((bound) => this.arithmetic(true).term(bound).code)),
    ]);
  }

  private comparisons({ low, high }: Range): string[] {
    const { syntax } = this;
    const [from, to] = [low && this.sides(low.at), high && this.sides(high.at)];
    if (from && to && low!.included && high!.included && from.subject === to.subject) {
      if (from.bound === to.bound) return [syntax.compare(from.subject, "=", from.bound)];
      if (syntax.between) return [syntax.between(from.subject, from.bound, to.bound)];
    }
    const compare = (sides: typeof from, comparison: Comparison): string[] =>
      sides ? [syntax.compare(sides.subject, comparison, sides.bound)] : [];
    return [...compare(from, low?.included ? ">=" : ">"), ...compare(to, high?.included ? "<=" : "<")];
  }

  private sides(bound: Bound): { subject: string; bound: string } {
    const { syntax } = this;
    const day = this.asDay(bound);
    if (day) return { subject: syntax.day(), bound: day };
    const subject = this.subject("number");
    const number = fixedNumber(bound);
    if (number !== undefined) return { subject, bound: syntax.literal(number) };
    const { code } = this.arithmetic(true).term(bound);
    const isExtreme = typeof bound === "object" && bound.kind === "statistic" && /^m(in|ax)$/.test(bound.name);
    return isExtreme ? { subject, bound: code } : { subject: this.rounded(subject), bound: this.rounded(code) };
  }

  private onSteps({ from, by }: NonNullable<Range["steps"]>): string {
    const arithmetic = this.arithmetic(true);
    const subject = this.subject("number");
    const x = arithmetic.term({ kind: "cell" });
    if (Number.isInteger(fixedNumber(from)) && Math.abs(by as number) === 1) {
      return this.syntax.compare(subject, "=", arithmetic.apply("floor", x).code);
    }
    const [start, step]: Term[] = [arithmetic.term(from), arithmetic.term(by)];
    const count = arithmetic.operate(arithmetic.operate(x, "-", start!), "/", step!);
    if (fixedNumber(from) !== undefined && Number.isInteger(by)) {
      return this.syntax.compare(count.code, "=", arithmetic.apply("floor", count).code);
    }
    const nearest = arithmetic.operate(start!, "+", arithmetic.operate(arithmetic.apply("nearest", count), "*", step!));
    return this.syntax.compare(this.rounded(subject), "=", this.rounded(nearest.code));
  }

  /** A worked-out bound carries binary noise, which the engine overlooks. */
  private rounded(code: string): string {
    return this.plan.exact || this.syntax.comparesLikeExcel ? code : this.syntax.math.significant(code);
  }

  /** The bound as a date of the target's, where the column holds those. */
  private asDay(bound: Bound): string | undefined {
    const { plan, syntax } = this;
    if (syntax.comparesLikeExcel) return isDate(bound) ? syntax.date(bound.iso) : undefined;
    const serial = fixedNumber(bound);
    if (plan.source.kind !== "date" || serial === undefined || !Number.isInteger(serial)) return undefined;
    const isSafe = isDate(bound) || (serial >= SAFE_DAYS.first && serial <= SAFE_DAYS.last);
    return isSafe ? syntax.date(serialToIso(serial, plan.is1904)) : undefined;
  }
}
