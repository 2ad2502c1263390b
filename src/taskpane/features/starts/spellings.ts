import type { Cluster } from "../../../engine/advice";
import { tidy } from "../../../engine/cells";
import type { Assignment } from "../../store/edit/rule-text";

/** What the user has said of the clusters. A member joins its cluster only once it is approved. */
export interface Approvals {
  readonly approved: ReadonlySet<string>;
  /** Names typed in the place of the suggested ones. */
  readonly names: ReadonlyMap<Cluster, string>;
}

export function nameOf(cluster: Cluster, { names }: Approvals): string {
  return names.get(cluster) ?? cluster.suggested;
}

export function withApproval(approvals: Approvals, members: Cluster["members"], on: boolean): Approvals {
  const approved = new Set(approvals.approved);
  for (const { value } of members) approved[on ? "add" : "delete"](value);
  return { ...approvals, approved };
}

/**
 * A rule also matches its keys in another letter case or spacing. So a member that was not approved, in a cluster where
 * that would happen, is kept as it is by name.
 */
export function mergeAssignments(clusters: readonly Cluster[], approvals: Approvals): Assignment[] {
  return clusters.flatMap((cluster) => {
    const texts = cluster.members.map(({ value }) => value);
    const to = nameOf(cluster, approvals).trim();
    const approved = texts.filter((text) => approvals.approved.has(text));
    if (approved.length === 0 || to === "") return [];
    const merged = [...approved, ...texts.filter((text) => text === to && !approved.includes(text))];
    const caught = new Set(merged.map(tidy));
    const kept = texts.filter((text) => !merged.includes(text) && caught.has(tidy(text)));
    const named = (values: string[]): Assignment["values"] => values.map((value) => ({ value, isDate: false }));
    return [{ values: named(merged), to }, ...kept.map((text) => ({ values: named([text]), to: text }))];
  });
}
