import { listed, shorten } from "./cells/text";
import { Mistake } from "./mistake";

const CHOICES = {
  match: ["exact"],
  unmatched: ["error"],
  duplicates: ["error"],
  blank: ["na"],
  type: ["number", "integer", "text", "logical", "keep", "same"],
  header: ["yes", "no"],
  order: ["sorted", "descending", "natural", "appearance", "frequency"],
  decimal: ["point", "comma"],
  dates: ["1900", "1904"],
  show: ["labels"],
  closed: ["left", "right"],
  by: ["width", "quantile"],
} as const;

type Choices = typeof CHOICES;

export type Options = { readonly [Name in keyof Choices]?: Choices[Name][number] } & { readonly variable?: string };

export const NO_OPTIONS: Options = {};

const OPTION_NAMES = [...Object.keys(CHOICES), "variable"];

/** One `name=value`. The value is quoted, or runs to a separator or to the next `name=`. */
const SETTING = /([a-z]+)\s*=\s*(?:'((?:[^']|'')*)'|"((?:[^"]|"")*)"|([^,;\r\n=]*)(?=[,;\r\n]|$|\s[a-z]+\s*=))/iy;
const SEPARATORS = /[\s,;]*/y;
const LONGEST_TEXT = 2000;

/** Reads text such as "match=exact, unmatched=error". */
export function parseOptions(text: string): Options {
  if (text.length > LONGEST_TEXT) {
    throw new Mistake(`The options are longer than 2,000 characters. Write them like "match=exact, blank=na".`);
  }
  const settings: [string, string][] = [];
  for (let at = skipSeparators(text, 0); at < text.length; at = skipSeparators(text, SETTING.lastIndex)) {
    SETTING.lastIndex = at;
    const found = SETTING.exec(text);
    if (!found) {
      const stray = shorten(text.slice(at).split(/[,;]/)[0]!.trim());
      throw new Mistake(`"${stray}" is not an option. Write each as name=value, like "match=exact, blank=na".`);
    }
    const [, name, single, double, bare] = found;
    settings.push([name!, single?.replaceAll("''", "'") ?? double?.replaceAll('""', '"') ?? bare!.trim()]);
  }
  return checkOptions(settings);
}

function skipSeparators(text: string, from: number): number {
  SEPARATORS.lastIndex = from;
  SEPARATORS.test(text);
  return SEPARATORS.lastIndex;
}

/** Options from name and value pairs, in any letter case. */
export function checkOptions(settings: Iterable<readonly [string, string]>): Options {
  const options: Record<string, string> = {};
  for (const [typedName, typedValue] of settings) {
    const name = typedName.toLowerCase();
    if (!OPTION_NAMES.includes(name)) {
      throw new Mistake(
        `There is no option "${shorten(typedName)}". The options are ${listed(OPTION_NAMES, "and", Infinity)}.`,
      );
    }
    const value = name === "variable" ? typedValue : checkChoice(name as keyof Choices, typedValue);
    if (value === "") throw new Mistake("The option variable has no name after it. Write it like variable=q1.");
    if (name in options && options[name] !== value) {
      throw new Mistake(`The option ${name} is given twice, as ${options[name]} and as ${value}. Remove one.`);
    }
    options[name] = value;
  }
  return options;
}

function checkChoice(name: keyof Choices, typed: string): string {
  const choices: readonly string[] = CHOICES[name];
  if (choices.includes(typed.toLowerCase())) return typed.toLowerCase();
  const offers = choices.map((choice) => `${name}=${choice}`);
  throw new Mistake(`The option ${name} cannot be "${shorten(typed)}". Write ${listed(offers, "or")}.`);
}

/** Text that `parseOptions` reads back. */
export function printOptions(options: Options): string {
  const quoted = (value: string): string => (/^[\w.]+$/.test(value) ? value : `'${value.replaceAll("'", "''")}'`);
  return Object.entries(options)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${quoted(value)}`)
    .join(", ");
}
