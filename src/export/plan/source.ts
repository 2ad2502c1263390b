import { cellText, isError, numberIn, numeralValue, type Cell, type Value } from "../../engine/cells";
import { Mistake } from "../../engine/mistake";
import {
  expressionsIn,
  EXTENDED_MISSING,
  hasTest,
  isDate,
  isTest,
  liveRules,
  type Condition,
  type Rule,
} from "../../engine/rules";
import type { Recoder } from "../../engine/verbs";
import type { Recoding } from "../step";
import type { Kind, Source, Traits } from "./plan";

/** A step, with what an earlier step tells about the column that it reads. */
export interface Job extends Recoding {
  readonly earlier?: {
    readonly kind: Kind;
    readonly flattened: boolean;
    /** The values that the earlier step names as outputs. */
    readonly outputs: readonly Value[];
  };
}

export function isValue(cell: Cell): cell is Value {
  return cell !== null && !isError(cell);
}

export function isMissingCode(cell: unknown): boolean {
  return typeof cell === "string" && EXTENDED_MISSING.includes(cell);
}

export function kindOf(value: Value): Kind {
  if (typeof value === "boolean") return "logical";
  return typeof value === "number" ? "number" : "text";
}

/** Works out what the column holds: from an earlier step, else from its data, else from what the rules test. */
export function describeSource(job: Job, seen: readonly Value[], recoder: Recoder, traits: Traits): Source {
  const { match, type } = recoder.options;
  const kinds = new Set(seen.filter((value) => !(traits.hasMissingCodes && isMissingCode(value))).map(kindOf));
  const tested = new Set(liveRules(recoder.rules).flatMap(({ conditions }) => conditions.flatMap(kindTested)));
  const kind = chooseKind(job, kinds, tested, recoder, traits);
  const countsNumerals = recoder.readsColumn && seen.some((value) => typeof value === "string" && spellsNumber(value));
  if (recoder.readsColumn && kinds.has("logical") && typeof traits.store?.(true) === "number") {
    throw new Mistake(`Statistics leave out TRUE and FALSE, which ${traits.name} holds as numbers. Recode them first.`);
  }
  if (kind === "mixed") {
    const testsNumerals = Boolean(traits.testsNumerals) && match !== "exact" && !countsNumerals;
    const converts = type === "number" || type === "integer" || recoder.rules.some((rule) => hasTest(rule, "numeric"));
    return { kind, testsNumerals, readsNumerals: testsNumerals || converts || !job.values, flattened: false };
  }
  if (kind === "text" && countsNumerals) {
    throw new Mistake(
      "Some numbers in this column are stored as text, which statistics leave out, and " +
        `${traits.name} could not tell them from the others. Convert them to numbers first.`,
    );
  }
  const isText = kind === "text";
  const tooLong = isText && recoder.readsColumn ? seen.find(isTooLongForText) : undefined;
  if (tooLong !== undefined) {
    throw new Mistake(
      `${traits.name} holds this mixture as text, where a statistic would miss long numbers such as ${tooLong}. ` +
        "Recode the text in a step of its own first.",
    );
  }
  const flattened = isText && (job.earlier?.flattened ?? (job.values ? kinds : tested).has("number"));
  return { kind, testsNumerals: isText && (match !== "exact" || flattened), readsNumerals: isText, flattened };
}

function isTooLongForText(value: Value): boolean {
  return typeof value === "number" && numeralValue(cellText(value)) === undefined;
}

function spellsNumber(text: string): boolean {
  return numberIn(text) !== undefined;
}

function chooseKind(
  job: Job,
  seen: ReadonlySet<Kind>,
  tested: ReadonlySet<Kind>,
  recoder: Recoder,
  traits: Traits,
): Kind {
  if (traits.isSpreadsheet) return "mixed";
  if (job.earlier) return traits.mixesTypes && job.earlier.kind === "text" ? "mixed" : job.earlier.kind;
  const kinds = seen.size > 0 ? seen : tested;
  if ((job.dates ?? tested.has("date")) && (seen.size === 0 || seen.has("number"))) {
    if (!kinds.has("text") && !kinds.has("logical")) return "date";
    throw new Mistake(
      `${traits.name} cannot read dates and text from one column. Recode the text in a step of its own first.`,
    );
  }
  if (traits.mixesTypes) return seen.size === 1 && seen.has("number") ? "number" : "mixed";
  if (kinds.size > 1) return kinds.has("text") || kinds.has("logical") ? "text" : "number";
  const [only] = kinds;
  if (only) return only === "date" ? "number" : only;
  const outputs = [...recoder.rules.map(({ output }) => output), job.missing, recoder.ruleSet.missing];
  return outputs.some((output) => typeof output === "string" && !isMissingCode(output)) ? "text" : "number";
}

function kindTested(condition: Condition): Kind[] {
  if (condition === null || isMissingCode(condition)) return [];
  if (!isTest(condition)) return [kindOf(condition)];
  if (["else", "nonmissing", "any-missing"].includes(condition.kind)) return [];
  const expressions = expressionsIn(condition);
  if (expressions.length === 0) return ["text"];
  return [expressions.some(isDate) ? "date" : "number"];
}

/** A rule that tests only for text never matches in a column of numbers, so it has no say in the result's type. */
export function mayMatch({ conditions }: Rule, kind: Kind): boolean {
  if (kind !== "number" && kind !== "date") return true;
  return conditions.some((condition) => {
    if (typeof condition === "string") return spellsNumber(condition) || isMissingCode(condition);
    if (isTest(condition)) return condition.kind === "numeric" || !kindTested(condition).includes("text");
    return typeof condition === "number";
  });
}

/** The value as it stands in the target's column, or undefined if that column cannot hold it. */
export function hold(value: Value, kind: Kind, traits: Traits): Value | undefined {
  const fits = kind === "mixed" || kind === "text" || kindOf(value) === (kind === "date" ? "number" : kind);
  if (!fits) return kind === "number" && traits.hasMissingCodes && isMissingCode(value) ? value : undefined;
  const held = kind === "text" ? cellText(value) : value;
  return traits.store?.(held) ?? held;
}

/** The number that exported code finds in a value. Unlike the engine, it does not tidy. */
export function numberRead(held: Value, readsNumerals: boolean): number | undefined {
  if (typeof held === "number") return held;
  return readsNumerals && typeof held === "string" ? numeralValue(held) : undefined;
}
