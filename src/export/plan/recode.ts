import {
  CellError,
  cellText,
  isError,
  isMissing,
  NOT_AVAILABLE,
  numberIn,
  sameCell,
  tidy,
  type Cell,
  type Value,
} from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import {
  evaluate,
  expressionsIn,
  EXTENDED_MISSING,
  hasTest,
  involves,
  isCatchAll,
  isComputation,
  isDate,
  isTest,
  liveRules,
  NO_STATISTICS,
  THE_CELL,
  usesStatistic,
  type Expression,
  type Rule,
} from "../../engine/rules";
import type { RecodeOperation } from "../../engine/steps";
import { chooseConversion, compileRules, Decision, invitesConversion, type Recoder } from "../../engine/verbs";
import { Arithmetic, settled } from "./arithmetic";
import type { Branch, Calculation, Sample } from "./plan";
import { ColumnReader, type Probe } from "./reader";
import { otherRowsOf, resultType, type StepContext } from "./result";
import { asBands } from "./shapes";
import { isValue, typeOfValue } from "./storage";
import {
  asType,
  call,
  constant,
  isBlankTerm,
  isNever,
  not,
  or,
  readsRow,
  sameTerm,
  type CodeTerm,
  type ColumnType,
} from "./terms";

/** A table with more keys than this is cut down to those that the data has. */
const SMALL_TABLE = 25;
const NO_MATCH = new CellError(NOT_AVAILABLE);

/** What Recoder makes of a value. */
interface Traced extends Sample {
  readonly decision: number;
  readonly result: Cell;
  readonly isListed?: boolean;
}

const isCopy = (output: Expression): boolean => isComputation(output) && output.kind === "cell";

/**
 * Ranges and patterns carry over as they are. For all else the engine is asked about each key and each value in the
 * data, and its answers become keys, so that its tidying and its order of matching are not written twice.
 */
export function planRecode(operation: RecodeOperation, context: StepContext): Calculation {
  const { scope } = context;
  const column = scope.read(operation.inputs[0]!);
  return ColumnReader.plan(column, scope.language, operation.options, true, (reader) =>
    new RecodePlanner(operation, context, reader).plan(),
  );
}

class RecodePlanner {
  private readonly recoder: Recoder;
  private readonly rules: readonly Rule[];
  private readonly arithmetic: Arithmetic;
  /** The values in the data, if that is at hand. */
  private readonly seen?: Traced[];
  private readonly convert: (cell: Cell) => Cell;
  /** The decision for a value that no rule names. */
  private readonly last: number;
  private readonly isBigTable: boolean;
  private readonly isCutDown: boolean;
  private readonly terms = new Map<number, CodeTerm>();
  private type: ColumnType = "any";

  constructor(
    private readonly operation: RecodeOperation,
    private readonly context: StepContext,
    private readonly reader: ColumnReader,
  ) {
    const { ruleSet, options, fallbacks, inputs } = operation;
    const { scope } = context;
    const { isSpreadsheet } = scope.language;
    this.recoder = compileRules(ruleSet, { ...options, type: "keep", blank: undefined }).forValues(
      scope.cells(inputs[0]!) ?? [],
    );
    this.rules = liveRules(this.recoder.rules);
    const samples = scope.samples(reader.column, context.rows);
    if (context.step.kind === "codes" && ruleSet.rules.length === 0 && !samples) {
      throw new Mistake("The codes depend on the values in the data. Export with the data.");
    }
    this.seen = samples && this.trace(samples);
    const catchAll = this.rules.findIndex(isCatchAll);
    const hasDefault = fallbacks.default !== undefined || ruleSet.default !== undefined;
    this.last = catchAll >= 0 ? catchAll : hasDefault ? Decision.default : Decision.unmatched;

    const constants = [...this.rules.keys(), this.last, Decision.missing].map((decision) => this.output(decision));
    const results = this.seen?.map(({ result }) => result) ?? constants.filter((it): it is Cell => !isComputation(it));
    // With a numeral among them, results get car's conversion unless one of them forbids it.
    const tried = options.type ? results : [...results, "1"];
    const asked = { ...options, blank: isSpreadsheet ? options.blank : undefined };
    this.convert = chooseConversion(tried, asked, invitesConversion(ruleSet)) ?? ((cell) => cell);

    const isTable = ruleSet.origin === "table" || ruleSet.origin === "built-in";
    this.isBigTable = isTable && this.rules.flatMap(({ conditions }) => conditions).length > SMALL_TABLE;
    this.isCutDown = this.isBigTable && this.seen !== undefined && !scope.settings.wholeTable;
    this.arithmetic = new Arithmetic(
      (leaf) => {
        if (leaf.kind === "cell") return reader.number;
        if (!isSpreadsheet) reader.requireNumbers(scope.samples(reader.column), false);
        const without = leaf.of === "rest" ? or(...this.rules.map((rule) => this.testOf(rule))) : undefined;
        return {
          op: "statistic",
          type: "number",
          statistic: leaf,
          of: reader.number,
          without: without && !isNever(without) ? without : undefined,
        };
      },
      isSpreadsheet,
      options.dates === "1904",
    );
  }

