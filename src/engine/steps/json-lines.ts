const TOKEN = /\s*("[^"\\\n]*(?:\\.[^"\\\n]*)*"|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|[{}[\]:,])/y;
const DEEPEST = 64;

/**
 * The line of JSON text on which the value at a path starts or, where that is missing, the value that should hold it.
 * Without a path, the line at which the text stops being JSON, which `JSON.parse` does not say on every engine.
 */
export function lineOfPath(text: string, path?: readonly unknown[]): number {
  let [at, found] = [0, 0];
  const next = (): string | undefined => {
    TOKEN.lastIndex = at;
    const token = TOKEN.exec(text)?.[1];
    at = token === undefined ? at + text.slice(at).search(/\S|\s*$/) : TOKEN.lastIndex;
    return token;
  };
  /** Reads the value that starts with this token, and says whether it is sound. */
  function read(token: string | undefined, depth: number, isOnPath: boolean): boolean {
    if (isOnPath) found = at;
    if (token !== "{" && token !== "[") return token !== undefined && !"}]:,".includes(token);
    const close = token === "{" ? "}" : "]";
    let item = next();
    if (item === close) return true;
    for (let index = 0; depth < DEEPEST; index++, item = next()) {
      const key = token === "[" ? index : item?.startsWith('"') && item.slice(1, -1);
      if (token === "{" && (typeof key !== "string" || next() !== ":")) return false;
      if (!read(token === "{" ? next() : item, depth + 1, isOnPath && path?.[depth] === key)) return false;
      const after = next();
      if (after !== ",") return after === close;
    }
    return false;
  }
  if (read(next(), 0, true) && !path) next();
  return text.slice(0, path ? found : at).split("\n").length;
}
