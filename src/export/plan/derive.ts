import { CellError, NOT_AVAILABLE, type Cell } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import {
  evaluate,
  isComputation,
  isDate,
  NO_STATISTICS,
  showLabels,
  type CaseSet,
  type Expression,
} from "../../engine/rules";
import type { DeriveOperation, RecodeOperation } from "../../engine/steps";
import { convertResults } from "../../engine/verbs";
import { settled } from "./arithmetic";
import { columnOf, Conditions } from "./conditions";
import { isConstant } from "./decisions";
import type { Calculation } from "./plan";
import { otherRowsOf, resultType, type StepContext } from "./result";
import { isValue, typeOfValue } from "./storage";
import { asType, call, constant, isAlways, isNever, type CodeTerm, type TermType } from "./terms";

/** A pasted `ifelse` or `case_when` that is more than simple rules. Its one column has no index. */
export function casesOf({ ruleSet: { rules } }: RecodeOperation): CaseSet | undefined {
  const output = rules.length === 1 ? rules[0]!.output : null;
  return isComputation(output) && output.kind === "cases" ? output : undefined;
}

export function planDerive(
  operation: DeriveOperation | RecodeOperation,
  { rules: written }: CaseSet,
  context: StepContext,
): Calculation {
  const { scope } = context;
  const { options, inputs } = operation;
  const { isSpreadsheet } = scope.language;
  const conditions = new Conditions(scope, inputs, options);
  const rules = options.show === "labels" ? showLabels(written) : written;
  const leftOver = options.unmatched === "error" ? new CellError(NOT_AVAILABLE) : null;
  const convert = (cell: Cell) =>
    convertResults([cell], { ...options, blank: isSpreadsheet ? options.blank : undefined })[0]!;

  function translate(output: Expression): CodeTerm {
    const asked = options.type === "keep" || options.type === "same" ? undefined : options.type;
    if (isDate(output) && !asked) return { op: "date", type: "date", iso: output.iso };
    if (isConstant(output)) {
      const value = convert(evaluate(output, null, NO_STATISTICS));
      return constant(value, isValue(value) ? typeOfValue(value, scope.language) : "any");
    }
    if (asked === "logical")
      throw new Mistake("A column or arithmetic with type=logical cannot be exported. Give TRUE or FALSE.");
    const index = columnOf(output);
    const term =
      index !== undefined && (!asked || asked === "text")
        ? conditions.reader(index).value
        : conditions.arithmetic.term(output);
    return asked === "integer"
      ? call("truncate", settled(term))
      : asked === "text" && isSpreadsheet
        ? call("toText", term)
        : term;
  }

  const all = rules.flatMap(({ when, output }) => {
    const { yes, fails } = conditions.translate(when);
    return [
      { when: fails, then: constant(null, "any") },
      { when: yes, then: translate(output) },
    ];
  });
  const end = all.findIndex(({ when }) => isAlways(when));
  const branches = all.slice(0, end < 0 ? undefined : end).filter(({ when }) => !isNever(when));
  const otherwise =
    all[end]?.then ??
    translate(operation.kind === "recode" ? null : operation.default === undefined ? leftOver : operation.default);
  const types = [...branches.map(({ then }) => then), otherwise].flatMap(({ type }): TermType[] =>
    type === "any" ? [] : [type],
  );
  const type = resultType(operation, context, types, "number", options);
  return {
    type,
    branches: branches.map(({ when, then }) => ({ when, then: asType(then, type) })),
    otherwise: asType(otherwise, type),
    otherRows: otherRowsOf(operation, context, type),
  };
}