  plan(): Calculation {
    const { reader, rules, seen } = this;
    const [ofBlank, ofError] = this.trace([null, NO_MATCH].map((cell) => ({ held: "", cell }))) as [Traced, Traced];
    const tests = rules.map((rule) => this.testOf(rule));
    const keys = this.isCutDown ? [] : this.trace(this.keys());
    const traced = [...keys, ...(seen ?? [])].sort((a, b) => (a.decision >>> 0) - (b.decision >>> 0));
    const tested = [...rules.keys()].filter((index) => !isNever(tests[index]!));

    const ranges = tested.map((index) => ({ when: tests[index]!, then: constant(null) }));
    const isComplete = reader.column.type === "number" && asBands(ranges) !== undefined;
    const decisions = [
      ...tested,
      ...keys.map(({ decision }) => decision),
      ofBlank.decision,
      ...(isComplete ? [] : [this.last]),
    ];
    const stops = this.chooseType(decisions, traced, tested.length > 0) && !isComplete;

    const decisionOf = new Map(
      tested.map((index) => [{ when: tests[index]!, then: this.term(index) } as Branch, index]),
    );
    const branches = [...decisionOf.keys()];
    const staysBlank = isCopy(this.output(ofBlank.decision)) || readsRow(this.term(ofBlank.decision));
    const blankResult = staysBlank ? this.fixed(null) : this.term(ofBlank.decision);
    const orError = !isError(ofError.result) || usesStatistic(this.output(ofError.decision));
    const orDeclared = reader.column.type === "number" && rules.some((rule) => hasTest(rule, "any-missing"));
    const forBlanks = {
      when: { op: "blank", of: reader.subject, orError, orDeclared } as const,
      then: blankResult,
      isForBlanks: !orDeclared,
    };
    branches.splice(
      orDeclared ? tested.filter((index) => index < ofBlank.decision).length : branches.length,
      0,
      forBlanks,
    );

    // Text that is not a number cannot stay in a column of numbers.
    const keepsNumbers =
      !stops &&
      !isComplete &&
      isCopy(this.output(this.last)) &&
      this.term(this.last).type === "number" &&
      reader.holdsText;
    if (keepsNumbers) branches.push({ when: not({ op: "blank", of: reader.number }), then: this.term(this.last) });
    const otherwise = stops || keepsNumbers || isComplete ? undefined : this.term(this.last);

    const probes = traced.map((probe) => ({ ...probe, then: this.resultOf(probe) }));
    reader.protect(probes, blankResult);
    this.context.scope.requireNoErrors(
      reader.column,
      (error) => isBlankTerm(blankResult) || (isMissing(error) && orError),
    );
    const isRight = (then: CodeTerm, probe: Traced, form: Value) => this.gives(then, probe, form);
    const listed = reader.findKeys<Traced & Probe>(
      probes,
      branches,
      otherwise,
      isRight,
      (branch, { decision }) => decisionOf.get(branch) === decision,
    );
    return {
      type: this.type,
      branches: [...listed, ...branches],
      otherwise: otherwise ?? constant(null, this.type),
      stopsOn: stops || keepsNumbers ? reader.column : undefined,
      otherRows: otherRowsOf(this.operation, this.context, this.type),
    };
  }

