import { Mistake } from "../../engine/mistake";
import { Cancelled, type Task } from "../../excel";
import { getState, setState, type Notice } from "./store";

export function messageOf(failure: unknown): string {
  if (failure instanceof Mistake) return failure.message;
  const detail = failure instanceof Error ? failure.message : String(failure);
  return `Something went wrong: ${detail.replace(/\.$/, "")}. Try again, and if it continues, reopen the pane.`;
}

export function notify(intent: Notice["intent"], text: string): void {
  setState({ notice: { intent, text } });
}

/** Adds to what the pane has just said, so that news of a finished write is not lost. */
export function warnAlso(text: string): void {
  notify("warning", [getState().notice?.text, text].filter(Boolean).join(" "));
}

export function report(failure: unknown): void {
  notify(failure instanceof Cancelled ? "info" : "error", messageOf(failure));
}

/** Said again when the running task ends, since its own message replaces this one. */
let refusal: string | undefined;

/** Runs one change to the workbook at a time, with progress and Cancel. A failure becomes a notice. */
export async function runTask(label: string, work: (task: Required<Task>) => Promise<void>): Promise<void> {
  if (getState().task) {
    refusal = `“${label}” was not started, because Recoder was busy. Try it again.`;
    return notify("warning", refusal);
  }
  const controller = new AbortController();
  const cancel = (): void => controller.abort(new Cancelled());
  setState({ task: { label, cancel }, notice: undefined });
  try {
    await work({
      signal: controller.signal,
      onProgress: (fraction) => setState({ task: { label, cancel, fraction } }),
    });
  } catch (failure) {
    report(failure);
  } finally {
    setState({ task: undefined });
    if (refusal && getState().notice?.text !== refusal) warnAlso(refusal);
    refusal = undefined;
  }
}

/** Work of which only the latest run counts: starting it again cancels the run before. */
export class Latest {
  private controller = new AbortController();
  private running: Promise<void> = Promise.resolve();

  run(delay: number, work: (signal: AbortSignal) => Promise<void>, onFailure: (failure: unknown) => void): void {
    this.cancel();
    const { signal } = (this.controller = new AbortController());
    this.running = new Promise((resume) => (delay > 0 ? setTimeout(resume, delay) : resume(undefined)))
      .then(() => (signal.aborted ? undefined : work(signal)))
      .catch((failure) => (signal.aborted ? undefined : onFailure(failure)));
  }

  cancel(): void {
    this.controller.abort();
  }

  async settled(): Promise<void> {
    for (let awaited; awaited !== this.running;) await (awaited = this.running);
  }
}
