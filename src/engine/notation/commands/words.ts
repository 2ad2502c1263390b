import type { Reader } from "../reader";
import type { Token } from "../tokens";

/** The commands that may stand around a recode. SPSS and Stata both let their words be abbreviated. */
const COMMANDS = {
  recode: /^recode /,
  valueLabels: /^(?:add )?val(?:ues?|u)? lab(?:els?|e)? /,
  variableLabels: /^var(?:iables?|iabl?|ia?)? lab(?:els?|e)? /,
  labelDefine: /^la(?:bel|be?)? de(?:fine|fin|fi?)? /,
  labelValues: /^la(?:bel|be?)? val(?:ues?|u)? /,
  labelVariable: /^la(?:bel|be?)? var(?:iable|iabl?|ia?)? /,
  execute: /^exe(?:cute?|cu?)? /,
  /** These change no value. */
  declaration: /^(?:string|numeric|formats?|var(?:iable)? (?:level|width|alignment)|dataset activate) /,
};

export type CommandName = keyof typeof COMMANDS;

/** Stata's `capture`, `quietly` and `noisily`, abbreviated or not. */
export const PREFIX = /^(?:cap(?:t|tu|tur|ture)?|qui(?:e|et|etl|etly)?|n(?:o|oi|ois|oisi|oisil|oisily)?)$/i;

/** The command whose name these tokens start with, and how many words that name has. */
export function commandIn(tokens: readonly (Token | undefined)[]): { name: CommandName; words: number } | undefined {
  if (tokens[0]?.kind !== "word") return undefined;
  const text = tokens.map((token) => (token?.kind === "word" ? `${token.text.toLowerCase()} ` : "|")).join("");
  for (const [name, pattern] of Object.entries(COMMANDS)) {
    const typed = pattern.exec(text)?.[0];
    if (typed) return { name: name as CommandName, words: typed.split(" ").length - 1 };
  }
  return undefined;
}

export function nextCommand(reader: Reader, ahead = 0): ReturnType<typeof commandIn> {
  return commandIn([0, 1, 2].map((word) => reader.peek(ahead + word)));
}

/** A command ends at its full stop, or where that was left out, at a line that starts another. */
export function endsCommand(reader: Reader): boolean {
  const { kind } = reader.peek();
  const startsAnother = kind === "break" && (nextCommand(reader, 1) !== undefined || PREFIX.test(reader.peek(1).text));
  return kind === "end" || startsAnother || reader.sees([".", ";"]);
}

/** Such a line is likely a new command after a forgotten full stop. */
export function beforeUnindentedWord(reader: Reader): boolean {
  const { kind, start } = reader.peek(1);
  return reader.peek().kind === "break" && kind === "word" && !/[ \t]/.test(reader.source[start - 1]!);
}

function isLineOfNames(reader: Reader): boolean {
  let ahead = 1;
  while (reader.peek(ahead).kind === "word" || reader.sees(",", ahead)) ahead++;
  return ["break", "end"].includes(reader.peek(ahead).kind) || reader.sees([".", ";"], ahead);
}

/** The names of variables, which may run over lines. */
export function readNames(reader: Reader): string[] {
  const names: string[] = [];
  while (!endsCommand(reader) && (["word", "break"].includes(reader.peek().kind) || reader.sees(","))) {
    if (reader.sees(["if", "in", "recode"])) break;
    if (beforeUnindentedWord(reader) && names.length > 0 && !isLineOfNames(reader)) break;
    const token = reader.next();
    if (token.kind === "word") names.push(token.text);
  }
  return names;
}
