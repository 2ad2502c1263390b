import { cellText, isError, isMissing, numbersOf, quoteCell, type Cell, type Value } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import type { Options } from "../../engine/options";
import {
  expressionsIn,
  isComputation,
  isDate,
  isTest,
  statisticsUsed,
  usesStatistic,
  EXTENDED_MISSING,
  type Condition,
  type Expression,
  type RowCondition,
} from "../../engine/rules";
import type { BoundColumn } from "../../engine/steps";
import { compileCondition, columnStatistics, type RowBatch } from "../../engine/verbs";
import { Arithmetic, settled } from "./arithmetic";
import type { Branch } from "./plan";
import { ColumnReader } from "./reader";
import type { Scope } from "./scope";
import {
  ALWAYS,
  among,
  and,
  blank,
  compare,
  constant,
  NEVER,
  not,
  numberOf,
  or,
  readsRow,
  sameTerm,
  termsIn,
  type CodeTerm,
  type CodeTest,
  type Sign,
} from "./terms";

type Atom = Exclude<RowCondition, { kind: "not" | "and" | "or" }>;

/** Where a condition is true, where it is false, and where it is an error. In the other rows it is undecided. */
export interface Verdicts {
  readonly yes: CodeTest;
  readonly no: CodeTest;
  readonly fails: CodeTest;
}

const OPPOSITES = { "<": ">=", "<=": ">", ">": "<=", ">=": "<" } as const;
const MIRRORED: Record<Sign, Sign> = { "<": ">", "<=": ">=", "=": "=", ">=": "<=", ">": "<" };
const [YES, NO, UNDECIDED] = [true, false, null].map((verdict) => constant(verdict)) as [CodeTerm, CodeTerm, CodeTerm];

export const columnOf = (expression: Expression): number | undefined =>
  isComputation(expression) && expression.kind === "cell" ? (expression.column ?? 0) : undefined;

/**
 * Translates conditions to tests that have only two answers, with every `not` moved down to a single comparison. That
 * way no language's own treatment of blanks in `and`, `or` and `not` comes into play.
 */
export class Conditions {
  readonly arithmetic: Arithmetic;

