import { audit, auditTable, check } from "../engine/advice";
import type { Cell } from "../engine/cells";
import { Mistake, within } from "../engine/mistake";
import { readVariables } from "../engine/notation";
import type { RuleSet } from "../engine/rules";
import { readRules, ruleTable, textOfRules } from "../engine/tables";
import {
  bin,
  byPosition,
  caseWhen,
  compileLookup,
  compileRules,
  cronbachAlpha,
  describeLevels,
  dummies,
  notate,
  parseOutput,
  parseScoreMethod,
  recodeCases,
  resultLevels,
  reverse,
  sample,
  score,
  singleValue,
  wholeNumbers,
  type Fallbacks,
  type TableLookup,
  type Recoder,
} from "../engine/verbs";
import {
  optionalCells,
  optionalNumber,
  optionalText,
  requireOneColumn,
  toBlock,
  toColumnChoice,
  toColumnChoices,
  toFallback,
  toGrid,
  toHeadedRows,
  toItems,
  toLogical,
  toNumber,
  toNumbers,
  toOptions,
  type Argument,
  type ValueBlock,
} from "./arguments";
import { ArgumentCache } from "./cache";

const recoders = new ArgumentCache<Recoder>();
const lookups = new ArgumentCache<TableLookup>();

/** `variables` is undefined for the functions that have no such argument. */
function ruleSetFrom(rules: Argument, options: Argument, variables?: Argument): RuleSet {
  return readRules(toGrid(rules), {
    options: toOptions(options),
    variables: variables === undefined ? undefined : readVariables(toGrid(variables)),
  });
}

function recoderFor(rules: Argument, options: Argument = null, variables?: Argument): Recoder {
  const compile = (): Recoder => compileRules(ruleSetFrom(rules, options, variables), toOptions(options));
  return recoders.get([rules, options, variables ?? null], compile);
}

/** Advice to add an option can be followed only in RECODE. */
function chainStep(rules: Argument): Recoder {
  try {
    return recoderFor(rules);
  } catch (thrown) {
    if (!(thrown instanceof Mistake) || !/\boptions?\b|\bvariable=/.test(thrown.message)) throw thrown;
    const problem = thrown.message
      .split(/(?<=\.) /)
      .filter((sentence, index) => index === 0 || !/\boptions?\b|\bvariable=/.test(sentence));
    throw new Mistake(
      `${problem.join(" ")} CHAIN has no options, so use RECODE for this step. It says which one to add.`,
    );
  }
}

function fallbacksFor(values: ValueBlock, byDefault: Argument, missing: Argument = null): Fallbacks {
  return { default: toFallback(byDefault, "default", values), missing: toFallback(missing, "missing", values) };
}

/** Excel cannot show an empty result, so it is one blank. */
function oneColumn(cells: readonly Cell[]): ValueBlock {
  return { cells: cells.length > 0 ? cells : [null], columns: 1 };
}

function table(rows: readonly (readonly Cell[])[]): ValueBlock {
  return rows[0] ? { cells: rows.flat(), columns: rows[0].length } : oneColumn([]);
}

/** For the functions whose result has the shape of `values`. */
function reshaped(values: Argument, change: (cells: readonly Cell[], block: ValueBlock) => Cell[]): ValueBlock {
  const block = toBlock(values);
  return { cells: change(block.cells, block), columns: block.columns };
}

