import { Mistake } from "../../engine/mistake";

/** How a caller follows and stops long work. */
export interface Task {
  readonly signal?: AbortSignal;
  onProgress?(fraction: number): void;
}

export class Cancelled extends Mistake {
  constructor() {
    super("Cancelled. Nothing was changed.");
  }
}

/** Reports how far the work has come, and stops it if it was cancelled. */
export function reportProgress(task: Task, fraction: number): void {
  task.onProgress?.(fraction);
  if (task.signal?.aborted) throw new Cancelled();
}

/** The part of a task that lies between two fractions of the whole. */
export function subtask(task: Task, from: number, to: number): Task {
  return { signal: task.signal, onProgress: (fraction) => task.onProgress?.(from + (to - from) * fraction) };
}
