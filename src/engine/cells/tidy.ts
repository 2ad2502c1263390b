const NOT_PLAIN_ASCII = /[^\x20-\x7e]/;
const SINGLE_QUOTES = /[‘’‚‛′‹›´`ʼ]/g;
const DOUBLE_QUOTES = /[“”„‟″«»]/g;
const DASHES = /[\u2010-\u2015\u2212]/g;
const ZERO_WIDTH = /[\u180e\u200b-\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\ufeff]/g;
const WHITE_SPACE = /[\s\u0085]+/g;
/** Before a number, Excel shows a soft hyphen like a minus sign. There it is kept, so that the text is not a numeral. */
const IGNORED_SOFT_HYPHEN = /(?<=\p{L})\u00ad|\u00ad(?![\s\p{Sc}.,]{0,3}\p{Nd})/gu;
/** ı, and what İ becomes in lower case. */
const TURKISH_I = /ı|i\u0307/g;

/** The form in which two spellings of one answer are equal. Accents count, and so does 5' against 5". */
export function tidy(text: string): string {
  return tidyInside(text).trim();
}

/** As `tidy`, but an outer space is kept: in a fragment such as " or " it marks the edge of a word. */
export function tidyInside(text: string): string {
  if (!NOT_PLAIN_ASCII.test(text) && !text.includes("  ") && !text.includes("`")) return text.toLowerCase();
  return normalise(text.replace(IGNORED_SOFT_HYPHEN, "")).replaceAll("ß", "ss").replace(TURKISH_I, "i");
}

/** The tidying that stored fingerprints are made with, so its results must never change. It keeps ß, ı and İ apart. */
export function tidyForFingerprint(text: string): string {
  return normalise(text.replaceAll("\u00ad", "")).trim();
}

function normalise(text: string): string {
  // Quotes go first, since NFKC splits ´ and ″ into two characters.
  return text
    .replace(ZERO_WIDTH, "")
    .replace(SINGLE_QUOTES, "'")
    .replace(DOUBLE_QUOTES, '"')
    .normalize("NFKC")
    .replace(DASHES, "-")
    .replace(WHITE_SPACE, " ")
    .toLowerCase()
    .replaceAll("ς", "σ");
}
