import { CellError, INVALID_VALUE, isMissing, NOT_AVAILABLE } from "../../engine/cells";
import type { ScoreOperation } from "../../engine/steps";
import { defaultMinimum } from "../../engine/verbs";
import type { Branch, Calculation } from "./plan";
import { ValueReader } from "./reader";
import { otherRowsOf, resultType, type StepContext } from "./result";
import {
  among,
  and,
  asType,
  blank,
  compare,
  constant,
  isNever,
  NEVER,
  not,
  operation as calculate,
  or,
  type CodeTerm,
  type CodeTest,
} from "./terms";

export function planScore(operation: ScoreOperation, context: StepContext): Calculation {
  const { scope } = context;
  const { inputs, settings } = operation;
  const { how = "mean", minimum = defaultMinimum(how, inputs.length), reversed, low, high } = settings;
  const type = resultType(operation, context, ["number"], "number");
  const readers = inputs.map((input) => new ValueReader(scope.read(input), scope.language, settings, false, false));

  const holdsText = readers.map((reader): CodeTest => {
    const samples = scope.samples(reader.column, context.rows);
    scope.requireNoErrors(reader.column, isMissing);
    reader.requireNumbers(samples, true);
    reader.protect(
      (samples ?? []).map((sample) => ({ ...sample, then: constant(0) })),
      constant(null),
    );
    if (!reader.holdsText) return NEVER;
    const codes = (reader.column.bound.missingCodes ?? []).filter((code) => typeof code === "string");
    return and(
      not(blank(reader.subject)),
      { op: "blank", of: reader.number },
      not(
        among(
          reader.text,
          codes.flatMap((code) => reader.forms(code)),
        ),
        true,
      ),
    );
  });
  const items = readers.map(({ number, column }, index) => {
    const codes = (column.bound.missingCodes ?? []).filter((code) => typeof code === "number");
    const answer: CodeTerm = codes.length > 0 ? { op: "without", type: "number", of: number, codes } : number;
    return { answer, value: reversed?.includes(index + 1) ? calculate(constant(low! + high!), "-", answer) : answer };
  });
  const row = (what: "mean" | "sum" | "count"): CodeTerm => ({ op: "row", type: "number", how: what, items });
  const fewest = how === "mean" ? Math.max(minimum, 1) : minimum;
  const fail = (when: CodeTest, code?: string): Branch => ({
    when,
    then: asType(constant(code ? new CellError(code) : null), type),
  });
  const branches = [
    fail(or(...holdsText), INVALID_VALUE),
    fail(low === undefined && high === undefined ? NEVER : { op: "outside", items, low, high }, NOT_AVAILABLE),
    fail(fewest > 0 ? compare(row("count"), "<", constant(fewest)) : NEVER),
  ];
  return {
    type,
    branches: branches.filter(({ when }) => !isNever(when)),
    otherwise: asType(row(how === "answered" ? "count" : how), type),
    otherRows: otherRowsOf(operation, context, type),
  };
}
