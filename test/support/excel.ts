import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { JSDOM, ResourceLoader, VirtualConsole } from "jsdom";
import { createHost } from "../../src/playground/host";
import type { RequestBatch } from "../../src/playground/host/batch";
import { LIKELY_QUIRKS } from "../../src/playground/host/quirks";
import { calculateFormulas, LIKELY_CALCULATION } from "./excel-formulas";
import { PlainGrid } from "./excel-grid";

const OFFICE_JS = dirname(require.resolve("@microsoft/office-js/dist/office.js"));

/** Reads office.js's files from disk; nothing is ever requested. */
class OfficeFiles extends ResourceLoader {
  fetch(url: string) {
    return Promise.resolve(readFileSync(join(OFFICE_JS, new URL(url).pathname)));
  }
}

/** What becomes of a batch: it fails once this share of its actions has run, or, for undefined, goes through. */
type Fault = (batch: RequestBatch, index: number) => number | undefined;

type Ways = Partial<typeof LIKELY_QUIRKS & typeof LIKELY_CALCULATION>;

/**
 * Loads Microsoft's office.js in jsdom against our host and a plain grid, then any `scripts`, and makes `Excel` and
 * `Office` global. Loading is slow, so a test file starts once and calls `newWorkbook` between tests.
 */
export async function startExcel({ scripts = [] as string[], quirks = {} as Ways } = {}) {
  const ways = { ...LIKELY_QUIRKS, ...LIKELY_CALCULATION, ...quirks };
  const grid = new PlainGrid();
  const host = createHost(grid, ways);
  calculateFormulas(grid, host, ways);

  const traffic = {
    syncs: 0,
    largestPayload: 0,
    batches: [] as (RequestBatch & { isWrite: boolean })[],
    fault: undefined as Fault | undefined,
  };
  let isClosed = false;
  const external = watched(host.connect(), traffic, () => isClosed);
  const { window } = new JSDOM('<script src="/office.js"></script>', {
    url: "http://localhost/",
    runScripts: "dangerously",
    resources: new OfficeFiles(),
    virtualConsole: new VirtualConsole(),
    beforeParse: (window) => Object.defineProperty(window, "external", { value: external }),
  });
  await new Promise((resolve) => window.addEventListener("load", resolve));
  for (const script of scripts) window.eval(readFileSync(script, "utf8"));
  const startInfo = await window.Office.onReady();
  await host.functionsReady();
  window.OfficeExtension.CommonUtility._doApiNotSupportedCheck = true;
  Object.assign(globalThis, { Excel: window.Excel, Office: window.Office });

  /** Starts counting batches anew, with or without a fault. */
  const watch = (fault?: Fault) => void Object.assign(traffic, { syncs: 0, largestPayload: 0, batches: [], fault });
  watch();

  return {
    grid,
    host,
    window,
    startInfo,
    traffic,
    watch,
    newWorkbook(changes: Ways = {}) {
      grid.clear();
      host.reset();
      Object.assign(ways, LIKELY_QUIRKS, LIKELY_CALCULATION, quirks, changes);
      watch();
    },
    close() {
      isClosed = true;
      Object.assign(globalThis, { Excel: undefined, Office: undefined });
      window.close();
    },
  };
}

function watched(external, traffic, isClosed) {
  const measure = (text = "") => (traffic.largestPayload = Math.max(traffic.largestPayload, Buffer.byteLength(text)));
  const failure = JSON.stringify({ Error: { Code: "GeneralException", Message: "An internal error has occurred." } });
  return {
    ...external,
    Execute(method, parameters, reply) {
      if (typeof parameters?.[0]?.[4] !== "string") return external.Execute(method, parameters, reply);
      const request = [...parameters[0]];
      const batch = JSON.parse(request[4]);
      measure(request[4]);
      traffic.batches.push({ ...batch, isWrite: Boolean(request[6] & 1) });
      const share = traffic.fault?.(batch, traffic.syncs);
      traffic.syncs++;
      if (share !== undefined) {
        request[4] = JSON.stringify({ ...batch, Actions: batch.Actions.slice(0, batch.Actions.length * share) });
      }
      external.Execute(method, [request], (result) => {
        if (isClosed()) return;
        measure(result.toArray()[3]);
        reply(share === undefined ? result : { toArray: () => [0, 200, [], failure] });
      });
    },
  };
}