/** Each function's work: Excel's arguments in, one call to the engine, cells out. It touches nothing of Office's. */
export const FORMULAS = {
  RECODE(values, rules, byDefault, missing, options, variables) {
    const recoder = recoderFor(rules, options, variables);
    return reshaped(values, (cells, block) => recoder.recode(cells, fallbacksFor(block, byDefault, missing)));
  },

  LOOKUP(values, source, byDefault, column, key, options) {
    const columns = toColumnChoices(column);
    const lookup = lookups.get([source, column, key, options], () =>
      compileLookup(toGrid(source), columns, { key: toColumnChoice(key, "key"), options: toOptions(options) }),
    );
    const block = toBlock(values);
    if (columns.length > 1) requireOneColumn(block, "column lists several columns");
    return {
      cells: lookup(block.cells, fallbacksFor(block, byDefault)),
      columns: Math.max(block.columns, columns.length),
    };
  },

  RECODE2INT(values, precision, levels, output, options) {
    const [block, wanted] = [toBlock(values), parseOutput(optionalText(output, "output") ?? "codes")];
    const result = describeLevels(block.cells, wanted, {
      precision: optionalNumber(precision, "precision"),
      levels: optionalCells(levels),
      options: toOptions(options),
    });
    if (wanted === "codes") return { cells: result as Cell[], columns: block.columns };
    return wanted === "freq" || wanted === "table" ? table(result as Cell[][]) : oneColumn([result].flat() as Cell[]);
  },

  CASES(values, ...rest) {
    if (rest.length < 2)
      throw new Mistake("CASES needs at least one case. After values, give what to look for, then what it becomes.");
    return reshaped(values, (cells, block) => {
      const cases = Array.from({ length: Math.floor(rest.length / 2) }, (_, index) => ({
        from: toBlock(rest[2 * index]!).cells,
        to: toFallback(rest[2 * index + 1]!, `to${index + 1}`, block) ?? null,
      }));
      return recodeCases(cells, cases, fallbacksFor(block, rest[2 * cases.length] ?? null));
    });
  },

  CASEWHEN(data, rules, byDefault, options, variables) {
    const batch = toHeadedRows(data);
    const fallback = toFallback(
      byDefault,
      "default",
      { cells: new Array<Cell>(byDefault ? batch.rows : 0), columns: 1 },
      "the result",
    );
    const context = { options: toOptions(options), variables: readVariables(toGrid(variables)) };
    return oneColumn(caseWhen(batch, textOfRules(toGrid(rules)), fallback, context));
  },

  BYPOSITION(values, choices, byDefault, missing) {
    return reshaped(values, (cells, block) =>
      byPosition(cells, toBlock(choices).cells, fallbacksFor(block, byDefault, missing)),
    );
  },

  CHAIN(values, ...steps) {
    if (steps.length === 0) throw new Mistake("There are no rules. After values, give the rules of each step in turn.");
    const chain = steps.map((rules, index) => within(`rules${index + 1}`, () => chainStep(rules)));
    return reshaped(values, (cells) => chain.reduce<Cell[]>((last, recoder) => recoder.recode(last), [...cells]));
  },

  LEVELS(values, rules, byDefault, missing, options, variables) {
    const block = toBlock(values);
    return oneColumn(
      resultLevels(block.cells, recoderFor(rules, options, variables), fallbacksFor(block, byDefault, missing)),
    );
  },

  AUDIT(values, rules, byDefault, missing, options, variables) {
    const [block, recoder] = [toBlock(values), recoderFor(rules, options, variables)];
    const trace = recoder.trace(block.cells, fallbacksFor(block, byDefault, missing));
    return table(auditTable(audit(block.cells, trace, recoder.options)));
  },

  CHECK(rules, values, options, variables) {
    const settings = { values: optionalCells(values), options: toOptions(options) };
    const findings = check(() => ruleSetFrom(rules, options, variables), settings);
    const okMessage = values
      ? "No problems found with these rules and values."
      : "No problems found. Give the values too, to check more.";
    return table(
      findings.length > 0 ? findings.map(({ problem, message }) => [problem, message]) : [["ok", okMessage]],
    );
  },

  RULETABLE: (rules, options) => table(ruleTable(ruleSetFrom(rules, options), toOptions(options))),

  NOTATE: (values, labels, options) =>
    reshaped(values, (cells) => notate(cells, labels ? toGrid(labels) : undefined, toOptions(options))),

  REVERSE: (values, low, high) =>
    reshaped(values, (cells) => reverse(cells, toNumber(low, "low"), toNumber(high, "high"))),

  BIN(values, breaks, labels, options) {
    return reshaped(values, (cells) => bin(cells, toBlock(breaks).cells, optionalCells(labels), toOptions(options)));
  },

  DUMMIES(values, listed, separator) {
    const block = toBlock(values);
    requireOneColumn(block, "each choice gets its own column");
    const { choices, cells } = dummies(block.cells, optionalCells(listed), optionalText(separator, "separator"));
    return choices.length > 0 ? { cells: (choices as Cell[]).concat(cells), columns: choices.length } : oneColumn([]);
  },

  SCORE(items, how, minimum, reversed, low, high) {
    const method = parseScoreMethod(optionalText(how, "how") ?? "mean");
    const settings = {
      minimum: optionalNumber(minimum, "minimum"),
      reversed: toNumbers(reversed, "reversed"),
      low: optionalNumber(low, "low"),
      high: optionalNumber(high, "high"),
    };
    if (method === "alpha") return oneColumn([cronbachAlpha(toItems(items), settings)]);
    return oneColumn(score(toItems(items), { ...settings, how: method }));
  },

  SAMPLE(values, size, replace, weights, seed) {
    const settings = {
      size: optionalNumber(size, "size"),
      replace: toLogical(replace, "replace"),
      weights: optionalCells(weights),
      seed: optionalNumber(seed, "seed"),
    };
    return oneColumn(sample(toBlock(values).cells, settings));
  },

  SEQ: (from, to) => oneColumn(wholeNumbers(toNumber(from, "from"), toNumber(to, "to"))),

  SINGLEVALUE: (values, skipBlanks) =>
    oneColumn([singleValue(toBlock(values).cells, toLogical(skipBlanks, "skip_blanks"))]),
} satisfies Record<string, Formula>;

export type Formula = (...args: Argument[]) => ValueBlock;
export type FormulaName = keyof typeof FORMULAS;
