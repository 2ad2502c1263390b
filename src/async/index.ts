export { createQueue } from "./queue";
export { sleep, yieldToPage } from "./timing";
export { callWorker, serveInWorker } from "./worker";
