import { quoteCell, tidy } from "../../engine/cells";
import type { Options } from "../../engine/options";
import type { Operation, Step, Where } from "../../engine/steps";
import type { PlanScope } from "./scope";
import { commonType, isValue, typeOfValue } from "./storage";
import { asType, columnTerm, constant, type CodeTerm, type TermType } from "./terms";

/** What every kind of step is planned with. */
export interface StepContext {
  readonly scope: PlanScope;
  readonly step: Step;
  readonly where?: Where;
  /** 1 for each row that meets the step's condition, if it has one and the data is at hand. */
  readonly rows?: Uint8Array;
}

const ASKED: Partial<Record<NonNullable<Options["type"]>, TermType>> = {
  number: "number",
  integer: "number",
  text: "text",
  logical: "logical",
};

/** The column whose values stay in the rows that do not meet the step's condition. */
function keptColumn({ inputs, kind }: Operation, { scope, where }: StepContext) {
  return where && !where.otherRows && (kind === "recode" || kind === "label") ? scope.read(inputs[0]!) : undefined;
}

/** The one type that can hold results of these types, and the values that stay. */
export function resultType(
  operation: Operation,
  context: StepContext,
  types: readonly TermType[],
  byDefault: TermType,
  options: Options = {},
): TermType {
  const { scope, rows } = context;
  if (scope.language.isSpreadsheet) return "any";
  const asked = options.type && ASKED[options.type];
  const kept = keptColumn(operation, context);
  const staying =
    kept?.type === "text" && rows
      ? scope.samples(
          kept,
          rows.map((isMet) => 1 - isMet),
        )
      : undefined;
  const keptTypes = staying?.flatMap(({ cell }) =>
    isValue(cell) && tidy(String(cell)) !== ""
      ? [typeof cell === "number" ? typeOfValue(cell, scope.language) : ("text" as const)]
      : [],
  );
  const all = [...(asked ? [asked] : types), ...(keptTypes ?? (kept ? [kept.type] : []))];
  const type = commonType(all) ?? byDefault;
  if (type === "text" && all.some((other) => other !== "text")) {
    scope.notes.add(
      `${quoteCell(operation.outputs[0]!.name)} mixes text with other values, so the code makes it all text.`,
    );
  }
  return type;
}

export function otherRowsOf(operation: Operation, context: StepContext, type: TermType): CodeTerm | undefined {
  if (!context.where) return undefined;
  const kept = keptColumn(operation, context);
  return asType(kept ? columnTerm(kept) : constant(null), type);
}
