const MAX_ENTRIES = 20_000;

/** Caches a pure function, for the dates, numbers and formats that a long column repeats. */
export function memoize<Result>(compute: (key: string) => Result): (key: string) => Result {
  const cache = new Map<string, Result>();
  return (key) => {
    let result = cache.get(key);
    if (result !== undefined) return result;
    if (cache.size === MAX_ENTRIES) cache.clear();
    cache.set(key, (result = compute(key)));
    return result;
  };
}
