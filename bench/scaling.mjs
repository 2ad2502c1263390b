// How time and memory grow with ten times the values, and with ten times the rules. Each call is a first one, in a
// freshly loaded script, as in the worker that takes large calls.
import { GCProfiler } from "node:v8";
import { median, ms, report, ROWS, times } from "./support/measure.mjs";
import { JOB_NAMES, prepare, prepareBareSet, takesRules } from "./support/scaling-jobs.mjs";

const [MOST_TIME, MOST_MEMORY] = [15, 12];
/** Many different texts outgrow the processor's cache in any hash table, so that job is judged against a bare Set. */
const [SET_JOB, MOST_AGAINST_SET] = ["RECODE2INT text", 1.5];
const RULES = 1000;

const inUse = ({ usedHeapSize, externalMemory }) => usedHeapSize + externalMemory;

/** The time of a call, and the most memory in use during it, over what its input took. */
async function measureOnce(work) {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  const profiler = new GCProfiler();
  profiler.start();
  const start = performance.now();
  const result = await work();
  const time = performance.now() - start;
  globalThis.gc();
  const peak = Math.max(...profiler.stop().statistics.map(({ beforeGC }) => inUse(beforeGC.heapStatistics)));
  if (result.length === 0 || result.some((row) => row[0]?.code))
    throw new Error("The job gave no result, or an error.");
  return { time, memory: peak - heapUsed - external };
}

async function measure(job, rows, rules, make = prepare) {
  const runs = [];
  for (let round = 0; round < 3; round++) runs.push(await measureOnce(make(job, rows, rules)));
  return { time: median(runs.map(({ time }) => time)), memory: median(runs.map(({ memory }) => memory)) };
}

function compare(job, small, large, setGrowth) {
  const [time, memory] = [large.time / small.time, large.memory / small.memory];
  const megabytes = `${(large.memory / 1e6).toFixed(0).padStart(4)} MB`;
  const figures = `${ms(large.time)}, ${megabytes}: ${times(time)} the time, ${times(memory)} the memory`;
  const mostTime = Math.max(MOST_TIME, MOST_AGAINST_SET * (setGrowth ?? 0));
  const beside = setGrowth ? ` (a bare Set: ${times(setGrowth)} the time)` : "";
  report(job, figures + beside, time <= mostTime && memory <= MOST_MEMORY);
}

const chosen = process.argv.slice(2);
for (const job of JOB_NAMES.filter((name) => chosen.length === 0 || chosen.includes(name))) {
  const small = await measure(job, ROWS / 10, RULES);
  const large = await measure(job, ROWS, RULES);
  const setTime = async (rows) => (await measure(job, rows, RULES, prepareBareSet)).time;
  const setGrowth = job === SET_JOB ? (await setTime(ROWS)) / (await setTime(ROWS / 10)) : undefined;
  compare(`${job}, 10x values`, small, large, setGrowth);
  if (takesRules(job)) compare(`${job}, 10x rules`, large, await measure(job, ROWS, 10 * RULES));
}
