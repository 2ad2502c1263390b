import { CellError, INVALID_VALUE, NOT_AVAILABLE, plainNumber, tidy, type Cell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import type { Options } from "../../engine/options";
import {
  evaluate,
  finite,
  isComputation,
  isDate,
  liveRules,
  Summary,
  THE_CELL,
  usesStatistic,
  type Expression,
} from "../../engine/rules";
import { chooseConversion, Decision, invitesConversion, type Recoder } from "../../engine/verbs";
import { isCopy, readsCell, type Kind, type Result, type Source, type Traits } from "./plan";
import { isMissingCode, isValue, kindOf, type Job } from "./source";

const NO_NUMBERS = new Summary(new Float64Array());
const NO_RULE_TAKES_IT = new CellError(NOT_AVAILABLE);
export const NOT_CONVERTIBLE = new CellError(INVALID_VALUE);

const KIND_BY_TYPE: Partial<Record<NonNullable<Options["type"]>, Kind>> = {
  number: "number",
  integer: "number",
  text: "text",
  logical: "logical",
};

/** What each of the engine's decisions gives, with the options and car's conversion applied. */
export class Outputs {
  /** The decision for a value that no rule names. */
  readonly lastDecision: number;
  private readonly byOptions: (cell: Cell) => Cell;
  private readonly convertsLikeCar: boolean;
  private readonly known = new Map<number, Expression>();

  /** `results` are the engine's for the data at hand. */
  constructor(
    private readonly job: Job,
    private readonly recoder: Recoder,
    private readonly source: Source,
    private readonly traits: Traits,
    private readonly results?: readonly Cell[],
  ) {
    const { options, ruleSet, matcher, rules } = recoder;
    const catchAll = Math.min(matcher.catalogue.else, matcher.catalogue.nonmissing);
    const hasDefault = job.default !== undefined || ruleSet.default !== undefined;
    this.lastDecision = catchAll < rules.length ? catchAll : hasDefault ? Decision.default : Decision.unmatched;
    const blank = traits.isSpreadsheet ? options.blank : undefined;
    this.byOptions = chooseConversion([], { ...options, blank }) ?? ((cell) => cell);
    const decisions = [...liveRules(rules).keys(), this.lastDecision, Decision.missing];
    this.convertsLikeCar =
      options.type === undefined &&
      invitesConversion(ruleSet) &&
      (results ?? decisions.map((decision) => this.written(decision))).every(passesForNumber);
  }

  convert(cell: Cell): Cell {
    return this.byOptions(this.convertsLikeCar && typeof cell === "string" ? (plainNumber(cell) ?? cell) : cell);
  }

  /** The same object every time. */
  of(decision: number): Expression {
    if (!this.known.has(decision)) this.known.set(decision, this.simplify(this.written(decision)));
    return this.known.get(decision)!;
  }

  /** For a blank or `#N/A`, which arithmetic leaves as it is. */
  ofMissing(cell: Cell, decision: number): Expression {
    const isKept = decision === Decision.kept || readsCell(this.written(decision));
    return isKept ? this.convert(cell) : this.of(decision);
  }

  /** As the rules have it, before any conversion. */
  private written(decision: number): Expression {
    const { rules, ruleSet, options } = this.recoder;
    if (decision >= 0) return rules[decision]!.output;
    if (decision === Decision.default) return ruleSet.default ?? this.job.default ?? null;
    if (decision === Decision.missing) return ruleSet.missing ?? this.job.missing ?? null;
    if (decision === Decision.tie) return NO_RULE_TAKES_IT;
    if (decision === Decision.unmatched && options.unmatched === "error") return NO_RULE_TAKES_IT;
    return ruleSet.blanksUnmatched ? null : THE_CELL;
  }

  /** The one kind of column that can hold all these outputs. */
  describeResult(outputs: readonly Expression[]): Result {
    const { type } = this.recoder.options;
    const plain = { truncates: type === "integer", narrows: false, dropsText: false };
    const asked = type && KIND_BY_TYPE[type];
    if (asked) return { ...plain, kind: asked };

    const given = new Set(outputs.flatMap((output) => this.kindGiven(output)));
    const copies = outputs.some(isCopy);
    const givesOnlyNumbers = given.size === 0 ? this.source.flattened : given.size === 1 && given.has("number");
    if (copies && this.source.kind === "text" && givesOnlyNumbers) {
      if (this.traits.narrows && type !== "same") return { ...plain, kind: "text", narrows: true };
      const keepsNoText = this.results?.every((result) => !isValue(result) || isNumberOrSpace(result));
      if (keepsNoText) return { ...plain, kind: "number", dropsText: true };
    }

    const kinds = new Set(copies ? [...given, this.source.kind] : given);
    if (kinds.has("date") && kinds.has("number")) kinds.delete("date");
    if (type === "same" && !this.results && (kinds.size > 1 || kinds.has("mixed"))) {
      throw new Mistake(
        `With type=same, whether these rules are a mistake depends on the data, and ${this.traits.name} ` +
          "would not check. Add a default of the same type as the outputs, or leave the option out.",
      );
    }
    const [only = "number"] = kinds;
    return { ...plain, kind: kinds.size <= 1 ? only : this.traits.mixesTypes ? "mixed" : "text" };
  }

  private kindGiven(output: Expression): Kind[] {
    if (isCopy(output)) return [];
    if (isComputation(output)) return [isDate(output) && !this.traits.isSpreadsheet ? "date" : "number"];
    if (!isValue(output)) return [];
    return [this.traits.hasMissingCodes && isMissingCode(output) ? "number" : kindOf(output)];
  }

  private simplify(output: Expression): Expression {
    const { type } = this.recoder.options;
    const isConverted = type !== undefined && type in KIND_BY_TYPE;
    if (!isComputation(output)) return this.convert(typeof output === "number" ? finite(output) : output);
    const isLogical = this.source.kind === "logical";
    if (!readsCell(output) && (isLogical || !usesStatistic(output)) && (isConverted || !isDate(output))) {
      return this.convert(evaluate(output, null, (statistic) => NO_NUMBERS.get(statistic)));
    }
    // The few values that can become TRUE or FALSE are made keys.
    if (isCopy(output) && type === "logical") return NOT_CONVERTIBLE;
    return isLogical && readsCell(output) && !isCopy(output) ? NOT_CONVERTIBLE : output;
  }
}

function isNumberOrSpace(value: Expression): boolean {
  return typeof value === "number" || (typeof value === "string" && tidy(value) === "");
}

function passesForNumber(output: Expression): boolean {
  if (typeof output === "string") return plainNumber(output) !== undefined || isNumberOrSpace(output);
  return typeof output !== "boolean";
}