  constructor(
    private readonly scope: Scope,
    private readonly inputs: readonly BoundColumn[],
    private readonly options: Options,
  ) {
    const { isSpreadsheet } = scope.language;
    for (const input of inputs) scope.requireNoErrors(scope.read(input), isMissing);
    this.arithmetic = new Arithmetic(
      (leaf) => {
        const reader = this.reader(leaf.column ?? 0);
        const samples = scope.samples(reader.column);
        if (leaf.kind === "cell" || !isSpreadsheet) reader.requireNumbers(samples, leaf.kind === "cell");
        return leaf.kind === "cell"
          ? reader.number
          : { op: "statistic", type: "number", statistic: leaf, of: reader.number };
      },
      isSpreadsheet,
      options.dates === "1904",
    );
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

  reader(index: number): ColumnReader {
    const { scope, options } = this;
    return new ColumnReader(
      scope.read(this.columnAt(index)),
      scope.language,
      options,
      options.match === "exact",
      false,
    );
  }

  translate(condition: RowCondition): Verdicts {
    if (condition.kind === "not") {
      const { yes, no, fails } = this.translate(condition.of);
      return { yes: no, no: yes, fails };
    }
    if (!("parts" in condition)) return this.atom(condition);
    const parts = condition.parts.map((part) => this.translate(part));
    const [all, any] = condition.kind === "and" ? [and, or] : [or, and];
    // A part is tested only if none before it has settled the answer.
    const settles = parts.map(({ yes, no }) => (condition.kind === "and" ? no : yes));
    const fails = parts.map((part, index) => and(part.fails, not(or(...settles.slice(0, index)))));
    return { yes: all(...parts.map(({ yes }) => yes)), no: any(...parts.map(({ no }) => no)), fails: or(...fails) };
  }

  private atom(atom: Atom): Verdicts {
    const sides = atom.kind === "compare" ? [atom.left, atom.right] : [atom.value];
    const reads = sides.map(
      (side) =>
        isComputation(side) && !isDate(side) && (columnOf(side) !== undefined || readsRow(this.arithmetic.term(side))),
    );
    if (!reads.includes(true) && !sides.some(usesStatistic)) {
      const [verdict] = this.verdicts(atom, { rows: 1, cells: () => [] });
      return {
        yes: verdict === true ? ALWAYS : NEVER,
        no: verdict === false ? ALWAYS : NEVER,
        fails: isError(verdict) ? ALWAYS : NEVER,
      };
    }
    if (atom.kind === "compare" && !reads[0] && reads[1]) {
      return this.atom({ ...atom, operator: MIRRORED[atom.operator], left: atom.right, right: atom.left });
    }
    const [first, second] = sides.map(columnOf);
    if (first !== undefined && !reads[1]) return { ...this.ofColumn(atom, first), fails: NEVER };
    if (first !== undefined && second !== undefined && atom.kind === "compare" && atom.operator === "=") {
      const readers = [this.reader(first), this.reader(second)] as const;
      if (readers.every(({ holdsText }) => holdsText)) return this.sameText(atom, ...readers);
    }
    const terms = sides.map((side) => this.arithmetic.term(side));
    const fails = terms
      .filter(({ op }) => op === "operation" || op === "call")
      .filter((_, side) => columnOf(sides[side]!) === undefined);
    const subjects = sides.map((side, at) =>
      columnOf(side) === undefined ? terms[at]! : this.reader(columnOf(side)!).subject,
    );
    return {
      ...this.general(atom, terms[0]!, subjects),
      fails: this.scope.language.isSpreadsheet ? NEVER : or(...fails.map(failure)),
    };
  }

  /** The tests that need no keys of text. */
  private general(
    atom: Atom,
    number: CodeTerm,
    subjects: readonly CodeTerm[],
    reader?: ColumnReader,
  ): Omit<Verdicts, "fails"> {
    const { arithmetic } = this;
    const isPresent = and(...subjects.map((subject) => not(blank(subject))));
    const dates = reader?.column.type === "date" ? reader.value : undefined;
    const isDecided =
      !subjects.some(({ type }) => type === "text") && !(atom.kind === "compare" && usesStatistic(atom.right));
    const orElse = (yes: CodeTest) => ({
      yes,
      no: and(isPresent, not(yes, isDecided || !termsIn(yes).includes(number))),
    });
    if (atom.kind === "missing") return { yes: blank(subjects[0]!), no: isPresent };
    if (atom.kind === "true")
      return { yes: and(not(blank(number)), not(among(number, [0]), true)), no: among(number, [0]) };
    if (atom.kind === "in") {
      return orElse(
        reader
          ? arithmetic.tests(atom.list, reader)
          : or(...atom.list.map((key) => arithmetic.test(key, settled(number)))),
      );
    }
    const { operator, right } = atom;
    if (!isComputation(right) && typeof right !== "number") {
      if (typeof right === "string")
        throw new Mistake(
          `A comparison with the text ${quoteCell(right)} cannot be exported. Write a number, or date().`,
        );
      return { yes: NEVER, no: NEVER };
    }
    const test = (sign: Sign): CodeTest => {
      const end = { at: right, included: sign.includes("=") };
      return arithmetic.range(
        { low: sign[0] === "<" ? undefined : end, high: sign[0] === ">" ? undefined : end },
        number,
        dates,
      );
    };
    return operator === "=" ? orElse(test("=")) : { yes: test(operator), no: test(OPPOSITES[operator]) };
  }

  /** A test of one column. As for a recode, the engine's answers become keys wherever the general tests fall short. */
  private ofColumn(atom: Atom, index: number): Omit<Verdicts, "fails"> {
    const { scope, options } = this;
    const column = scope.read(this.columnAt(index));
    const seen = scope.samples(column);
    const named: readonly Condition[] =
      atom.kind === "in"
        ? atom.list
        : atom.kind === "true"
          ? [true, false]
          : atom.kind === "missing" && atom.extended && !seen
            ? EXTENDED_MISSING
            : [];
    const bounds = atom.kind === "compare" ? [atom.right] : named.flatMap(expressionsIn);

    return ColumnReader.plan(column, scope.language, options, false, (reader) => {
      reader.requireDates(bounds.some(isDate) ? seen : []);
      const samples = [
        ...reader.keySamples(
          named.filter((key): key is Value => key !== null && !isTest(key)),
          seen,
        ),
        ...(seen ?? []),
      ];
      const cells = samples.map(({ cell }) => cell);
      const verdicts = this.verdicts(atom, { rows: cells.length, cells: () => cells });
      const probes = samples.map((sample, row) => ({
        ...sample,
        isListed: false,
        then: verdicts[row] === true ? YES : verdicts[row] === false ? NO : UNDECIDED,
      }));
      const { yes, no } = this.general(atom, reader.number, [reader.subject], reader);
      const ofBlank = atom.kind === "missing" ? YES : UNDECIDED;
      const branches: Branch[] = [
        { when: blank(reader.subject), then: ofBlank },
        ...(atom.kind === "compare" || atom.kind === "true" ? [{ when: no.op === "and" ? NEVER : no, then: NO }] : []),
        { when: atom.kind === "true" ? not(blank(reader.number)) : yes, then: YES },
      ];
      const otherwise = atom.kind === "true" || (atom.kind === "compare" && atom.operator !== "=") ? UNDECIDED : NO;
      const keys = reader.findKeys(
        probes,
        branches,
        otherwise,
        (then, probe) => sameTerm(then, probe.then),
        ({ then }, probe) => then === probe.then,
      );
      reader.protect(probes, ofBlank);
      const corrected = (general: CodeTest, verdict: CodeTerm): CodeTest => {
        const [right, wrong] = [true, false].map((isIt) =>
          or(...keys.filter(({ then }) => (then === verdict) === isIt).map(({ when }) => when)),
        );
        return or(right!, and(general, not(wrong!, !termsIn(wrong).includes(reader.number) || !reader.holdsText)));
      };
      return { yes: corrected(yes, YES), no: corrected(no, NO) };
    });
  }

  /** Whether two columns hold the same. The data must not need more tidying than the language does. */
  private sameText(atom: Atom & { kind: "compare" }, one: ColumnReader, other: ColumnReader): Verdicts {
    const { scope } = this;
    const [a, b] = [one, other].map(({ column }) => scope.cells(column.bound));
    const verdicts = a && b && this.verdicts(atom);
    const forms = (reader: ColumnReader, cell: Cell) => reader.forms(cellText(cell)).join("\n");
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
