import type { SimpleSpelling } from "./spelling";

/** For each letter, the letters that seldom follow it in English, Spanish, French, German or Portuguese. */
const RARE_PAIRS = new RegExp(
  (
    "a[ae] b[cdfghkmnpqvwxz] c[bdfgjmnpvwxz] d[bcfhjkpqtxz] f[bcdghjkmnpqvwxz] g[bcdfjkpqvwxz] h[cdfghjkpqvxz] i[hiwy] " +
    "j[^aeiou] k[bcdgjkmpqvxz] l[ghjnqrwx] m[cdghjkqrtvwxz] n[mprwx] p[bcdgjkmnqvwxz] q[^u] r[hjqx] s[djrvxz] " +
    "t[bdgjkpqvx] u[huw] v[^aeioury] w[bcdfgjkmpqtvwxz] x[bdfgjklmnqrsvwxz] y[fghjkquvxy] z[bcdfghjkmnpqrsvx] " +
    "([^elosfz])\\1$ (.)\\2\\2"
  )
    .split(" ")
    .map((pair) => `(?=${pair})`)
    .join("|"),
  "g",
);

/**
 * Orders equally common spellings, the likeliest to be right first: the one whose words other answers use too, then
 * the one with fewer unusual letter pairs, then the longer, since leaving out a letter is the most common typo.
 */
export function likeliestFirst(spellings: readonly SimpleSpelling[]): (a: SimpleSpelling, b: SimpleSpelling) => number {
  const uses = new Map<string, number>();
  for (const { words } of spellings) for (const word of words) uses.set(word, (uses.get(word) ?? 0) + 1);
  const facts = new Map(
    spellings.map((spelling) => {
      const unusual = spelling.words.reduce((sum, word) => sum + (word.match(RARE_PAIRS)?.length ?? 0), 0);
      return [spelling, { unusual, unshared: spelling.words.filter((word) => uses.get(word) === 1).length }];
    }),
  );
  return (a, b) => {
    const [ofA, ofB] = [facts.get(a)!, facts.get(b)!];
    return ofA.unshared - ofB.unshared || ofA.unusual - ofB.unusual || b.fingerprint.length - a.fingerprint.length;
  };
}
