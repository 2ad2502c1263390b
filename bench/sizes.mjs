// What Excel downloads before the functions work, and before the pane shows.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { report } from "./support/measure.mjs";

const gzipped = (file) => gzipSync(readFileSync(new URL(`../dist/${file}`, import.meta.url))).length / 1000;

for (const [file, limit] of Object.entries({ "functions.js": 90, "taskpane.js": 250 })) {
  report(file, `${gzipped(file).toFixed(1)} kB gzipped (target ${limit} kB)`, gzipped(file) < limit);
}
