import { isError, NOT_AVAILABLE } from "../cells/cell";
import { cellText } from "../cells/text";
import { LIMITS } from "../limits";
import { evaluate, involves, NO_STATISTICS } from "../rules/evaluate";
import { resolveNumber, sequenceLength, TOO_MANY_LISTED, usesStatistic } from "../rules/resolve";
import { ELSE, isComputation, type Condition, type End, type Pattern, type Sequence, type Test } from "../rules/rule";
import { PATTERN_CALLS, placeArguments } from "./calls";
import { termAt, termOf } from "./expression";
import { closedRange, rangeBetween } from "./ranges";
import type { Reader } from "./reader";
import type { RuleTerms } from "./rule-terms";
import { calledName, isBlankWord, type CallNode, type SyntaxNode } from "./syntax";
import { HIGH_WORDS, LOW_WORDS, requireNumeric, usesCell, type Scope, type Term } from "./term";

const COMPARISONS = ["<", "<=", ">", ">="];

/** A term that stands alone on the left, as a condition. */
export function keyOf(reader: Reader, term: Term): Condition {
  const { expression } = term;
  if (isComputation(expression)) return { kind: "equals", value: expression };
  if (!isError(expression)) return expression;
  if (expression.code === NOT_AVAILABLE) return null;
  reader.fail(
    `${reader.textOf(term)} contains the error ${expression.code}, which no rule can match. Fix that cell.`,
    term,
  );
}

/** Reads the left side of an equals or tilde rule. */
export class LeftSideReader {
  private readonly reader: Reader;

  constructor(
    private readonly terms: RuleTerms,
    /** Whether `a:b` means whole numbers even outside `c()`. */
    private readonly wholeRanges: boolean,
  ) {
    this.reader = terms.reader;
  }

  read(): Condition[] {
    const conditions: Condition[] = [];
    this.readList(conditions, this.wholeRanges);
    return conditions;
  }

  private readList(conditions: Condition[], whole: boolean): void {
    const { reader } = this;
    do {
      reader.skipBreak();
      if (reader.sees("c") && reader.sees("(", 1)) {
        reader.next();
        this.terms.inBrackets(reader.next(), () => this.readList(conditions, true));
      } else {
        conditions.push(this.readOne(whole));
      }
      if (reader.peek().kind === "break" && reader.sees(",", 1)) reader.next();
    } while (reader.accept(","));
  }

  private readOne(whole: boolean): Condition {
    const { reader } = this;
    if (reader.accept("else")) return ELSE;
    if (reader.sees([".default", ".missing"])) {
      const advice = "Write each as old=new. If they are the new values for 1, 2, 3 and so on, use BYPOSITION.";
      reader.fail(`the values before ${reader.peek().text} are not rules. ${advice}`, reader.peek());
    }
    if (reader.sees(COMPARISONS)) return this.readComparisons();
    const node = this.terms.parse("a value to recode");
    const test = calledTest(this.terms, node);
    if (test) return test;
    const first = checkKey(reader, termOf(this.terms, node));
    if (reader.accept(":")) return closedRange(reader, first, this.readTerm("the end of the range"), whole);
    if (first.form === "ratio") {
      const text = reader.textOf(first);
      const offers = `${text.replace("/", ":")} for a range, '${text}' for text, or (${text}) to divide`;
      reader.fail(`${text} could be read in several ways. Write ${offers}.`, first);
    }
    return keyOf(reader, first);
  }

  private readTerm(wanted: string): Term {
    return checkKey(this.reader, this.terms.read(wanted));
  }

  private readComparisons(): Condition {
    const reader: Reader = this.reader;
    const { start } = reader.peek();
    const ends: { low?: End<Term>; high?: End<Term> } = {};
    do {
      reader.skipBreak();
      const sign = reader.accept(COMPARISONS) ?? reader.unexpected("a comparison", "Write it like >=18 & <65.");
      const side = sign.text.startsWith(">") ? "low" : "high";
      if (ends[side]) reader.fail(`two comparisons point the same way. Write one of each, like >=18 & <65.`, sign);
      ends[side] = { at: this.readTerm("a number"), included: sign.text.endsWith("=") };
    } while (reader.accept(["&", "&&"]));
    const span = reader.spanFrom(start);
    return (
      rangeBetween(reader, ends.low, ends.high, span, false) ??
      reader.fail(`no number is ${reader.textOf(span)}. To match either one, put a comma in place of &.`, span)
    );
  }
}

