import { compareText } from "../cells/order";
import type { Span } from "../mistake";
import { isDate, NO_STATISTICS } from "../rules/evaluate";
import { resolveRange, usesStatistic } from "../rules/resolve";
import type { End, Expression, NumberRange, TextRange } from "../rules/rule";
import type { Reader } from "./reader";
import { HIGH_WORDS, LOW_WORDS, requireNumeric, type Term } from "./term";

/** `lo`, `hi` and their like as the end of a range: an infinity. Anything else stays. */
function asRangeEnd(reader: Reader, term: Term): Term {
  const word = term.form === "quoted" ? "" : reader.textOf(term).toLowerCase();
  if (LOW_WORDS.includes(word)) return { ...term, expression: -Infinity, form: "other" };
  return HIGH_WORDS.includes(word) ? { ...term, expression: Infinity, form: "other" } : term;
}

/** `a:b`, `a/b` or `a THRU b`. As in R, a range of whole numbers may run in either direction. */
export function closedRange(reader: Reader, from: Term, to: Term, whole: boolean): NumberRange | TextRange {
  const [a, b] = [asRangeEnd(reader, from), asRangeEnd(reader, to)];
  const span = { start: from.start, end: to.end };
  const falls =
    whole && typeof a.expression === "number" && typeof b.expression === "number" && a.expression > b.expression;
  const [low, high] = falls ? [b, a] : [a, b];
  const range = rangeBetween(reader, { at: low, included: true }, { at: high, included: true }, span, whole);
  if (range) return range;
  const turned = `${reader.textOf(to)}${reader.source.slice(from.end, to.start)}${reader.textOf(from)}`;
  reader.fail(`the range ${reader.textOf(span)} is backwards, so it matches nothing. Did you mean ${turned}?`, span);
}

/** Undefined if the range holds nothing whatever the data. */
export function rangeBetween(
  reader: Reader,
  low: End<Term> | undefined,
  high: End<Term> | undefined,
  span: Span,
  whole: boolean,
): NumberRange | TextRange | undefined {
  if (low?.at.expression === Infinity || high?.at.expression === -Infinity) return undefined;
  const [from, to] = [low, high].map((end) => (isInfinite(end?.at.expression) ? undefined : end));
  const ends = [from, to].filter((end) => end !== undefined);
  if (ends.length > 0 && ends.every(({ at }) => isText(at))) return textRange(from, to);

  const numeric = (end: End<Term> | undefined): End<Expression> | undefined =>
    end && { at: numberEnd(reader, end.at, span, whole), included: end.included };
  const dated = ends.some(({ at }) => isDate(at.expression));
  const range: NumberRange = { kind: "range", low: numeric(from), high: numeric(to), whole: whole && !dated };
  const dependsOnData = ends.some(({ at }) => usesStatistic(at.expression));
  return dependsOnData || resolveRange(range, NO_STATISTICS) ? range : undefined;
}

function isInfinite(expression: Expression | undefined): boolean {
  return expression === Infinity || expression === -Infinity;
}

function isText({ expression, form }: Term): boolean {
  return typeof expression === "string" && form === "quoted";
}

function textRange(from: End<Term> | undefined, to: End<Term> | undefined): TextRange | undefined {
  const [low, high] = [from, to].map((end) => end && { at: end.at.expression as string, included: end.included });
  const order = low && high ? compareText(low.at, high.at) : -1;
  return order < 0 || (order === 0 && low!.included && high!.included) ? { kind: "text-range", low, high } : undefined;
}

function numberEnd(reader: Reader, term: Term, span: Span, whole: boolean): Expression {
  if (term.form === "quoted") {
    reader.fail(`the range ${reader.textOf(span)} mixes text and numbers. Quote both ends, or neither.`, span);
  }
  const at = requireNumeric(reader, term, span);
  if (at === null) reader.fail(`${reader.textOf(term)} is blank, so it cannot end a range. Put a number here.`, term);
  if (whole && typeof at === "number" && !Number.isInteger(at)) {
    reader.fail(
      `here ${reader.textOf(span)} means whole numbers, so it cannot end in ${at}. For all between, write >=a & <=b.`,
      term,
    );
  }
  return at;
}
