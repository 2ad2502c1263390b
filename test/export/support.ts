import { Mistake } from "../../src/engine/mistake";
import { inputColumns } from "../../src/engine/steps/bind";
import type { Step } from "../../src/engine/steps/step";
import { DIALECTS, exportCode, TARGETS, type ExportSettings } from "../../src/export";

/** Every target, and SQL in each dialect. */
export const EVERYWHERE: [string, ExportSettings][] = [
  ...TARGETS.filter((to) => to !== "sql").map((to) => [to, { to }]),
  ...DIALECTS.map((dialect) => [dialect, { to: "sql", dialect }]),
];

/** A recode of x into y. With `into: null` it is in place. */
export function recode(text: string, { header = "x", into = "y", ...more } = {}): Step {
  return { kind: "recode", columns: [{ header, into: into ?? undefined }], source: { kind: "text", text }, ...more };
}

/** `data` has the cells of each column by its name, or is the columns themselves. */
export function exported(steps: Step | Step[], settings: ExportSettings, data?) {
  const all = [steps].flat();
  const columns = Array.isArray(data) ? data : data && Object.entries(data).map(([name, cells]) => ({ name, cells }));
  return exportCode(all, columns ?? inputColumns(all), settings);
}

/** So many rules, one to a line. */
export function manyRules(count: number, rule: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => rule(index)).join("\n");
}

export function refusal(work: () => unknown): string {
  try {
    work();
  } catch (thrown) {
    if (thrown instanceof Mistake) return thrown.message;
    throw thrown;
  }
  throw new Error("It was not refused.");
}
