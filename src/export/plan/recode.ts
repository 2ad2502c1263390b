import { isError, isMissing, numberIn, type Value } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import {
  expressionsIn,
  EXTENDED_MISSING,
  hasTest,
  isComputation,
  isDate,
  isTest,
  usesStatistic,
} from "../../engine/rules";
import type { RecodeOperation } from "../../engine/steps";
import { Decision } from "../../engine/verbs";
import { Arithmetic } from "./arithmetic";
import { Decisions, isCopy, isSpace, NO_MATCH, ResultTerms, type Traced } from "./decisions";
import type { Branch, Calculation } from "./plan";
import { ValueReader } from "./reader";
import { otherRowsOf, resultType, type StepContext } from "./result";
import { asBands } from "./shapes";
import { isValue, typeOfValue } from "./storage";
import { among, constant, isBlankTerm, isNever, NEVER, not, or, readsRow, type CodeTest, type TermType } from "./terms";

/** A table with more keys than this is cut down to those that the data has. */
const SMALL_TABLE = 25;

/**
 * Ranges and patterns carry over as they are. For all else the engine is asked about each key and each value in the
 * data, and its answers become keys, so that its tidying and its order of matching are not written twice.
 */
export function planRecode(operation: RecodeOperation, context: StepContext): Calculation {
  const { scope, step } = context;
  const column = scope.read(operation.inputs[0]!);
  if (step.kind === "codes" && operation.ruleSet.rules.length === 0 && !scope.cells(column.bound)) {
    throw new Mistake("The codes depend on the values in the data. Export with the data.");
  }
  return ValueReader.plan(column, scope.language, operation.options, true, (reader) =>
    plan(new Decisions(operation, context, reader), context),
  );
}

function plan(decisions: Decisions, context: StepContext): Calculation {
  const { operation, reader, rules, seen, last } = decisions;
  const { scope } = context;
  const isTable = operation.ruleSet.origin === "table" || operation.ruleSet.origin === "built-in";
  const isBigTable = isTable && rules.flatMap(({ conditions }) => conditions).length > SMALL_TABLE;
  const isCutDown = isBigTable && seen !== undefined && !scope.settings.wholeTable;

  const arithmetic = new Arithmetic(scope.language, operation.options, (leaf) => {
    if (leaf.kind === "cell") return reader.number;
    if (!scope.language.isSpreadsheet) reader.requireNumbers(scope.samples(reader.column), false);
    const matched = leaf.of === "rest" ? or(...tests, among(reader.number, keyed)) : NEVER;
    const without = isNever(matched) ? undefined : matched;
    return { op: "statistic", type: "number", statistic: leaf, of: reader.number, without };
  });
  // A big table's numbers are looked up with its other keys.
  const listsNumbers = isCutDown || (isBigTable && reader.holdsText);
  const keyed = keyedNumbers(decisions, listsNumbers);
  const tests: CodeTest[] = rules.map(({ conditions }) =>
    arithmetic.tests(listsNumbers ? conditions.filter(isTest) : conditions, reader),
  );
  const tested = [...rules.keys()].filter((index) => !isNever(tests[index]!));
  const isComplete =
    asBands(tested.map((index) => ({ when: tests[index]!, then: constant(null) }))) && !reader.holdsText;

  const [ofBlank, ofError] = decisions.trace([null, NO_MATCH].map((cell) => ({ held: "", cell }))) as [Traced, Traced];
  const keys = isCutDown ? [] : keysOf(decisions);
  const inRuleOrder = [...keys, ...(seen ?? [])].sort((a, b) => (a.decision >>> 0) - (b.decision >>> 0));
  const reached = [...inRuleOrder, ofBlank].map(({ decision }) => decision);
  const possible = [...new Set([...tested, ...reached, ...(isComplete ? [] : [last])])];
  const type = chooseType(decisions, possible, inRuleOrder, context);
  const stops = (mustStop(decisions, type, tested.length > 0, context) || isCutDown) && !isComplete;
  const results = new ResultTerms(decisions, arithmetic, type);

  const byRule = new Map(
    tested.map((index): [Branch, number] => [{ when: tests[index]!, then: results.of(index) }, index]),
  );
  const staysBlank = decisions.keeps(ofBlank.decision) || readsRow(results.of(ofBlank.decision));
  const forBlank = staysBlank ? results.fixed(null) : results.of(ofBlank.decision);
  const orError = !isError(ofError.result) || usesStatistic(decisions.output(ofError.decision));
  // A code that is declared missing can match another rule too, so MISSING keeps its place.
  const orDeclared = reader.column.type === "number" && rules.some((rule) => hasTest(rule, "any-missing"));
  const place = orDeclared ? tested.filter((index) => index < ofBlank.decision).length : tested.length;
  const isBlank: CodeTest = { op: "blank", of: reader.subject, orError, orDeclared };
  const branches = [...byRule.keys()].toSpliced(place, 0, { when: isBlank, then: forBlank, isForBlanks: !orDeclared });
  // Text that is not a number cannot stay in a column of numbers.
  const keepsNumbers = !stops && reader.holdsText && decisions.keeps(last) && results.of(last).type === "number";
  if (keepsNumbers) branches.push({ when: not({ op: "blank", of: reader.number }), then: results.of(last) });
  const otherwise = stops || keepsNumbers || isComplete ? undefined : results.of(last);

  const probes = inRuleOrder.map((traced) => ({ ...traced, then: results.forKey(traced) }));
  reader.protect(probes, forBlank);
  scope.requireNoErrors(reader.column, (error) => isBlankTerm(forBlank) || (isMissing(error) && orError));
  const listed = reader.findKeys(probes, branches, otherwise, {
    isRight: (term, probe, form) => results.gives(term, probe, form),
    matches: (branch, { decision, cell }) => byRule.get(branch) === decision && !keyed.includes(cell as number),
  });
  return {
    type,
    branches: [...listed, ...branches],
    otherwise: otherwise ?? constant(null, type),
    stopsOn: stops || keepsNumbers ? reader.column : undefined,
    otherRows: otherRowsOf(operation, context, type),
  };
}

