import { isError, NOT_AVAILABLE } from "../cells/cell";
import { cellText } from "../cells/text";
import { LIMITS } from "../limits";
import { evaluate, involves, NO_STATISTICS } from "../rules/evaluate";
import { resolveNumber, sequenceLength, TOO_MANY_LISTED, usesStatistic } from "../rules/resolve";
import { ELSE, isComputation, type Condition, type End, type Pattern, type Sequence } from "../rules/rule";
import { LEFT_ONLY_CALLS, readArguments } from "./calls";
import { closedRange, rangeBetween } from "./ranges";
import type { Reader } from "./reader";
import { requireNumeric, usesCell, type Term, type TermSource } from "./term";

const COMPARISONS = ["<", "<=", ">", ">="];

/** A term that stands alone on the left, as a condition. */
export function keyOf(reader: Reader, term: Term): Condition {
  const { expression } = term;
  if (isComputation(expression)) return { kind: "equals", value: expression };
  if (!isError(expression)) return expression;
  if (expression.code === NOT_AVAILABLE) return null;
  reader.fail(
    `${reader.textOf(term)} holds the error ${expression.code}, which no rule can take. Mend that cell.`,
    term,
  );
}

/** Reads the left side of an equals or tilde rule. */
export class ConditionReader {
  private readonly reader: Reader;
  private listed = 0;

  constructor(
    private readonly terms: TermSource,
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
    if (reader.sees(COMPARISONS)) return this.readComparisons();
    if (reader.sees(LEFT_ONLY_CALLS) && reader.sees("(", 1)) {
      return reader.sees("seq") ? this.readSequence() : this.readPattern();
    }
    const first = this.readTerm("a value to recode");
    if (reader.accept(":")) return closedRange(reader, first, this.readTerm("the end of the range"), whole);
    if (first.form === "ratio") {
      const text = reader.textOf(first);
      const offers = `${text.replace("/", ":")} for a range, '${text}' for text, or (${text}) to divide`;
      reader.fail(`${text} could be read in several ways. Write ${offers}.`, first);
    }
    return keyOf(reader, first);
  }

  private readTerm(wanted: string): Term {
    return this.check(this.terms.read(wanted));
  }

  /** Refuses what has a meaning only on the right, or no one meaning at all. */
  private check(term: Term): Term {
    const reader: Reader = this.reader;
    const { expression } = term;
    if (term.form === "dashed") refuseDashed(reader, term, "left");
    if (!isComputation(expression)) return term;
    const text = reader.textOf(term);
    if (usesCell(expression)) {
      reader.fail(
        `${text} has no meaning on the left of a rule. Write a test such as >5, or for text, '${text}'.`,
        term,
      );
    }
    if (involves(expression, (part) => part.kind === "statistic" && part.of === "rest")) {
      reader.fail("rest is what the rules leave, so it can only be used on the right. Write var here.", term);
    }
    if (!usesStatistic(expression) && isError(evaluate(expression, null, NO_STATISTICS))) {
      reader.fail(`${text} does not come to a number. Check the calculation.`, term);
    }
    return term;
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
      reader.fail(`nothing is ${reader.textOf(span)}. For one or the other, put a comma in place of &.`, span)
    );
  }

  private readSequence(): Sequence {
    const reader: Reader = this.reader;
    const name = reader.next();
    const args = readArguments(this.terms, name);
    const span = reader.spanFrom(name.start);
    const [from = null, to = null, step] = args.map((term) => term && requireNumeric(reader, this.check(term), span));
    const [first, last] = [resolveNumber(from, NO_STATISTICS), resolveNumber(to, NO_STATISTICS)];
    const by = step === undefined ? (first > last ? -1 : 1) : step;
    if (![from, to, by].some(usesStatistic)) {
      const length = sequenceLength(first, last, resolveNumber(by, NO_STATISTICS));
      if (length === 0)
        reader.fail(`the step of ${reader.textOf(span)} never leads to its end. Change the step.`, span);
      if ((this.listed += length) > LIMITS.listedValues) reader.fail(TOO_MANY_LISTED, span);
    }
    return { kind: "sequence", from, to, by };
  }

  private readPattern(): Pattern {
    const reader: Reader = this.reader;
    const name = reader.next();
    const kind = name.text.toLowerCase() as Pattern["kind"];
    const term = readArguments(this.terms, name)[0]!;
    const { expression, form } = term;
    if (expression === null || typeof expression === "object") {
      reader.fail(`${kind}() needs some text to look for. Write it like ${kind}('tea').`, term);
    }
    const typed = form === "number" || form === "dashed" || form === "ratio";
    return { kind, text: typed ? reader.source.slice(term.start, term.end) : cellText(expression) };
  }
}

/** `18-24` and `2020-01-31` are never taken for subtractions in silence. */
export function refuseDashed(reader: Reader, term: Term, side: "left" | "right"): never {
  const text = reader.textOf(term);
  const offers = [`'${text}' for text`, `(${text}) to subtract`];
  const band = /^(-?[\d.,%]+)\s*[-–—−]\s*(-?[\d.,%]+)$/.exec(text);
  if (/^\d{4}-\d\d-\d\d$/.test(text)) offers.unshift(`date('${text}') for a date`);
  else if (band && side === "left") offers.unshift(`${band[1]}:${band[2]} for a range`);
  reader.fail(`${text} could be read in more than one way. Write ${offers.join(", or ")}.`, term);
}