/** Refuses what has a meaning only on the right, or more than one meaning. */
export function checkKey(reader: Reader, term: Term): Term {
  const { expression } = term;
  if (term.form === "dashed") refuseDashed(reader, term, "left");
  if (!isComputation(expression)) return term;
  const text = reader.textOf(term);
  if (usesCell(expression)) {
    reader.fail(`${text} has no meaning on the left of a rule. Write a test such as >5, or for text, '${text}'.`, term);
  }
  if (involves(expression, (part) => part.kind === "statistic" && part.of === "rest")) {
    reader.fail(
      "rest means the numbers that no rule matches, so it can only be used on the right. Write var here.",
      term,
    );
  }
  if (!usesStatistic(expression) && isError(evaluate(expression, null, NO_STATISTICS))) {
    reader.fail(`${text} does not give a number. Check the calculation.`, term);
  }
  return term;
}

/** A call of `seq`, `contains`, `starts` or `ends` as a test. Undefined for any other node. */
function calledTest(scope: Scope, node: SyntaxNode): Test | undefined {
  if (node.kind !== "call") return undefined;
  if (calledName(node) === "seq") return sequenceOf(scope, node);
  if (!PATTERN_CALLS.includes(calledName(node)!)) return undefined;
  return patternOf(scope, node, placeArguments(scope.reader, node, "x")[0]!);
}

function sequenceOf(scope: Scope, call: CallNode): Sequence {
  const reader: Reader = scope.reader;
  const [from = null, to = null, step] = placeArguments(reader, call, "from to by?").map(
    (node) => node && requireNumeric(reader, checkKey(reader, listEnd(scope, node)), call),
  );
  const [first, last] = [resolveNumber(from, NO_STATISTICS), resolveNumber(to, NO_STATISTICS)];
  const by = step === undefined ? (first > last ? -1 : 1) : step;
  if (![from, to, by].some(usesStatistic)) {
    const length = sequenceLength(first, last, resolveNumber(by, NO_STATISTICS));
    if (length === 0) reader.fail(`the step of ${reader.textOf(call)} never reaches its end. Change the step.`, call);
    if ((reader.listed += length) > LIMITS.listedValues) reader.fail(TOO_MANY_LISTED, call);
  }
  return { kind: "sequence", from, to, by };
}

export function patternOf(scope: Scope, call: CallNode, text: SyntaxNode): Pattern {
  const reader: Reader = scope.reader;
  const kind = calledName(call) as Pattern["kind"];
  const { expression, form } = termOf(scope, text);
  if (expression === null || typeof expression === "object") {
    reader.fail(`${kind}() needs some text to look for, like 'tea'.`, text);
  }
  const typed = form === "number" || form === "dashed" || form === "ratio";
  return { kind, text: typed ? reader.source.slice(text.start, text.end) : cellText(expression) };
}

/** The values and tests that a list such as `c(1, 2, 5:9)` names, in a condition or an R call. */
export function listItems(scope: Scope, node: SyntaxNode, whole: boolean): (Term | { test: Test })[] {
  const reader: Reader = scope.reader;
  if (node.kind === "brackets" && !isBlankWord(node))
    return node.items.flatMap((item) => listItems(scope, item, whole));
  if (node.kind === "call" && calledName(node) === "c" && node.args.length > 0)
    return node.args.flatMap(({ value }) => listItems(scope, value, true));
  if (node.kind !== "infix" || node.operator !== ":") {
    const test = calledTest(scope, node);
    const item = test ? { test } : termOf(scope, node);
    return ["form" in item && item.form === "dashed" ? refuseDashed(reader, item, "left") : item];
  }
  const [from, to] = [node.left, node.right].map((end) => {
    if (whole && end.kind === "infix" && end.operator !== "^") {
      reader.fail(`R reads : before ${end.operator}. Put brackets around ${reader.textOf(end)}.`, end);
    }
    const isOpen = end.kind === "word" && [...LOW_WORDS, ...HIGH_WORDS].includes(end.text.toLowerCase());
    return isOpen ? termAt(end, null) : listEnd(scope, end);
  });
  return [{ test: closedRange(reader, from!, to!, whole) }];
}

function listEnd(scope: Scope, node: SyntaxNode): Term {
  const term = termOf(scope, node);
  if (scope.dialect && involves(term.expression, ({ kind }) => kind === "cell" || kind === "statistic")) {
    scope.reader.fail("the ends of this range must be fixed values. Write between(x, low, high) instead.", node);
  }
  return term;
}

/** `18-24` and `2020-01-31` are never silently read as subtractions. */
export function refuseDashed(reader: Reader, term: Term, side: "left" | "right"): never {
  const text = reader.textOf(term);
  const offers = [`'${text}' for text`, `(${text}) to subtract`];
  const band = /^(-?[\d.,%]+)\s*[-–—−]\s*(-?[\d.,%]+)$/.exec(text);
  if (/^\d{4}-\d\d-\d\d$/.test(text)) offers.unshift(`date('${text}') for a date`);
  else if (band && side === "left") offers.unshift(`${band[1]}:${band[2]} for a range`);
  reader.fail(`${text} could be read in more than one way. Write ${offers.join(", or ")}.`, term);
}