  /** Sets the result's type, and says whether the code must stop on a value that it has no key or test for. */
  private chooseType(decisions: readonly number[], traced: readonly Traced[], testsNumbers: boolean): boolean {
    const { reader, seen, context, operation } = this;
    const { language } = context.scope;
    const source = reader.column.type;
    const isKept = ({ decision, result }: Traced) =>
      isCopy(this.output(decision)) && isValue(result) && tidy(cellText(result)) !== "";
    const types = decisions.flatMap((decision): ColumnType[] => {
      const output = this.output(decision);
      if (isComputation(output)) return isCopy(output) ? [] : [isDate(output) ? "date" : "number"];
      const result = this.convert(output);
      return isValue(result) ? [typeOfValue(result, language)] : [];
    });
    const keptTypes = traced.filter(isKept).map(({ result }) => typeOfValue(this.convert(result) as Value, language));
    const stays = seen?.some((probe) => probe.decision === this.last && isKept(probe));
    const copies = decisions.some(
      (decision) =>
        isCopy(this.output(decision)) && (decision !== this.last || (stays ?? true)) && decision !== Decision.kept,
    );
    types.push(...(source === "text" ? keptTypes : copies ? [source] : []));
    this.type = resultType(operation, context, types, source, operation.options);

    const hasTextRange = reader.holdsText && this.rules.some((rule) => hasTest(rule, "text-range"));
    if (hasTextRange && !seen) {
      throw new Mistake(
        `${language.name} sorts text in another order than Recoder does, so a range of text needs the data. List the values instead, or use starts().`,
      );
    }
    const testsDates = this.rules.some(({ conditions }) => conditions.flatMap(expressionsIn).some(isDate));
    reader.requireDates(testsDates ? seen : []);
    const misread = testsNumbers && reader.findMisread(seen);
    if (hasTextRange || misread || this.isCutDown) return true;
    if (this.last === Decision.unmatched && (context.step.kind === "codes" || operation.options.unmatched === "error"))
      return true;
    if (!isCopy(this.output(this.last))) return false;
    if (reader.holdsText && (operation.ruleSet.keepsOnly ?? "string") !== "string") return true;
    const { type } = operation.options;
    if (type === "logical" || this.type === "logical") return true;
    if (this.type === source || this.type === "any" || (type && type !== "keep" && type !== "same")) return false;
    return !(stays ?? (type !== "same" && (source !== "text" || testsNumbers))) || this.type === "date";
  }

  private testOf({ conditions }: Rule) {
    // A big table's numbers are looked up with its other keys.
    const general =
      this.isCutDown || (this.isBigTable && this.reader.holdsText) ? conditions.filter(isTest) : conditions;
    return this.arithmetic.tests(general, this.reader);
  }

  private keys(): (Sample & { isListed: boolean })[] {
    const { reader, rules, seen } = this;
    const named = rules
      .flatMap(({ conditions }) => conditions)
      .filter((key): key is Value => key !== null && !isTest(key));
    const logicals = this.operation.options.type === "logical" ? [1, 0, true, false] : [];
    const hasExtended =
      reader.column.type === "text" && !seen && rules.some((rule) => hasTest(rule, "any-missing", "nonmissing"));
    return reader
      .keySamples([...named, ...logicals, ...(hasExtended ? EXTENDED_MISSING : [])], seen)
      .map((key) => ({ ...key, isListed: typeof key.cell !== "number" }));
  }

  private trace<Own extends Sample>(samples: readonly Own[]): (Own & Traced)[] {
    const { decisions, results } = this.recoder.trace(
      samples.map(({ cell }) => cell),
      this.operation.fallbacks,
    );
    return samples.map((sample, index) => ({ ...sample, decision: decisions[index]!, result: results[index]! }));
  }