/** The values that the rules name, outright or not. Numbers need no key, since the tests have them. */
function keysOf(decisions: Decisions): Traced[] {
  const { reader, rules, seen, operation } = decisions;
  const named = rules
    .flatMap(({ conditions }) => conditions)
    .filter((key): key is Value => key !== null && !isTest(key));
  const logicals = operation.options.type === "logical" ? [1, 0, true, false] : [];
  const namesMissing =
    !seen && reader.column.type === "text" && rules.some((rule) => hasTest(rule, "any-missing", "nonmissing"));
  const samples = reader.keySamples([...named, ...logicals, ...(namesMissing ? EXTENDED_MISSING : [])], seen);
  return decisions.trace(samples.map((sample) => ({ ...sample, isListed: typeof sample.cell !== "number" })));
}

/** The numbers that rules match by a key, and that their tests leave out: '5' matches 5 too. */
function keyedNumbers(decisions: Decisions, listsNumbers: boolean): number[] {
  const { rules, operation } = decisions;
  const keys = rules
    .flatMap(({ conditions }) => conditions)
    .filter((key) => typeof key === "string" || (listsNumbers && typeof key === "number"));
  const numbers = new Set(keys.flatMap((key) => numberIn(key as Value, operation.options.decimal) ?? []));
  const traced = decisions.trace([...numbers].map((cell) => ({ held: cell, cell })));
  return traced.flatMap(({ cell, decision }) => (decision >= 0 && decision !== decisions.last ? cell : []));
}

function isKept(decisions: Decisions, { decision, result }: Traced): boolean {
  return decisions.keeps(decision) && isValue(result) && !isSpace(result);
}

/** Whether some value that no rule names stays as it is. Undefined without the data. */
function someStay(decisions: Decisions): boolean | undefined {
  return decisions.seen?.some((traced) => traced.decision === decisions.last && isKept(decisions, traced));
}

/** Values that stay count only as far as they are known: text that may come later does not make the result text. */
function chooseType(
  decisions: Decisions,
  possible: readonly number[],
  known: readonly Traced[],
  context: StepContext,
): TermType {
  const { operation, reader, last, convert } = decisions;
  const source = reader.column.type;
  const stay = someStay(decisions) ?? true;
  const types = possible.flatMap((decision): TermType[] => {
    const output = decisions.output(decision);
    const isPattern = decision >= 0 && hasTest(decisions.rules[decision]!, "contains", "starts", "ends");
    if (isCopy(output) && isPattern && source === "text") return [source];
    if (isCopy(output))
      return source !== "text" && decision !== Decision.kept && (decision !== last || stay) ? [source] : [];
    if (isComputation(output)) return [isDate(output) ? "date" : "number"];
    const result = convert(output);
    return isValue(result) ? [typeOfValue(result, context.scope.language)] : [];
  });
  const kept = source === "text" ? known.filter((traced) => isKept(decisions, traced)) : [];
  const keptTypes = kept.map(({ result }) => typeOfValue(convert(result) as Value, context.scope.language));
  return resultType(operation, context, [...new Set([...types, ...keptTypes])], source, operation.options);
}

/** Whether the code could be wrong for a value that it has no key or test for. */
function mustStop(decisions: Decisions, type: TermType, testsNumbers: boolean, { scope, step }: StepContext): boolean {
  const { operation, reader, rules, seen, last } = decisions;
  const { options, ruleSet } = operation;
  const source = reader.column.type;
  const hasTextRange = reader.holdsText && rules.some((rule) => hasTest(rule, "text-range"));
  if (hasTextRange && !seen) {
    throw new Mistake(
      `${scope.language.name} sorts text in another order than Recoder does, so a range of text needs the data. ` +
        "List the values instead, or use starts().",
    );
  }
  const testsDates = rules.some(({ conditions }) => conditions.flatMap(expressionsIn).some(isDate));
  if (testsDates) reader.requireDates(seen);
  // In these, keys stand in for a test that the code cannot make.
  if (hasTextRange || (testsDates && source === "text") || (testsNumbers && reader.findMisread(seen))) return true;
  if (last === Decision.unmatched && (step.kind === "codes" || options.unmatched === "error")) return true;
  if (!decisions.keeps(last)) return false;

  // The value would stay, so the result must be able to hold it.
  if (reader.holdsText && (ruleSet.keepsOnly ?? "string") !== "string") return true;
  if (options.type === "logical" || type === "logical") return true;
  if (type === source || type === "any" || (options.type && options.type !== "keep" && options.type !== "same"))
    return false;
  return type === "date" || !(someStay(decisions) ?? (options.type !== "same" && (source !== "text" || testsNumbers)));
}
