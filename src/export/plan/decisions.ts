import {
  CellError,
  cellText,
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
  involves,
  isCatchAll,
  isComputation,
  isDate,
  liveRules,
  NO_STATISTICS,
  THE_CELL,
  type Expression,
  type Rule,
} from "../../engine/rules";
import type { RecodeOperation } from "../../engine/steps";
import { chooseConversion, compileRules, Decision, invitesConversion, type Recoder } from "../../engine/verbs";
import { settled, type Arithmetic } from "./arithmetic";
import type { Sample } from "./plan";
import type { ValueReader } from "./reader";
import type { StepContext } from "./result";
import { asType, call, constant, isBlankTerm, readsRow, sameTerm, type CodeTerm, type TermType } from "./terms";

export const NO_MATCH = new CellError(NOT_AVAILABLE);

/** What Recoder makes of a value. */
export interface Traced extends Sample {
  readonly decision: number;
  readonly result: Cell;
}

export const isCopy = (output: Expression): boolean => isComputation(output) && output.kind === "cell";
export const isSpace = (cell: Cell): boolean => typeof cell === "string" && tidy(cell) === "";

/** Whether the output is the same for every row, and for any data. */
export const isConstant = (output: Expression): boolean =>
  !involves(output, ({ kind }) => !["operation", "call", "date"].includes(kind));

/** The engine's decisions for a recode, and what each of them gives. */
export class Decisions {
  readonly rules: readonly Rule[];
  /** The values in the data, if that is at hand. */
  readonly seen?: Traced[];
  /** The decision for a value that no rule names. */
  readonly last: number;
  /** What the options and car's conversion do to a result. */
  readonly convert: (cell: Cell) => Cell;
  private readonly recoder: Recoder;

  constructor(
    readonly operation: RecodeOperation,
    { scope, rows }: StepContext,
    readonly reader: ValueReader,
  ) {
    const { ruleSet, options, fallbacks, inputs } = operation;
    const unconverted = compileRules(ruleSet, { ...options, type: "keep", blank: undefined });
    this.recoder = unconverted.forValues(scope.cells(inputs[0]!) ?? []);
    this.rules = liveRules(this.recoder.rules);
    const samples = scope.samples(reader.column, rows);
    this.seen = samples && this.trace(samples);
    const catchAll = this.rules.findIndex(isCatchAll);
    const hasDefault = fallbacks.default !== undefined || ruleSet.default !== undefined;
    this.last = catchAll >= 0 ? catchAll : hasDefault ? Decision.default : Decision.unmatched;

    const outputs = [...this.rules.keys(), this.last, Decision.missing].map((decision) => this.output(decision));
    const results = this.seen?.map(({ result }) => result) ?? outputs.filter((it): it is Cell => !isComputation(it));
    // With a numeral among them, results get car's conversion unless one of them forbids it.
    const tried = options.type ? results : [...results, "1"];
    const asked = { ...options, blank: scope.language.isSpreadsheet ? options.blank : undefined };
    this.convert = chooseConversion(tried, asked, invitesConversion(ruleSet)) ?? ((cell) => cell);
  }

  trace<Own extends Sample>(samples: readonly Own[]): (Own & Traced)[] {
    const cells = samples.map(({ cell }) => cell);
    const { decisions, results } = this.recoder.trace(cells, this.operation.fallbacks);
    return samples.map((sample, index) => ({ ...sample, decision: decisions[index]!, result: results[index]! }));
  }

  /** What a decision gives, as the rules have it. */
  output(decision: number): Expression {
    const { ruleSet, options, fallbacks } = this.operation;
    if (decision >= 0) return this.recoder.rules[decision]!.output;
    if (decision === Decision.default) return ruleSet.default ?? fallbacks.default ?? null;
    if (decision === Decision.missing) return ruleSet.missing ?? fallbacks.missing ?? null;
    const isError = decision === Decision.tie || (decision === Decision.unmatched && options.unmatched === "error");
    const isOtherType = !this.reader.holdsText && (ruleSet.keepsOnly ?? "number") !== "number";
    return isError ? NO_MATCH : ruleSet.blanksUnmatched || isOtherType ? null : THE_CELL;
  }

