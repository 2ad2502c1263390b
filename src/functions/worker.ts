/**
 * Excel restarts an add-in that blocks for five seconds, so large calls run in a worker: this same script, started a
 * second time. Where no worker can be had, they run here after all.
 */
import { callWorker, createQueue, serveInWorker } from "../async";
import { Mistake } from "../engine/mistake";
import { toBlock, type Argument, type ValueBlock } from "./arguments";
import { FORMULAS, type Formula, type FormulaName } from "./formulas";

type Reply = { readonly result: ValueBlock } | { readonly mistake: string };

/** Calls with fewer cells than this, or as many characters of rules, take well under a second. */
const LARGE_CALL = 100_000;

const ownUrl = typeof document === "undefined" ? undefined : (document.currentScript as HTMLScriptElement | null)?.src;

export function runHere(name: FormulaName, args: readonly Argument[]): ValueBlock {
  return (FORMULAS[name] as Formula)(...args);
}

export function needsWorker(args: readonly Argument[]): boolean {
  if (!ownUrl || typeof Worker === "undefined") return false;
  const [values, ...others] = args.map(sizeOf);
  // Filled down against a large table, calls are quick once the first has compiled it.
  return values! > LARGE_CALL || (values! > 1 && others.some((size) => size > LARGE_CALL));
}

function sizeOf(matrix: Argument): number {
  const first = matrix?.[0]?.[0];
  return (
    (matrix?.length ?? 0) * (matrix?.[0]?.length ?? 0) +
    (typeof first === "string" && first.length > 1000 ? first.length : 0)
  );
}

const enqueue = createQueue();

/** One call at a time, each in a worker of its own, whose memory goes with it. */
export function runInWorker(name: FormulaName, args: readonly Argument[]): Promise<ValueBlock> {
  return enqueue(async () => {
    // Flat blocks are copied many times faster than a million small arrays.
    const blocks = args.map((matrix) => matrix && toBlock(matrix));
    const reply = await callWorker<Reply>(() => new Worker(ownUrl!), [name, ...blocks]);
    if (reply && "mistake" in reply) throw new Mistake(reply.mistake);
    return reply?.result ?? runHere(name, args);
  });
}

/** The worker's side. */
export function answerRequests(): void {
  serveInWorker((name: FormulaName, ...blocks: (ValueBlock | null)[]): Reply => {
    try {
      const args = blocks.map((block) => block && toRows(block));
      return { result: runHere(name, args) };
    } catch (thrown) {
      if (!(thrown instanceof Mistake)) throw thrown;
      return { mistake: thrown.message };
    }
  });
}

function toRows({ cells, columns }: ValueBlock): Argument {
  return Array.from({ length: cells.length / columns }, (_, row) => cells.slice(row * columns, (row + 1) * columns));
}
