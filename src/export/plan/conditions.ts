import { cellText, isError, isMissing, numbersOf, quoteCell, type Cell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import type { Options } from "../../engine/options";
import {
  isComputation,
  isDate,
  statisticsUsed,
  usesStatistic,
  type Expression,
  type RowCondition,
} from "../../engine/rules";
import type { BoundColumn } from "../../engine/steps";
import { columnStatistics, compileCondition, type RowBatch } from "../../engine/verbs";
import { Arithmetic } from "./arithmetic";
import { columnSides, generalSides, type Comparison, type Sides } from "./comparisons";
import { ValueReader } from "./reader";
import type { PlanScope } from "./scope";
import {
  ALWAYS,
  and,
  blank,
  compare,
  constant,
  NEVER,
  not,
  numberOf,
  or,
  readsRow,
  termsIn,
  type CodeTerm,
  type CodeTest,
  type Sign,
} from "./terms";

interface Verdicts extends Sides {
  /** Where the condition is an error. */
  readonly fails: CodeTest;
}

const MIRRORED: Record<Sign, Sign> = { "<": ">", "<=": ">=", "=": "=", ">=": "<=", ">": "<" };

export const columnOf = (expression: Expression): number | undefined =>
  isComputation(expression) && expression.kind === "cell" ? (expression.column ?? 0) : undefined;

/**
 * Translates conditions to tests that have only two answers, with every `not` moved down to a single comparison. That
 * way no language's own treatment of blanks in `and`, `or` and `not` comes into play.
 */
export class Conditions {
  readonly arithmetic: Arithmetic;

  constructor(
    private readonly scope: PlanScope,
    private readonly inputs: readonly BoundColumn[],
    private readonly options: Options,
  ) {
    const { isSpreadsheet } = scope.language;
    for (const input of inputs) scope.requireNoErrors(scope.read(input), isMissing);
    this.arithmetic = new Arithmetic(scope.language, options, (leaf) => {
      const reader = this.reader(leaf.column ?? 0);
      const samples = scope.samples(reader.column);
      if (leaf.kind === "cell" || !isSpreadsheet) reader.requireNumbers(samples, leaf.kind === "cell");
      return leaf.kind === "cell"
        ? reader.number
        : { op: "statistic", type: "number", statistic: leaf, of: reader.number };
    });
  }

  /** 1 for each row where the condition is true, if the data is at hand. */
  rowsThatMeet(condition: RowCondition): Uint8Array | undefined {
    if (!this.inputs.every((input) => this.scope.cells(input))) return undefined;
    return Uint8Array.from(this.verdicts(condition), (verdict) => Number(verdict === true));
  }

  private verdicts(condition: RowCondition, batch = this.batch) {
    return compileCondition(
      condition,
      this.options,
      columnStatistics(statisticsUsed(condition), (id) => numbersOf(this.batch.cells(id))),
    )(batch);
  }

  private get batch(): RowBatch {
    return { rows: this.scope.data.rows, cells: (id) => this.scope.cells(this.columnAt(id)) ?? [] };
  }

  private columnAt(id: number): BoundColumn {
    return this.inputs.find((input) => input.id === id) ?? this.inputs[0]!;
  }

  reader(index: number): ValueReader {
    const { scope, options } = this;
    return new ValueReader(scope.read(this.columnAt(index)), scope.language, options, options.match === "exact", false);
  }

  translate(condition: RowCondition): Verdicts {
    if (condition.kind === "not") {
      const { yes, no, fails } = this.translate(condition.of);
      return { yes: no, no: yes, fails };
    }
    if (!("parts" in condition)) return this.compare(condition);
    const parts = condition.parts.map((part) => this.translate(part));
    const [all, any] = condition.kind === "and" ? [and, or] : [or, and];
    // A part is tested only if none before it has settled the answer.
    const settles = parts.map(({ yes, no }) => (condition.kind === "and" ? no : yes));
    const fails = parts.map((part, index) => and(part.fails, not(or(...settles.slice(0, index)))));
    return { yes: all(...parts.map(({ yes }) => yes)), no: any(...parts.map(({ no }) => no)), fails: or(...fails) };
  }

  private compare(comparison: Comparison): Verdicts {
    const sides = comparison.kind === "compare" ? [comparison.left, comparison.right] : [comparison.value];
    const reads = sides.map(
      (side) =>
        isComputation(side) && !isDate(side) && (columnOf(side) !== undefined || readsRow(this.arithmetic.term(side))),
    );
    if (!reads.includes(true) && !sides.some(usesStatistic)) {
      const [verdict] = this.verdicts(comparison, { rows: 1, cells: () => [] });
      return {
        yes: verdict === true ? ALWAYS : NEVER,
        no: verdict === false ? ALWAYS : NEVER,
        fails: isError(verdict) ? ALWAYS : NEVER,
      };
    }
    if (comparison.kind === "compare" && !reads[0] && reads[1]) {
      return this.compare({
        ...comparison,
        operator: MIRRORED[comparison.operator],
        left: comparison.right,
        right: comparison.left,
      });
    }
    const { scope, arithmetic } = this;
    const [one, other] = sides.map((side) => (columnOf(side) === undefined ? undefined : this.reader(columnOf(side)!)));
    if (one && !reads[1]) {
      const judge = (cells: Cell[]) => this.verdicts(comparison, { rows: cells.length, cells: () => cells });
      const plan = (reader: ValueReader) =>
        columnSides(comparison, arithmetic, reader, scope.samples(one.column), judge);
      return { ...ValueReader.plan(one.column, scope.language, this.options, false, plan), fails: NEVER };
    }
    if (one?.holdsText && other?.holdsText && "operator" in comparison && comparison.operator === "=") {
      return this.sameText(comparison, one, other);
    }
    const terms = sides.map((side) => arithmetic.term(side));
    const subjects = terms.map((term, side) => [one, other][side]?.subject ?? term);
    const calculated = scope.language.isSpreadsheet ? [] : terms.filter((_, side) => ![one, other][side]);
    return { ...generalSides(comparison, arithmetic, terms[0]!, subjects), fails: or(...calculated.map(failure)) };
  }

  /** Whether two columns hold the same. The data must not need more tidying than the language does. */
  private sameText(comparison: Comparison, one: ValueReader, other: ValueReader): Verdicts {
    const { scope } = this;
    const [a, b] = [one, other].map(({ column }) => scope.cells(column.bound));
    const verdicts = a && b && this.verdicts(comparison);
    const forms = (reader: ValueReader, cell: Cell) => reader.forms(cellText(cell)).join("\n");
    const row = verdicts?.findIndex(
      (verdict, at) => typeof verdict === "boolean" && verdict !== (forms(one, a![at]!) === forms(other, b![at]!)),
    );
    if (row !== undefined && row >= 0) {
      throw new Mistake(
        `${scope.language.name} would not compare ${quoteCell(a![row]!)} with ${quoteCell(b![row]!)} as Recoder does. ` +
          "Give them one spelling in an earlier step.",
      );
    }
    const isPresent = and(not(blank(one.subject)), not(blank(other.subject)));
    const equal: CodeTest = { op: "equal", of: one.text, other: other.text };
    return { yes: and(isPresent, equal), no: and(isPresent, not(equal, true)), fails: NEVER };
  }
}

/** Where arithmetic is an error in Recoder, and only blank elsewhere: text that is not a number, or a division by 0. */
function failure(term: CodeTerm): CodeTest {
  const tests = termsIn(term, "statistic").map((part): CodeTest => {
    if (part.op === "operation" && part.operator === "/") {
      return numberOf(part.args[1]) ? NEVER : and(compare(part.args[1], "=", constant(0)), not(blank(part.args[0])));
    }
    const isRisky =
      (part.op === "call" && ["toNumber", "sqrt", "log", "log10"].includes(part.call)) ||
      (part.op === "operation" &&
        part.operator === "^" &&
        !(Number.isInteger(numberOf(part.args[1])) && numberOf(part.args[1])! > 0));
    return isRisky ? and(blank(part), ...part.args.filter(readsRow).map((argument) => not(blank(argument)))) : NEVER;
  });
  return or(...tests);
}