  /** What a decision gives, as the rules have it. */
  private output(decision: number): Expression {
    const { ruleSet, options, fallbacks } = this.operation;
    if (decision >= 0) return this.recoder.rules[decision]!.output;
    if (decision === Decision.default) return ruleSet.default ?? fallbacks.default ?? null;
    if (decision === Decision.missing) return ruleSet.missing ?? fallbacks.missing ?? null;
    if (decision === Decision.tie || (decision === Decision.unmatched && options.unmatched === "error"))
      return NO_MATCH;
    const isOtherType = !this.reader.holdsText && (ruleSet.keepsOnly ?? "number") !== "number";
    return ruleSet.blanksUnmatched || isOtherType ? null : THE_CELL;
  }

  /** The same object every time. */
  private term(decision: number): CodeTerm {
    if (!this.terms.has(decision)) this.terms.set(decision, this.translate(this.output(decision)));
    return this.terms.get(decision)!;
  }

  private translate(output: Expression): CodeTerm {
    const { reader, type } = this;
    const asked = this.operation.options.type;
    if (isDate(output) && (type === "date" || (type === "any" && !asked))) return { op: "date", type, iso: output.iso };
    if (!isComputation(output) || !involves(output, ({ kind }) => !["operation", "call", "date"].includes(kind))) {
      return this.fixed(evaluate(output, null, NO_STATISTICS));
    }
    if (asked === "logical" || type === "logical") {
      if (isCopy(output)) return this.fixed(NO_MATCH);
      throw new Mistake("Arithmetic with type=logical cannot be exported. Write a condition that gives TRUE or FALSE.");
    }
    const wantsNumber = type === "number" || asked === "number" || asked === "integer";
    const term = isCopy(output) && !wantsNumber ? reader.value : this.arithmetic.term(output);
    if (asked === "integer") return call("truncate", settled(term));
    return type === "any" && asked === "text" ? call("toText", term) : asType(term, type);
  }

  private fixed(cell: Cell): CodeTerm {
    return asType(constant(this.convert(cell)), this.type);
  }

  /** The rule's own result if the code can work it out for this value, and otherwise the value that Recoder gives. */
  private resultOf(probe: Traced): CodeTerm {
    const own = this.term(probe.decision);
    const isOwn =
      own.op !== "value" &&
      (!isCopy(this.output(probe.decision)) || (this.type === this.reader.column.type && this.reader.holdsText));
    return isOwn && this.reader.forms(probe.held).every((form) => this.gives(own, probe, form))
      ? own
      : this.fixed(probe.result);
  }

  /** Whether the code, working out this term for the value, comes to Recoder's result. */
  private gives(then: CodeTerm, probe: Traced, form: Value): boolean {
    const { reader } = this;
    const { cell, decision, held, result } = probe;
    const wanted = this.fixed(result);
    const isSpace = typeof result === "string" && tidy(result) === "";
    if (then.op === "value")
      return sameTerm(then, wanted) || (isSpace && (isBlankTerm(then) || sameTerm(then, this.fixed(null))));
    const output = this.output([...this.terms].find(([, term]) => term === then)![0]);
    const [number, meant] = [reader.numberIn(form), numberIn(cell, this.operation.options.decimal)];
    const readsNumber =
      number === meant ||
      (typeof cell === "number" && held === cellText(cell) && number !== undefined && !Number.isNaN(number));
    if (!isCopy(output))
      return (
        output === this.output(decision) &&
        (!readsRow(then) || (readsNumber && (number !== undefined || !/\d|true|false/.test(String(form)))))
      );
    if (result === null) return form === "";
    if (then.type === "number" && reader.holdsText)
      return isCopy(this.output(decision)) && readsNumber && number !== undefined;
    if (!isCopy(this.output(decision))) return then.op === "column" && sameTerm(constant(held), wanted);
    // Languages differ in how they write very small and very large numbers.
    if (typeof held === "number")
      return (
        then.type !== "text" ||
        (Number(held.toFixed(9)) === held && Math.abs(held) < 1e15 && (held === 0 || Math.abs(held) >= 1e-4))
      );
    return then.op === "call" || sameCell(this.convert(result), cell) || this.type === "text";
  }
}