  keeps(decision: number): boolean {
    return isCopy(this.output(decision));
  }
}

/** The same results as terms, for a column of one type. */
export class ResultTerms {
  private readonly terms = new Map<number, CodeTerm>();
  private readonly outputs = new Map<CodeTerm, Expression>();

  constructor(
    private readonly decisions: Decisions,
    private readonly arithmetic: Arithmetic,
    private readonly type: TermType,
  ) {}

  /** The same object every time. */
  of(decision: number): CodeTerm {
    if (!this.terms.has(decision)) {
      const output = this.decisions.output(decision);
      this.terms.set(decision, this.translate(output));
      this.outputs.set(this.terms.get(decision)!, output);
    }
    return this.terms.get(decision)!;
  }

  fixed(cell: Cell): CodeTerm {
    return asType(constant(this.decisions.convert(cell)), this.type);
  }

  /** The rule's own result if the code can work it out for this value, and otherwise the value that Recoder gives. */
  forKey(traced: Traced): CodeTerm {
    const { reader } = this.decisions;
    const own = this.of(traced.decision);
    const staysText = this.type === reader.column.type && reader.holdsText;
    const isWorkedOut = own.op !== "value" && (staysText || !this.decisions.keeps(traced.decision));
    const isRight = isWorkedOut && reader.forms(traced.held).every((form) => this.gives(own, traced, form));
    return isRight ? own : this.fixed(traced.result);
  }

  /** Whether the code, working out this term for the value, comes to Recoder's result. */
  gives(term: CodeTerm, { cell, decision, held, result }: Traced, form: Value): boolean {
    const { decisions } = this;
    const { reader, operation } = decisions;
    if (term.op === "value") {
      return (
        sameTerm(term, this.fixed(result)) ||
        (isSpace(result) && (isBlankTerm(term) || sameTerm(term, this.fixed(null))))
      );
    }
    const [output, number] = [this.outputs.get(term)!, reader.numberIn(form)];
    const isOwnSpelling = typeof cell === "number" && held === cellText(cell) && Number.isFinite(number);
    const readsSame = isOwnSpelling || number === numberIn(cell, operation.options.decimal);
    if (!isCopy(output)) {
      // Excel calculates with more kinds of text than Recoder does.
      const isSafe = readsSame && (number !== undefined || !/\d|true|false/.test(String(form)));
      return output === decisions.output(decision) && (isSafe || !readsRow(term));
    }
    if (result === null) return form === "";
    if (term.type === "number" && reader.holdsText)
      return decisions.keeps(decision) && readsSame && number !== undefined;
    if (!decisions.keeps(decision)) return term.op === "column" && sameTerm(constant(held), this.fixed(result));
    if (typeof held === "number") return term.type !== "text" || isWrittenAlike(held);
    return term.op === "call" || this.type === "text" || sameCell(decisions.convert(result), cell);
  }

  private translate(output: Expression): CodeTerm {
    const { type, arithmetic } = this;
    const { reader, operation } = this.decisions;
    const asked = operation.options.type;
    if (isDate(output) && (type === "date" || (type === "any" && !asked))) return { op: "date", type, iso: output.iso };
    if (isConstant(output)) return this.fixed(evaluate(output, null, NO_STATISTICS));
    if (asked === "logical" || type === "logical") {
      if (isCopy(output)) return this.fixed(NO_MATCH);
      throw new Mistake("Arithmetic with type=logical cannot be exported. Write a condition that gives TRUE or FALSE.");
    }
    const wantsNumber = type === "number" || asked === "number" || asked === "integer";
    const term = isCopy(output) && !wantsNumber ? reader.value : arithmetic.term(output);
    if (asked === "integer") return call("truncate", settled(term));
    return type === "any" && asked === "text" ? call("toText", term) : asType(term, type);
  }
}

/** Languages differ in how they write very small, very large and very long numbers. */
function isWrittenAlike(number: number): boolean {
  return number === 0 || (Number(number.toFixed(9)) === number && Math.abs(number) >= 1e-4 && Math.abs(number) < 1e15);
}
