const WORDS = 624;

/**
 * The Mersenne Twister (MT19937), as a function that gives the next 32 bits. Library versions carry a 3 kB table for
 * jumping ahead, which `functions.js` has no room for.
 */
export function mersenneTwister(seed: number): () => number {
  const state = new Int32Array(WORDS).fill(seed);
  const word = (index: number): number => state[index % WORDS]!;
  for (let at = 1; at < WORDS; at++) state[at] = Math.imul(1812433253, word(at - 1) ^ (word(at - 1) >>> 30)) + at;
  let at = 0;
  return () => {
    const joined = (word(at) & 0x80000000) | (word(at + 1) & 0x7fffffff);
    let bits = (state[at] = word(at + 397) ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0));
    at = (at + 1) % WORDS;
    bits ^= bits >>> 11;
    bits ^= (bits << 7) & 0x9d2c5680;
    bits ^= (bits << 15) & 0xefc60000;
    return bits ^ (bits >>> 18);
  };
}
