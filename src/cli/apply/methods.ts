/// <reference lib="es2024.arraybuffer" />
import { CellMap, grouped, isError, quoteCell, type Cell, type Count, type Value } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import { NO_OPTIONS, type Options } from "../../engine/options";
import { isDate } from "../../engine/rules";
import {
  chooseConversion,
  compileRules,
  Decision,
  findLevels,
  invitesConversion,
  requireOneType,
  type Fallbacks,
  type Recoder,
} from "../../engine/verbs";
import { DATE_FORMAT } from "../../files/serial-date";
import { detached } from "../data/detached";
import { indented } from "../terminal";
import type { Method, Survey } from "./steps";

const MOST_NUMBERS = 500_000_000;
const MOST_DISTINCT_VALUES = 5_000_000;

/**
 * RECODE, on a column that comes in batches. Car's conversion turns "1" into 1 only if the whole column allows it.
 * That takes a survey, which is worth its time only where types can be seen: in a workbook, or by a later step.
 */
export function byRules(
  given: Recoder,
  fallbacks: Fallbacks,
  typesShow: boolean,
  dateFormats?: ReadonlyMap<Cell, string>,
): Method {
  const { ruleSet, options } = given;
  const surveysTypes = typesShow && options.type === undefined && invitesConversion(ruleSet);
  let recoder = surveysTypes ? compileRules(ruleSet, { ...options, type: "keep" }) : given;
  let converts = surveysTypes;
  let firstResult: Cell = null;
  const dateDecisions = new Set(given.rules.flatMap(({ output }, index) => (isDate(output) ? [index] : [])));
  if (isDate(ruleSet.default)) dateDecisions.add(Decision.default);
  if (isDate(ruleSet.missing)) dateDecisions.add(Decision.missing);

  const trace = (values: readonly Cell[]) => recoder.trace(values, fallbacks);
  /** With a numeral among them, results get no conversion only if one of them forbids it. */
  const conversionFor = (results: Cell[]) => chooseConversion([...results, "1"], NO_OPTIONS, true);

  const surveys: Survey[] = [];
  if (recoder.readsColumn) surveys.push(numberSurvey((numbers) => (recoder = recoder.forColumn(numbers))));
  if (surveysTypes)
    surveys.push({ see: (values) => (converts &&= conversionFor(trace(values).results) !== undefined) });
  return {
    surveys,
    is1904: options.dates === "1904",
    formatOf: (result, decision) => (dateDecisions.has(decision) ? DATE_FORMAT : dateFormats?.get(result)),
    recode(values) {
      const { results, decisions } = trace(values);
      if (options.type === "same") {
        requireOneType([firstResult, ...results]);
        firstResult ??= results.find((result) => result !== null && !isError(result)) ?? null;
      }
      return { results: converts ? results.map(conversionFor([])!) : results, decisions };
    },
  };
}

/** Gathers a column's numbers in a buffer that grows in place: ten million are 80 MB, too much to copy. */
function numberSurvey(use: (numbers: Float64Array) => void): Survey {
  const width = Float64Array.BYTES_PER_ELEMENT;
  const buffer = new ArrayBuffer(0, { maxByteLength: MOST_NUMBERS * width });
  let count = 0;
  return {
    isLarge: true,
    see(values) {
      const numbers = values.filter((value) => typeof value === "number");
      if (count + numbers.length > MOST_NUMBERS) {
        throw new Mistake(
          `A statistic takes at most ${grouped(MOST_NUMBERS)} numbers. Write its value into the rules.`,
        );
      }
      buffer.resize((count + numbers.length) * width);
      new Float64Array(buffer, count * width, numbers.length).set(numbers);
      count += numbers.length;
    },
    finish() {
      use(new Float64Array(buffer, 0, count));
      buffer.resize(0);
    },
  };
}

/** RECODE2INT, on a column that comes in batches. Only its distinct values are held. */
export function byCodes(options: Options): Method {
  const seen = new CellMap<Count & { code?: Cell }>();
  const distinct: (Count & { code?: Cell })[] = [];
  let levels: readonly Value[] | undefined;

  function assignCodes() {
    const found = findLevels(
      distinct.map(({ value }) => value),
      { options, weights: distinct.map(({ count }) => count) },
    );
    distinct.forEach((entry, index) => (entry.code = found.codes[index]));
    return found.levels;
  }

  function see(values: readonly Cell[]) {
    for (const value of values) {
      const known = seen.get(value);
      if (known) {
        known.count++;
        continue;
      }
      const first = { value: detached(value), count: 1, code: null };
      seen.set(first.value, first);
      if (distinct.push(first) > MOST_DISTINCT_VALUES) {
        throw new Mistake(`Codes are given to at most ${grouped(MOST_DISTINCT_VALUES)} distinct values. Use rules.`);
      }
    }
  }

  return {
    surveys: [{ see }],
    recode(values) {
      levels ??= assignCodes();
      const results = values.map((value) => seen.get(value)?.code ?? null);
      const decisions = new Int32Array(values.length);
      results.forEach((code, row) => (decisions[row] = typeof code === "number" ? code - 1 : Decision.kept));
      return { results, decisions };
    },
    notes: () => indented(levels ?? [], (level, index) => `${index + 1} = ${quoteCell(level)}`),
  };
}
