/** Phrases separated by `|`, as people write them. Case, accents, punctuation and word endings do not count. */
export type Phrases = string;

/**
 * Steps from lowest to highest, separated by ` < `. Each step is `Phrases` that mean about the same. A step may start
 * with a mark: `-` and `+` for the low and the high word, which take grades ("very bad", "not good"); `=` for the
 * middle, where "neither" and "neutral" go; `0` for where "none" and "never used" go.
 */
export type Ladder = string;

export type Grade =
  | "hardly"
  | "notVery"
  | "slightly"
  | "somewhat"
  | "rather"
  | "moderately"
  | "fairly"
  | "quite"
  | "most"
  | "very"
  | "veryMuch"
  | "extremely"
  | "completely"
  | "highest";

/** The words that answer scales are made of in one language. */
export interface Language {
  /** What is cut from a word of four letters or more, so that its forms agree. */
  readonly endings: RegExp;
  /** Words that do not change where an answer stands. */
  readonly fillers: Phrases;
  readonly yes: Phrases;
  readonly no: Phrases;
  readonly or: Phrases;
  readonly not: Phrases;
  readonly notAtAll: Phrases;
  /** These make a word's opposite: "unhelpful". */
  readonly prefixes: Phrases;
  readonly grades: Readonly<Record<Grade, Phrases>>;
  readonly middle: Phrases;
  /** The middle between two sides, but the bottom of "No impact", "Some impact", "A lot of impact". */
  readonly noChange: Phrases;
  /** By the name of the scale. */
  readonly ladders: Readonly<Record<string, Ladder>>;
  /** Each is `low words / high words`. */
  readonly opposites: readonly string[];
  /** Whole scales, commonest first, which supply the points that nobody chose. `#` is the high word and `~` the low. */
  readonly usualScales: readonly string[];
  /** Whole answers. One that ends in `*` may go on, and `say/tell` is either word. */
  readonly nonAnswers: Phrases;
  /** The same, for answers that some questionnaires use as their middle. */
  readonly notSure: Phrases;
  /** The same, for answers that are zero on a scale of use or skill, and a non-answer on any other. */
  readonly neverUsed: Phrases;
  /** The numbers from 0, separated by spaces. */
  readonly numbers: string;
  /** The words of amounts and rates, under the terms that quantities.ts reads. */
  readonly quantities: Readonly<Record<string, Phrases>>;
  readonly education: {
    readonly levels: Ladder;
    readonly unfinished: Phrases;
    readonly below: Phrases;
    readonly above: Phrases;
    readonly fillers: Phrases;
  };
}
