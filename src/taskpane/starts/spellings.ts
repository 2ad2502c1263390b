import type { Cluster } from "../../engine/advice";
import { tidy } from "../../engine/cells";
import type { Answer } from "../model/rule-text";

/** What the user has said of the clusters. A member joins its cluster only once it is approved. */
export interface Verdicts {
  readonly approved: ReadonlySet<string>;
  /** Names typed in the place of the suggested ones. */
  readonly names: ReadonlyMap<Cluster, string>;
}

export function nameOf(cluster: Cluster, { names }: Verdicts): string {
  return names.get(cluster) ?? cluster.suggested;
}

export function withApproval(verdicts: Verdicts, members: Cluster["members"], on: boolean): Verdicts {
  const approved = new Set(verdicts.approved);
  for (const { value } of members) approved[on ? "add" : "delete"](value);
  return { ...verdicts, approved };
}

/**
 * A rule also takes its keys in another letter case or spacing. So a member that was not approved, in a cluster where
 * that would happen, is kept as it is by name.
 */
export function mergeAnswers(clusters: readonly Cluster[], verdicts: Verdicts): Answer[] {
  return clusters.flatMap((cluster) => {
    const texts = cluster.members.map(({ value }) => value);
    const to = nameOf(cluster, verdicts).trim();
    const approved = texts.filter((text) => verdicts.approved.has(text));
    if (approved.length === 0 || to === "") return [];
    const merged = [...approved, ...texts.filter((text) => text === to && !approved.includes(text))];
    const caught = new Set(merged.map(tidy));
    const spared = texts.filter((text) => !merged.includes(text) && caught.has(tidy(text)));
    const named = (values: string[]): Answer["values"] => values.map((value) => ({ value, isDate: false }));
    return [{ values: named(merged), to }, ...spared.map((text) => ({ values: named([text]), to: text }))];
  });
}
