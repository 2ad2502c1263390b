const MAX_BUSY_MS = 30;

let lastYield = 0;

export function sleep(milliseconds = 0): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/**
 * Await this between pieces of long work: the pane shares its thread with typing and with every formula, and Excel
 * restarts an add-in that blocks for five seconds. It waits only now and then, and throws once `signal` is aborted.
 */
export async function yieldToPage(signal?: AbortSignal): Promise<void> {
  if (performance.now() - lastYield > MAX_BUSY_MS) {
    await sleep();
    lastYield = performance.now();
  }
  signal?.throwIfAborted();
}
