import { tidy } from "../../../engine/cells";
import type { Span } from "../../../engine/mistake";
import { printColumnName } from "../../../engine/notation";

/** `name` is to replace the span. */
export interface Completion extends Span {
  readonly header: string;
  readonly name: string;
}

const MAX_COMPLETIONS = 5;
/** Quoted text and names in brackets, closed or not, and bare words. */
const PIECE = /'[^']*'?|"[^"]*"?|\[[^\]]*\]?|[\p{L}\p{N}_.]+/gu;

/** The headers that contain the name being typed at the caret. Those that start with it come first. */
export function completionsAt(text: string, caret: number, headers: readonly string[]): Completion[] {
  const lineStart = text.lastIndexOf("\n", caret - 1) + 1;
  const last = [...text.slice(lineStart, caret).matchAll(PIECE)].at(-1);
  if (!last || !/^(\p{L}|\[[^\]]*$)/u.test(last[0])) return [];
  const start = lineStart + last.index;
  if (start + last[0].length !== caret) return [];
  const isBracketed = last[0].startsWith("[");
  const typed = tidy(last[0].slice(Number(isBracketed)));
  const end = caret + (isBracketed ? /^([^[\]\n]*\])?/ : /^[\p{L}\p{N}_.]*/u).exec(text.slice(caret))![0].length;
  const containing = headers.filter((header) => tidy(header).includes(typed));
  return [...new Set([...containing.filter((header) => tidy(header).startsWith(typed)), ...containing])]
    .map((header) => ({ start, end, header, name: printColumnName(header) }))
    .filter(({ name }) => name !== text.slice(start, end))
    .slice(0, MAX_COMPLETIONS);
}
