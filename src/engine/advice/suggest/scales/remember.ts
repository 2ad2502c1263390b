const MOST_REMEMBERED = 2000;

/** Remembers a function's latest results. A survey repeats a few answers in column after column. */
export function remember<Key, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new Map<Key, Result>();
  return (key) => {
    if (!results.has(key)) {
      if (results.size >= MOST_REMEMBERED) results.clear();
      results.set(key, compute(key));
    }
    return results.get(key)!;
  };
}
