/** Reads one answer as an amount or a rate: "$25,000 - $49,999", "over 2 years ago", "a few times a month". */
import type { Language } from "./languages/language";
import { span, type ScalePlace } from "./reading";
import { remember } from "./remember";
import { phrasebook, translate, wordsOf } from "./words";

export interface Quantity {
  /** In days if `unit` is "time", and for each day if it has a `period`. */
  readonly place: ScalePlace;
  /** "time", "times", "nth", an unknown word that follows the number, or "". */
  readonly unit: string;
  /** The longest unit of time that it names, in days. */
  readonly timeUnit?: number;
  /** In days. */
  readonly period?: number;
  readonly otherWords: readonly string[];
  /** A range, an open end or a loose word: something that a questionnaire offers, and people seldom type. */
  readonly isBand?: boolean;
  /** It has no lower end. */
  readonly isUnder?: boolean;
  readonly isAgo?: boolean;
  /** "Rarely" and its kind. */
  readonly isVague?: boolean;
}

const YEAR = 365;
const DAYS: Readonly<Record<string, number>> = {
  minute: 1 / 1440,
  hour: 1 / 24,
  day: 1,
  week: 7,
  month: YEAR / 12,
  year: YEAR,
};
const MULTIPLIERS: Readonly<Record<string, number>> = {
  thousand: 1e3,
  lakh: 1e5,
  million: 1e6,
  billion: 1e9,
  trillion: 1e12,
};
/** Times a year. They are wide, so that they have an order only beside rates that are clearly apart. */
const VAGUE = new Map<string, ScalePlace>([
  ["lessoften", [0.001, 0.002]],
  ["rarely", [0.002, 2]],
  ["sometimes", [6, 12]],
  ["often", [40, 300]],
  ["always", [1e6, 1e7]],
]);
/** "Under 18" stands just below 18, whatever lies below it. So "under 18" and "under 25" have an order too. */
const NUDGES: Readonly<Record<string, number>> = {
  under: -2e-6,
  almost: -3e-6,
  atmost: -1e-6,
  atleast: 1e-6,
  over: 2e-6,
};

