import type { Language } from "./languages/language";
import { remember } from "./remember";
import { phrasebook, translate, type Words } from "./words";

/** One distinct answer, or the part of it that is being read. */
export interface Wording {
  readonly text: string;
  readonly words: Words;
  /** A non-answer, unless the scale has a clear place for it: "Undecided" between "Agree" and "Disagree". */
  readonly isOptional: boolean;
  readonly isNeverUsed: boolean;
}

/** Where an answer stands. Two answers whose places overlap have no sure order; sharing an end is fine. */
export type ScalePlace = readonly [low: number, high: number];

export interface UnusedPoint {
  readonly label: string;
  readonly place: ScalePlace;
}

/** One way to put answers in order. */
export interface Reading {
  readonly name: string;
  /** For each wording; nothing for one that has no place. */
  readonly places: readonly (ScalePlace | undefined)[];
  /** For each wording: whether it is a non-answer here, where that differs from what it says by itself. */
  readonly isNonAnswer?: readonly (boolean | undefined)[];
  readonly unused?: readonly UnusedPoint[];
  readonly firstCode?: number;
}

export const YES_OR_NO = "Yes or no";

export type ScaleReader = (wordings: readonly Wording[], language: Language) => Iterable<Reading>;

export function samePlace(a: ScalePlace, b: ScalePlace): boolean {
  return a[0] === b[0] && a[1] === b[1];
}

export function overlap(a: ScalePlace, b: ScalePlace): boolean {
  return samePlace(a, b) || (a[0] < b[1] && b[0] < a[1]);
}

export function comparePlaces(a: ScalePlace, b: ScalePlace): number {
  return a[0] - b[0] || a[1] - b[1];
}

/** The place that covers them all, if each has one. */
export function span(places: readonly (ScalePlace | undefined)[]): ScalePlace | undefined {
  if (places.length === 0 || !places.every((place) => place !== undefined)) return undefined;
  return [Math.min(...places.map(([low]) => low)), Math.max(...places.map(([, high]) => high))];
}

const orWords = remember((language: Language) => phrasebook(language, [[`${language.or}|/`, "|"]]));

/** The two halves of "always or almost always". */
export function alternatives(words: Words, language: Language): Words[] {
  const parts = translate(words, [orWords(language)], (word) => word).join(" ");
  return parts.split(" | ").map((part) => part.split(" "));
}
