import { isError, type Cell } from "../../cells/cell";

import { tidy } from "../../cells/tidy";
import { Mistake } from "../../mistake";
import { NO_OPTIONS } from "../../options";
import { isCatchAll } from "../../rules/rule";
import { chooseConversion, invitesConversion } from "../../verbs/convert";
import { Decision } from "../../verbs/decision";
import { compileRules, Recoder } from "../../verbs/recode";
import { finish, type Frame, type Pausing } from "../frame";
import { describeResults } from "../labels";
import type { BoundStep, RecodeOperation } from "../program";
import type { Addition, CodesStep, RecodeStep } from "../step";
import { openCodebook, readSource, withAdditions } from "../step-rules";
import {
  bindColumns,
  numbersIn,
  sameTypeCheck,
  type BindContext,
  type Kind,
  type Outcome,
  type RunContext,
} from "./kind";

const VALUES_BETWEEN_PAUSES = 8192;

export const RECODE: Kind<RecodeStep, RecodeOperation> = {
  bind: bindRecode,
  start(_, operations, context) {
    const running = new RunningRules(operations, context);
    return (operation, frame) => running.outcome(operation, frame);
  },
};

export function bindRecode(step: RecodeStep | CodesStep, { binder, options, variables }: BindContext): BoundStep {
  const { source, additions = [] } = step;
  const fallbacks = { default: step.default, missing: step.missing };
  const codebook = openCodebook(source, { options, variables });
  const sharedRules = codebook ? undefined : readSource(source, { options, variables, columns: binder.columnList() });
  const compile = (variable: string | undefined, own: readonly Addition[]): Recoder => {
    const ruleSet = withAdditions(sharedRules ?? codebook!.rulesOf(variable!), own);
    const recoder = compileRules(ruleSet, variable ? { ...options, variable } : options);
    // With no values, this only finds a default that is given twice.
    recoder.trace([], fallbacks);
    return recoder;
  };
  const common = additions.filter(({ column }) => column === undefined);
  // Rules with a mistake are reported even where there is no column to use them on.
  const shared = codebook ? undefined : compile(undefined, common);
  const hasWhere = Boolean(step.where?.trim() || sharedRules?.where);
  const keepsOthers = hasWhere && !(step.otherRows ?? sharedRules?.where?.otherRows);
  const references = new Map<string, string>();
  const renamedVariables = new Map<string, string>();
  const gaps: { header: string; message: string }[] = [];

  const bound = bindColumns(step, binder, (input, column) => {
    const own = codebook?.variableFor(column.variable === undefined ? input : { name: column.variable });
    const variable = own ?? codebook?.variableFor({ name: column.header });
    if (variable !== own) renamedVariables.set(binder.referenceTo(input), variable!);
    if (codebook && variable === undefined) {
      return void gaps.push({ header: column.header, message: codebook.describeGap(input) });
    }
    references.set(column.header, binder.referenceTo(input));
    const added = additions.filter((it) => (it.column ?? column.header) === column.header);
    const recoder = shared && added.length === common.length ? shared : compile(variable, added);
    const facts = describeResults(input, { recoder, fallbacks, keepsOthers }, step.kind === "codes");
    const outputs = [
      binder.add(step, [input], { ...column, question: column.question ?? recoder.ruleSet.question }, facts),
    ];
    return {
      kind: "recode",
      inputs: [input],
      outputs,
      ruleSet: recoder.ruleSet,
      options: recoder.options,
      fallbacks,
      recoder,
    };
  });
  if (gaps.length > 0 && bound.operations.length === 0) throw new Mistake(gaps[0]!.message);
  for (const gap of gaps) binder.report({ code: "not-in-codebook", ...gap });
  const moved = step.additions?.map((it) =>
    it.column === undefined ? it : { ...it, column: references.get(it.column) ?? it.column },
  );
  const columns = bound.step.columns.map((it) => ({ ...it, variable: renamedVariables.get(it.header) ?? it.variable }));
  return { ...bound, step: { ...bound.step, columns, additions: moved } };
}

/** A step's rules at work on its columns, with what they need to know of each whole column. */
export class RunningRules {
  private readonly recoders = new Map<RecodeOperation, Recoder>();
  private readonly typeChecks = new Map<RecodeOperation, ReturnType<typeof sameTypeCheck>>();
  /** The columns whose results are all numbers or spell them, once a batch has needed to know. */
  private converted?: Set<RecodeOperation>;

  constructor(
    private readonly operations: readonly RecodeOperation[],
    private readonly context: RunContext,
  ) {}

  /** Finds the statistics of the operation's column, if its rules use any. */
  *prepare(operation: RecodeOperation): Pausing<void> {
    if (this.recoders.has(operation)) return;
    this.typeChecks.set(operation, sameTypeCheck());
    const { ruleSet, options, recoder: bound } = operation;
    // Car's conversion depends on all the results, so it is not left to each batch.
    const recoder = new Recoder(ruleSet, { ...options, type: options.type ?? "keep" }, undefined, bound.matcher);
    const numbers = recoder.readsColumn && (yield* numbersIn(operation.inputs[0]!.id, this.context.scan));
    this.recoders.set(operation, numbers ? recoder.forColumn(numbers) : recoder);
  }

  *outcome(operation: RecodeOperation, frame: Frame): Pausing<Outcome> {
    yield* this.prepare(operation);
    const outcome = yield* this.trace(operation, frame);
    const [results = []] = outcome.results;
    if (operation.options.type === "same") this.typeChecks.get(operation)!(results);
    const convert = mayConvert(operation) && chooseConversion(results, NO_OPTIONS, true);
    if (!convert) return outcome;
    this.converted ??= yield* this.findConverted();
    return this.converted.has(operation) ? { ...outcome, results: [results.map(convert)] } : outcome;
  }

  /** The outcome before car's conversion. The operation must be prepared. */
  *trace(operation: RecodeOperation, frame: Frame): Pausing<Outcome> {
    const recoder = this.recoders.get(operation)!;
    const { values, places } = frame.distinct(operation.inputs[0]!);
    const results: Cell[] = [];
    const decisions = new Int32Array(values.length);
    for (let start = 0; start < values.length; start += VALUES_BETWEEN_PAUSES) {
      if (start > 0) yield;
      const piece = recoder.trace(values.slice(start, start + VALUES_BETWEEN_PAUSES), operation.fallbacks);
      results.push(...piece.results);
      decisions.set(piece.decisions, start);
    }
    function isUnnamed(place: number): boolean {
      const [value, decision] = [values[place]!, decisions[place]!];
      if (decision < 0) return decision !== Decision.kept && decision !== Decision.missing;
      if (!isCatchAll(recoder.rules[decision]!) || value === null || isError(value)) return false;
      return recoder.matcher.match(value) !== decision && (typeof value !== "string" || tidy(value) !== "");
    }
    return { values, places, results: [results], decisions, isUnnamed };
  }

  private *findConverted(): Pausing<Set<RecodeOperation>> {
    const candidates = new Set(this.operations.filter(mayConvert));
    for (const operation of candidates) yield* this.prepare(operation);
    yield* this.context.scan((frame) => {
      for (const operation of candidates) {
        // With a numeral among them, results get no conversion only if one of them forbids it.
        const results = [...finish(this.trace(operation, frame)).results[0]!, "1"];
        if (!chooseConversion(results, NO_OPTIONS, true)) candidates.delete(operation);
      }
    });
    return candidates;
  }
}

const mayConvert = ({ ruleSet, options }: RecodeOperation): boolean =>
  options.type === undefined && invitesConversion(ruleSet);
