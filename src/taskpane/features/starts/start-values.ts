import { isNonAnswer, likelyMissingCodes } from "../../../engine/advice";
import { isError, numberIn, type Cell } from "../../../engine/cells";
import { printRules } from "../../../engine/notation";
import type { Rule } from "../../../engine/rules";
import type { RecodeDraft } from "../../store/edit/draft";
import { loadDraft, withSource } from "../../store/edit/editing";
import { conditionFor } from "../../store/edit/rule-text";
import type { Preview } from "../../store/preview/preview";
import type { Data, Entry } from "../../store/selection/data";
import { getState, type Tab } from "../../store/store";
import { focusApply } from "../../ui/focus";

/**
 * What a start works on. Values that the present rules blank by name stay blank, and merged spellings stay merged, so
 * starts can follow each other.
 */
export interface StartValues {
  readonly entries: readonly Entry[];
  readonly blanked: readonly Entry[];
  /** The text that the present rules give in the place of a text, and otherwise the value itself. */
  readonly spelling: Spelling;
}

export type Spelling = (entry: Entry) => Cell;

export const AS_TYPED: Spelling = ({ value }) => value;

export function startValuesOf({ entries }: Data, preview: Preview | undefined): StartValues {
  const rules = preview?.recodes[0]?.recoder.rules ?? [];
  const keys = new Set<unknown>(rules.filter(({ output }) => output === null).flatMap(({ conditions }) => conditions));
  const present = entries.filter(({ value }) => value !== null && !isError(value));
  return {
    entries: present.filter(({ value }) => !keys.has(value)),
    blanked: present.filter(({ value }) => keys.has(value)),
    spelling: ({ id, value }) => {
      const [change, other] = preview?.changes[id] ?? [];
      const isRespelt = change && !other && change.decision >= 0 && typeof change.to === "string";
      return isRespelt && typeof value === "string" ? change.to : value;
    },
  };
}

export function valuesOf(entries: readonly Entry[]): Cell[] {
  return entries.map(AS_TYPED);
}

/** Rule text that first blanks some values, then does what the rules say. */
export function startText(blanked: readonly Entry[], rules: readonly Rule[]): string {
  const blanking = blanked.length > 0 ? [{ conditions: blanked.map(conditionFor), output: null }] : [];
  return printRules({ origin: "equals", rules: [...blanking, ...rules] });
}

/** The values that look like codes for "no answer": numbers such as 99 and, among numbers, words such as N/A. */
export function missingEntries(entries: readonly Entry[]): Entry[] {
  const plain = entries.filter(({ isDate }) => !isDate);
  const codes = new Set<number | undefined>(likelyMissingCodes(valuesOf(plain)));
  const numbers = codes.size === 0 ? [] : plain.filter(({ value }) => codes.has(numberIn(value)));
  const words = entries.filter(({ value }) => numberIn(value) === undefined);
  return words.length < entries.length && words.every(({ value }) => typeof value === "string" && isNonAnswer(value))
    ? [...numbers, ...words]
    : numbers;
}

/** Every quick start ends here: in rule text that can be seen and edited. */
export function startWith(
  blanked: readonly Entry[],
  rules: readonly Rule[],
  tab: Tab,
  rest: Partial<RecodeDraft> = {},
): void {
  const draft = withSource(getState().draft, { kind: "text", text: startText(blanked, rules) });
  // A type was set for the rules before these, perhaps by Convert to numbers.
  const options = draft.options
    ?.split(/[,;]/)
    .filter((option) => !/^\s*type\s*=/i.test(option))
    .join()
    .trim();
  loadDraft({ ...draft, options, ...rest }, { tab });
  focusApply();
}
