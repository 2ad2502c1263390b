import { recogniseScale } from "../advice/suggest/scale";
import { scaleCoding } from "./codings";
import { answerKeys, overlap, type Group } from "./group";
import { keyOf, poolValues } from "./values";

/** A point that nobody chose in one question may show in another, and then both get the same codes. */
export function withBorrowedPoints(groups: readonly Group[]): Group[] {
  const scales = groups.filter(({ coding }) => coding.kind === "scale" && !coding.isFromDictionary);
  const keys = new Map(scales.map((group) => [group, answerKeys(group.columns)]));
  return groups.map((group) => {
    const own = keys.get(group);
    if (!own) return group;
    const isGuessed = group.coding.answers.some(({ count }) => count === 0);
    const larger = scales.filter((other) => keys.get(other)!.size > own.size && overlap(own, keys.get(other)!) === 1);
    const lender = larger
      .sort((a, b) => keys.get(b)!.size - keys.get(a)!.size)
      .find((other) => isGuessed || lacksOneEnd(own, other));
    const values = poolValues(group.columns);
    const scale = lender && recogniseScale(poolValues([...group.columns, ...lender.columns]).map(({ value }) => value));
    return scale ? { ...group, coding: scaleCoding(scale, values) } : group;
  });
}

function lacksOneEnd(keys: ReadonlySet<string>, { coding }: Group): boolean {
  const isLacking = coding.answers.flatMap(({ values, code }) =>
    code === null ? [] : !values.some((value) => keys.has(keyOf(value))),
  );
  return isLacking.filter(Boolean).length === 1 && (isLacking[0]! || isLacking.at(-1)!);
}
