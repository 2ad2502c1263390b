import type { Finding } from "../../../engine/advice";
import { checkColumns, type CheckedColumn, type Question } from "./checking";
import type { Pause } from "../../ui/pace";

/** Up to here, CHECK takes too little time to hold up typing. */
const FEW_CELLS = 20_000;
const POLL_MS = 50;

/** CHECK's findings, from a worker if there is much to check and a worker is to be had. */
export async function checkInWorker(
  columns: readonly CheckedColumn[],
  question: Question,
  pause: Pause,
): Promise<Finding[]> {
  const cells = columns.reduce((sum, { counts }) => counts.reduce((a, b) => a + b, sum), 0);
  const findings = cells > FEW_CELLS ? await inWorker(columns, question, pause) : undefined;
  return findings ?? checkColumns(columns, question);
}

async function inWorker(
  columns: readonly CheckedColumn[],
  question: Question,
  pause: Pause,
): Promise<Finding[] | undefined> {
  const worker = new Worker(new URL("./check-worker", import.meta.url));
  let reply: { findings?: Finding[] } | undefined;
  worker.onmessage = ({ data }) => (reply = { findings: data });
  worker.onerror = (event) => {
    event.preventDefault();
    reply = {};
  };
  try {
    for (const { distinct, counts } of columns) {
      worker.postMessage({ distinct, counts });
      await pause();
    }
    worker.postMessage(question);
    // `pause` throws once the findings are no longer wanted, which ends the worker.
    while (!reply) await new Promise((resume) => setTimeout(resume, POLL_MS)).then(pause);
    return reply.findings;
  } finally {
    worker.terminate();
  }
}
