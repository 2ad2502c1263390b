import type { Cell } from "../../engine/cells";

/** A field is a view into a chunk of the file, and keeping it would keep the whole chunk. */
export function detached<Kind extends Cell>(cell: Kind): Kind {
  return typeof cell === "string" ? (` ${cell}`.slice(1) as Kind) : cell;
}
