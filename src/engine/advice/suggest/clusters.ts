import type { Count } from "../../cells/tally";
import { likeliestFirst } from "./spelling/likelihood";
import { Neighbours, shorteningHashes } from "./spelling/neighbours";
import { isSwap, MOST_TYPOS, toSpelling, typoCount, type SimpleSpelling } from "./spelling/spelling";

export type ClusterMethod = "fingerprint" | "distance";

export interface ClusterMember {
  readonly value: string;
  readonly count: number;
  /** Why it is here. A match by distance needs a closer look. */
  readonly by: ClusterMethod;
}

export interface Cluster {
  /** The most common spelling. */
  readonly suggested: string;
  readonly count: number;
  /** A misspelling is as common as `suggested`, so which is right is a guess for the user to confirm. */
  readonly isTie: boolean;
  /** Two or more, most common first. */
  readonly members: readonly ClusterMember[];
}

/** The values that share a fingerprint, and later their misspellings. */
interface Group {
  readonly spelling: SimpleSpelling;
  readonly members: ClusterMember[];
  count: number;
}

const LONGEST_TEXT_COMPARED = 80;
const MOST_WORDS_REORDERED = 4;

/** Texts that are probably one answer spelled in several ways, largest cluster first. */
export function clusterSpellings(values: readonly Count[], method: ClusterMethod = "distance"): Cluster[] {
  const groups = byFingerprint(values);
  const likeliest = likeliestFirst(groups.map(({ spelling }) => spelling));
  groups.sort((a, b) => mostCommonFirst(a, b) || likeliest(a.spelling, b.spelling));
  return (method === "distance" ? joinMisspellings(groups) : groups)
    .filter(({ members }) => members.length > 1)
    .map(({ members, count }) => ({
      suggested: members[0]!.value.trim().replace(/\s+/g, " "),
      count,
      isTie: members.some(({ by, count }) => by === "distance" && count >= members[0]!.count),
      members: members.sort(mostCommonFirst),
    }))
    .sort(mostCommonFirst);
}

function mostCommonFirst(a: { count: number }, b: { count: number }): number {
  return b.count - a.count;
}

/** Of "são paulo", "SAO PAULO" and "São Paulo", the last is written with most care. */
function neatness({ value }: Count): number {
  const text = String(value);
  return [/^\p{Lu}.*\p{Ll}/u, /(?![a-zA-Z])\p{L}/u, /\p{L}['’]\p{L}/u, /[\p{L}\d)]$/u].filter((sign) => sign.test(text))
    .length;
}

function byFingerprint(values: readonly Count[]): Group[] {
  const groups: Group[] = [];
  const byKey = new Map<string, Group>();
  for (const { value, count } of values.toSorted((a, b) => mostCommonFirst(a, b) || neatness(b) - neatness(a))) {
    if (typeof value !== "string") continue;
    const spelling = toSpelling(value);
    if (spelling.fingerprint === "") continue;
    const keys = [spelling.fingerprint, ...inAnyOrder(spelling)];
    let group = keys.map((key) => byKey.get(key)).find(Boolean);
    if (!group) groups.push((group = { spelling, members: [], count: 0 }));
    for (const key of keys) if (!byKey.has(key)) byKey.set(key, group);
    group.members.push({ value, count, by: "fingerprint" });
    group.count += count;
  }
  return groups;
}

/** A second key, which "Smith, Ann" shares with "Ann Smith". There is none where the order of words may matter. */
function inAnyOrder({ words, marks, fingerprint }: SimpleSpelling): string[] {
  if (words.length < 2 || words.length > MOST_WORDS_REORDERED || marks !== "") return [];
  const hasDirection =
    /north|south|east|west/.test(fingerprint) || words.some((word) => /^(to|from|than|not|of)$/.test(word));
  return hasDirection ? [] : [[...words].sort().join(" ")];
}

/** Each group joins a more common one or stands alone. Nothing joins a group that has joined another, so no chain leads from cold to bold. */
function joinMisspellings(groups: readonly Group[]): Group[] {
  const isCompared = ({ spelling }: Group) => spelling.fingerprint.length <= LONGEST_TEXT_COMPARED;
  const capacity = groups.filter(isCompared).reduce((sum, { spelling }) => sum + spelling.fingerprint.length + 1, 0);
  const leaders = new Neighbours<Group>(capacity);
  return groups.filter((group) => {
    if (!isCompared(group)) return true;
    const hashes = shorteningHashes(withSingleLetters(group), group.spelling.marks);
    const leader = onlyNearest([...leaders.find(hashes)], group);
    if (!leader) {
      leaders.add(hashes, group);
      return true;
    }
    for (const member of group.members) leader.members.push({ ...member, by: "distance" });
    leader.count += group.count;
    return false;
  });
}

/** Doubling is the most common typo, and often comes twice, as in "Missisipi". */
function withSingleLetters({ spelling }: Group): string {
  return spelling.fingerprint.replace(/(.)\1+/g, "$1");
}

function onlyNearest(candidates: readonly Group[], group: Group): Group | undefined {
  const counts = candidates.map((leader) => typoCount(group.spelling, leader.spelling));
  const fewest = Math.min(MOST_TYPOS, ...counts);
  const [nearest, another] = candidates.filter((_, index) => counts[index] === fewest);
  return nearest && !another && !isOwnWord(group, nearest) ? nearest : undefined;
}

/**
 * Several people seldom make the same typo, so a spelling that repeats is a word of its own: Broomfield beside
 * Bloomfield. Swapped and doubled letters are the typos that do repeat, and they rarely make another word.
 */
function isOwnWord(group: Group, leader: Group): boolean {
  const share = group.count / leader.count;
  const isUsualTypo =
    isSwap(group.spelling.fingerprint, leader.spelling.fingerprint) ||
    withSingleLetters(group) === withSingleLetters(leader);
  if (isUsualTypo) return group.count >= 3 && share >= 0.5;
  return (group.count >= 2 && share > 0.25) || (group.count >= 3 && share >= 0.02);
}
