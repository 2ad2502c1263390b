import { yieldToPage } from "./timing";

/** Each argument is a message of its own, so that copying a large call does not block the page. */
type WorkerMessage = { readonly argument: unknown } | "run";

/**
 * Calls the function that a new worker gave to `serveInWorker`, then ends the worker. Gives undefined if the worker
 * cannot start or fails, so that the caller can do the work itself.
 */
export async function callWorker<Result>(
  start: () => Worker,
  args: readonly unknown[],
  signal?: AbortSignal,
): Promise<Result | undefined> {
  let worker: Worker;
  try {
    worker = start();
  } catch {
    return undefined;
  }
  const reply = new Promise<Result | undefined>((resolve) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = worker.onmessageerror = (event: Event) => {
      event.preventDefault();
      resolve(undefined);
    };
    signal?.addEventListener("abort", () => resolve(undefined));
  });
  try {
    for (const argument of args) {
      worker.postMessage({ argument } satisfies WorkerMessage);
      await yieldToPage(signal);
    }
    worker.postMessage("run" satisfies WorkerMessage);
    const result = await reply;
    signal?.throwIfAborted();
    return result;
  } finally {
    worker.terminate();
  }
}

/** The worker's side of `callWorker`. */
export function serveInWorker<Args extends unknown[]>(run: (...args: Args) => unknown): void {
  const args: unknown[] = [];
  self.onmessage = ({ data }: MessageEvent<WorkerMessage>) => {
    if (data !== "run") args.push(data.argument);
    else Promise.resolve(run(...(args as Args))).then((result) => self.postMessage(result), self.reportError);
  };
}
