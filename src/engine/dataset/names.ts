import { distance } from "fastest-levenshtein";
import { listed, quoteCell } from "../cells/text";
import { tidy } from "../cells/tidy";
import { fullName, type Column } from "./column";

type NameIndex = Map<string, number[]>;

const NUMBERED = /^(.*) #(\d+)$/s;

const indexes = new WeakMap<readonly Column[], { exact: NameIndex; tidied: NameIndex }[]>();

/**
 * The columns that a name could mean: by name, else by full name, else by wording, each as typed before tidied.
 * "Age #2" is the second of several columns named Age.
 */
export function findColumns(columns: readonly Column[], name: string): readonly number[] {
  if (!indexes.has(columns)) indexes.set(columns, indexNames(columns));
  const key = tidy(name);
  for (const { exact, tidied } of indexes.get(columns)!) {
    const found = exact.get(name) ?? tidied.get(key);
    if (found) return found;
  }
  const [, shared, number] = NUMBERED.exec(name) ?? [];
  const several = shared === undefined ? [] : findColumns(columns, shared);
  return several.length > 1 ? several.slice(Number(number) - 1, Number(number)) : [];
}

function indexNames(columns: readonly Column[]): { exact: NameIndex; tidied: NameIndex }[] {
  /** A question stands in the header cell of the first of its columns. */
  const wording = ({ group, question }: Column, index: number) =>
    group === columns[index - 1]?.group ? question : (group ?? question);
  const emptyHeader = ({ isUnnamed }: Column) => (isUnnamed ? "" : undefined);
  return [({ name }: Column) => name, fullName, wording, emptyHeader].map((nameOf) => {
    const [exact, tidied]: [NameIndex, NameIndex] = [new Map(), new Map()];
    const add = (names: NameIndex, name: string, index: number) =>
      names.get(name)?.push(index) ?? names.set(name, [index]);
    columns.map(nameOf).forEach((name, index) => {
      if (name === undefined) return;
      add(exact, name, index);
      add(tidied, tidy(name), index);
    });
    return { exact, tidied };
  });
}

/** The shortest name that means this column and no other. */
export function referenceTo(columns: readonly Column[], index: number): string {
  const { name } = columns[index]!;
  const isSole = (text: string) => findColumns(columns, text).join() === String(index);
  const plain = [name, fullName(columns[index]!)].find(isSole);
  if (plain !== undefined) return plain;
  // Another column's real header may be "Age #2".
  let number = String(findColumns(columns, name).indexOf(index) + 1);
  while (!isSole(`${name} #${number}`)) number = `0${number}`;
  return `${name} #${number}`;
}

/** Hands out headers that are not yet in use, by adding _2, _3 and so on. */
export function headerMaker(used: readonly string[]): (wanted: string) => string {
  const taken = new Set(used.map(tidy));
  return (wanted) => {
    let name = wanted;
    for (let copy = 2; taken.has(tidy(name)); copy++) name = `${wanted}_${copy}`;
    taken.add(tidy(name));
    return name;
  };
}

/** The name that is a few typing errors away from this one, if there is one. */
function nearestName(columns: readonly Column[], wanted: string): string | undefined {
  const key = tidy(wanted);
  const near = columns.map(({ name }) => ({ name, errors: distance(tidy(name), key) }));
  return near.filter(({ errors }) => errors <= Math.min(3, key.length / 3)).sort((a, b) => a.errors - b.errors)[0]
    ?.name;
}

/** What to say of a name that means no column, or several. */
export function describeNameProblem(columns: readonly Column[], name: string): string {
  const choices = findColumns(columns, name).map((index) => `"${referenceTo(columns, index)}"`);
  if (choices.length > 1) {
    return `${choices.length} columns are named ${quoteCell(name)}. Choose one: ${listed(choices, "or", 4)}.`;
  }
  const near = nearestName(columns, name);
  const names = columns.map((column) => quoteCell(column.name));
  const hint = near === undefined ? `The columns are ${listed(names, "and", 8)}.` : `Did you mean ${quoteCell(near)}?`;
  return `There is no column ${quoteCell(name)}.${columns.length > 0 ? ` ${hint}` : ""}`;
}
