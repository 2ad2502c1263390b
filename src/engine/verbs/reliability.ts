import { CellError, INVALID_VALUE } from "../cells/cell";
import { AnswerReader, type Items, type ItemSettings } from "./score";

/** A statistic is undefined where there are too few items or rows, or no variation. */
export interface Reliability {
  /** Cronbach's alpha. */
  readonly alpha?: number;
  /** How many rows answer every item. Only these are used, as in SPSS. */
  readonly rows: number;
  /** The first value that is not an answer, such as text or 99. Rows with such a value are left out. */
  readonly error?: CellError;
  readonly items: readonly ItemReliability[];
}

export interface ItemReliability {
  /** With the sum of the other items. */
  readonly correlation?: number;
  readonly alphaWithout?: number;
  /** It runs against most other items, after the reversing that was asked for. */
  readonly looksReversed: boolean;
}

type Matrix = readonly (readonly number[])[];

/** The usual threshold for saying that an item belongs to a factor. */
const CLEAR_LOADING = 0.3;
/** A variance this small, as a share of the items' variances, is rounding error. */
const NO_VARIATION = 1e-12;

const total = (numbers: readonly number[]): number => numbers.reduce((sum, number) => sum + number, 0);

export function reliability(items: Items, settings: ItemSettings = {}): Reliability {
  const { products, rows, error } = crossProducts(items, settings);
  const ofSum = total(products.map(total));
  const ofItems = total(products.map((row, item) => row[item]!));
  const varies = (variance: number): boolean => variance > ofItems * NO_VARIATION;
  const alpha = (count: number, itemVariance: number, sumVariance: number): number | undefined =>
    count > 1 && varies(sumVariance) ? (count / (count - 1)) * (1 - itemVariance / sumVariance) : undefined;

  const loadings = firstComponent(products);
  const describe = (row: readonly number[], item: number): ItemReliability => {
    const own = row[item]!;
    const withRest = total(row) - own;
    const ofRest = ofSum - own - 2 * withRest;
    return {
      correlation: varies(own) && varies(ofRest) ? withRest / Math.sqrt(own * ofRest) : undefined,
      alphaWithout: alpha(items.count - 1, ofItems - own, ofRest),
      looksReversed: loadings[item]! <= -CLEAR_LOADING,
    };
  };
  return { alpha: alpha(items.count, ofItems, ofSum), rows, error, items: products.map(describe) };
}

/** Alpha as one cell. A value that is not an answer gives its error, since the cell could not show what was left out. */
export function cronbachAlpha(items: Items, settings: ItemSettings = {}): number | CellError {
  const { alpha, error } = reliability(items, settings);
  const needs = "Alpha needs at least two items, and two rows that answer every item and have different sums.";
  return error ?? alpha ?? new CellError(INVALID_VALUE, needs);
}

/** Covariances without their divisor, which cancels out. Welford's method keeps large numbers accurate. */
function crossProducts(items: Items, settings: ItemSettings): { products: Matrix; rows: number; error?: CellError } {
  const reader = new AnswerReader(items, settings);
  const { count } = items;
  const [means, deviations] = [new Float64Array(count), new Float64Array(count)];
  const lower = Array.from({ length: count }, (_, item) => new Float64Array(item + 1));
  let rows = 0;
  let error: CellError | undefined;
  for (let row = 0; row < items.rows; row++) {
    const problem = reader.read(row);
    error ??= problem;
    if (problem || reader.answered < count) continue;
    rows++;
    for (let item = 0; item < count; item++) {
      deviations[item] = reader.answers[item]! - means[item]!;
      means[item]! += deviations[item]! / rows;
      const [sums, remaining] = [lower[item]!, reader.answers[item]! - means[item]!];
      for (let other = 0; other <= item; other++) sums[other]! += remaining * deviations[other]!;
    }
  }
  return { products: lower.map((_, a) => lower.map((_, b) => lower[Math.max(a, b)]![Math.min(a, b)]!)), rows, error };
}

/**
 * Each item's loading on the first principal component, by power iteration, with most of them positive. Correlations
 * with the rest cannot show which items are reversed when about half are, since those cancel the others.
 */
function firstComponent(products: Matrix): number[] {
  const correlations = products.map((row, a) =>
    row.map((product, b) => product / Math.sqrt(products[a]![a]! * products[b]![b]!) || 0),
  );
  let loadings = correlations.reduce((best, row) => (Math.hypot(...row) > Math.hypot(...best) ? row : best));
  for (let round = 0; round < 50; round++) {
    const next = correlations.map((row) => total(row.map((correlation, item) => correlation * loadings[item]!)));
    const scale = Math.sqrt(total(next.map((value, item) => value * loadings[item]!))) || 1;
    loadings = next.map((value) => value / scale);
  }
  const signs = loadings.filter((loading) => Math.abs(loading) >= CLEAR_LOADING).map(Math.sign);
  const direction = Math.sign(total(signs)) || (signs[0] ?? 1);
  return loadings.map((loading) => loading * direction);
}