const TIME = Object.keys(DAYS).join("|");
const NUMBER = String.raw`-?\d+(?:\.\d+)?`;
const AMOUNT = String.raw`(${NUMBER})(?: (${Object.keys(MULTIPLIERS).join("|")}))?(?: (${TIME}|times|nth|_\S+))?`;
const AMOUNTS = new RegExp(`^${AMOUNT}(?:(?: to)? ${AMOUNT})?$`);
const PERIOD = new RegExp(`(?:^| )per(?: (${NUMBER})(?: to (${NUMBER}))?)? (${TIME})\\b`);
const COMPARISON = new RegExp(`\\b(?:${Object.keys(NUDGES).join("|")})\\b`, "g");
const THOUSANDS = /(?<![\d.,])[1-9]\d{0,2}(?:(?:[., ']\d{3})+|(?:,\d\d)+,\d{3})(?!\d)/g;

/** In order. They leave only comparisons, amounts and a period. */
const REWRITES: readonly (readonly [RegExp, string])[] = [
  [/_minus /g, "-"],
  [/^all$/, "always"],
  [/\ball /g, ""],
  [/\bfew\b/g, "2.5 to 4"],
  [/\bmany\b/g, "10 to 20"],
  [/\btimes times\b/, "times"],
  // "Once in 3 months", "several x week"
  [new RegExp(`(?<=times )(?=(?:\\d+ (?:to \\d+ )?)?(?:${TIME}))`), "per "],
  // "A" is "per" in "twice a week", and 1 in "at least a week".
  [new RegExp(`(?<=(?:\\d|times|atleast|atmost|${TIME}|\\d _\\S+) )(?<!^at\\w+ )a(?= (?:${TIME}))`, "g"), "per"],
  [new RegExp(`\\ba (?=${TIME}|million|thousand)`, "g"), "1 "],
  [/\ba\b ?/g, ""],
  // "Twice in the last year" is a rate, and "in the last year" a time ago.
  [/(?<=(?:times|day|^0) (?:at\w+ )?)last\b/, "per"],
  [/\blast (?=\d)/, "ago "],
  [/\blast /, "ago 1 "],
  // "2nd year", "Year 2"
  [/\bnth (?:year|grade)\b/, "nth"],
  [/^(?:year|grade) (\d+)/, "$1 nth"],
  [/^to /, "atmost "],
];

/** A code such as B2. */
const NOT_AN_AMOUNT = /^[a-z]\d\d?$/i;

const terms = remember((language: Language) =>
  phrasebook(language, [
    [language.fillers, ""],
    ...Object.entries({ "-": "to", "/": "per", "<": "under", ">": "over", "%": "_%", ":": "clock" }),
    ...Object.entries({ "<=|≤": "atmost", ">=|≥|+": "atleast" }),
    ...language.numbers.split(" ").map((words, number) => [words, String(number)] as const),
    ...Object.entries(language.quantities).map(([term, phrases]) => [phrases, term] as const),
  ]),
);

export function readQuantity(text: string, language: Language): Quantity | undefined {
  const plain = text
    .normalize("NFKC")
    .replace(/^(\d)0['’]?s$/, (_, tens) => `${tens}0-${tens}9`)
    .replace(
      /(\d) ?(?:'|’|ft\b\.?|feet) ?(?:(\d\d?)(?!\d) ?(?:"|”|in\b\.?)?|(?! ?\d))/g,
      (_, feet, inches = 0) => `${feet * 12 + +inches} inches `,
    )
    .replace(THOUSANDS, (digits) => digits.replace(/\D/g, ""))
    .replace(/(?<=\d)[oa]\b/g, "");
  if (NOT_AN_AMOUNT.test(plain)) return undefined;
  const whole = toTerms(wordsOf(plain, language), language);
  return fromTerms(whole) ?? betweenRates(whole);
}

/** "Daily or almost daily", "between once a week and once a month". */
function betweenRates(text: string): Quantity | undefined {
  for (const { index } of text.matchAll(/ to /g)) {
    const halves = [text.slice(0, index), text.slice(index + 4)].map(fromTerms);
    const place = span(halves.map((half) => half?.place));
    if (place && halves.every((half) => half!.period ?? half!.isVague ?? half!.place[1] === 0)) {
      return { ...halves[halves[1]!.place[1] === 0 ? 0 : 1]!, place, isUnder: false };
    }
  }
  return undefined;
}

/** The answer in the terms of `Language.quantities`. Unknown words start with `_`. */
function toTerms(words: readonly string[], language: Language): string {
  const term = (word: string): string => (/^\d/.test(word) ? word.replace(",", ".") : `_${word}`);
  const signed = words.join(" ").replace(/(?<!(?:\d|\d \S+) )- (?=\d)|(?<=\d (?:to|-) )- (?=\d)/g, "minus ");
  const text = translate(signed.split(" "), [terms(language)], term)
    .filter(Boolean)
    .join(" ");
  return REWRITES.reduce((result, [from, to]) => result.replace(from, to), text).trim();
}

/** So that 60 minutes are exactly an hour. */
const rounded = (amount: number): number => Number(amount.toPrecision(12));

function fromTerms(text: string): Quantity | undefined {
  const vague = VAGUE.get(text.replace(/_\S+/g, "").trim());
  if (vague)
    return { place: [vague[0] / YEAR, vague[1] / YEAR], unit: "", otherWords: [], isBand: true, isVague: true };

  const comparisons = text.match(COMPARISON) ?? [];
  const [per, fewest = "1", most = fewest, periodUnit] = PERIOD.exec(text) ?? [];
  const otherWords: string[] = [];
  const amounts = text
    .replace(PERIOD, "")
    .replace(/(?<=\d) (?:to )?at(?:least|most)\b/, "")
    .replace(COMPARISON, "")
    .replace(/\bago\b/, "")
    .replace(/(?<!(?:\d|thousand|million) )_\S+/g, (word) => (otherWords.push(word), ""))
    .replace(/ +/g, " ")
    .replace(/^ ?(?:to )?| to ?$| $/g, "");
  const match = AMOUNTS.exec(amounts || (per ? "1" : ""));
  if (!match || /(?:^| )0\d/.test(amounts)) return undefined;

  const [, from, fromMultiplier, fromUnit, to, toMultiplier, toUnit] = match;
  if (to !== undefined && !amounts.includes(" to ") && comparisons.length < 2) return undefined;
  const size = (digits = "", multiplier = "", unit = ""): number =>
    Number(digits) * (MULTIPLIERS[multiplier] ?? 1) * (DAYS[unit] ?? 1);
  // In "25-50k" the k belongs to both ends; in "500-1k" it cannot.
  const shares = Number(from) < Number(to) && !fromUnit;
  let low = size(from, fromMultiplier ?? (shares ? toMultiplier : ""), fromUnit ?? toUnit);
  let high = to === undefined ? low : size(to, toMultiplier, toUnit ?? fromUnit);
  if (low > high || (to !== undefined && low === high)) return undefined;

  const period = periodUnit === undefined ? undefined : DAYS[periodUnit]!;
  if (period) [low, high] = [low / period / Number(most), high / period / Number(fewest)];
  if (to === undefined && low === high) {
    const nudge = comparisons.reduce((sum, comparison) => sum + NUDGES[comparison]!, 0);
    low = high = low + nudge * (Math.abs(low) || 1);
  }
  const unit = toUnit ?? fromUnit ?? "";
  const [place, timeUnit, isAgo] = [[rounded(low), rounded(high)] as const, DAYS[unit], /\bago\b/.test(text)];
  const isBand = to !== undefined || comparisons.length > 0 || period !== undefined;
  const isUnder =
    comparisons.some((word) => word === "atmost" || (word === "under" && to === undefined)) && comparisons.length === 1;
  return { place, unit: timeUnit ? "time" : unit, timeUnit, period, otherWords, isBand, isAgo, isUnder };
}
