// Usage: node bench/stream.mjs [peers | large | workbooks]. Build first: node scripts/build.mjs cli.
// Runs `recoder apply` from CSV to CSV on made-up data, and checks every result.
// peers: 1,000,000 rows beside Miller and DuckDB. The targets: twice Miller's speed, and at most twice DuckDB's time.
// large: 10,000,000 rows beside papaparse just copying them. The targets: at most twice its time, and under 250 MB.
// workbooks: to XLSX and back under a 256 MB heap. The target: four times the rows or columns in at most 5x the time.
import { spawnSync } from "node:child_process";
import {
  appendFileSync,
  createReadStream,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import Papa from "papaparse";
import { median, ms, report, ROWS, times } from "./support/measure.mjs";
import { millerPath, peerPath } from "./support/peer-packages.mjs";

const COMMAND = fileURLToPath(new URL("../lib/cli.js", import.meta.url));
const REPORT_USAGE = `import { writeSync } from "node:fs";
  process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

const ANSWERS = ["Agree", "Disagree", "Neutral", "Strongly agree", "Strongly disagree"];
const ageAt = (row) => 10 + ((row * 37) % 81);
const answerAt = (row) => (row * 3) % ANSWERS.length;
const lineAt = (row) => `${row},${ageAt(row)},${ANSWERS[answerAt(row)]},${(row % 9973) / 10}\n`;

const JOBS = [
  {
    name: "3 ranges",
    flags: ["--column", "age", "--rules", "lo:17='child'; 18:64='adult'; 65:hi='senior'"],
    expected: (row) => (ageAt(row) < 18 ? "child" : ageAt(row) < 65 ? "adult" : "senior"),
  },
  { name: "--codes", flags: ["--column", "answer", "--codes"], expected: (row) => String(answerAt(row) + 1) },
  {
    name: "median",
    flags: ["--column", "age", "--rules", "lo:median(var)='young'; else='old'"],
    expected: (row) => (ageAt(row) <= 50 ? "young" : "old"),
  },
];

const ROUNDS = 5;
const MAX_MEGABYTES = 250;

const [part, ...paths] = process.argv.slice(2);
if (part === "--papaparse") copyWithPapaparse(...paths);
else {
  if ((part ?? "peers") === "peers") await withFiles(ROWS, racePeers);
  if ((part ?? "large") === "large") await withFiles(10 * ROWS, runLarge);
  if ((part ?? "workbooks") === "workbooks") await withFiles(0, runWorkbooks);
}

function copyWithPapaparse(input, output) {
  const file = openSync(output, "w");
  Papa.parse(createReadStream(input, "utf8"), { chunk: ({ data }) => writeSync(file, `${Papa.unparse(data)}\r\n`) });
}

async function withFiles(rows, work) {
  const folder = mkdtempSync(join(tmpdir(), "recoder-bench-"));
  try {
    writeInput(join(folder, "in.csv"), rows);
    await work(join(folder, "in.csv"), join(folder, "out.csv"), rows);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Each tool starts its own process, and keeps the other fields as typed. */
async function racePeers(input, output, rows) {
  const [{ flags, expected }] = JOBS;
  const sql = `COPY (SELECT *, CASE WHEN age <= 17 THEN 'child' WHEN age <= 64 THEN 'adult' ELSE 'senior' END AS age_recoded
    FROM read_csv('${input}', types = {'score': 'VARCHAR'})) TO '${output}' (HEADER)`;
  const script =
    "require(process.argv[1]).DuckDBInstance.create().then((it) => it.connect()).then((it) => it.run(process.argv[2]))";
  const commands = {
    Recoder: [process.execPath, COMMAND, "apply", input, ...flags],
    Miller: [
      millerPath(),
      "--csv",
      "put",
      '$age_recoded = $age <= 17 ? "child" : $age <= 64 ? "adult" : "senior"',
      input,
    ],
    DuckDB: [process.execPath, "-e", script, peerPath("@duckdb/node-api@1.5.6-r.1"), sql],
  };
  const runs = { Recoder: [], Miller: [], DuckDB: [] };
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, command] of Object.entries(commands)) {
      runs[name].push(timed(command, output));
      if (round === 0) await checkOutput(output, rows, expected);
    }
  }
  for (const clock of ["elapsed", "processor"]) {
    const [ours, mlr, duck] = Object.values(runs).map((each) => median(each.map((run) => run[clock])));
    report(
      `3 ranges, ${clock} time`,
      `${ms(ours)}; Miller ${ms(mlr)}, ${times(mlr / ours)} its speed; DuckDB ${ms(duck)}, ${times(ours / duck)} its time`,
      clock === "processor" || (mlr / ours >= 2 && ours / duck <= 2),
    );
  }
}

/** In milliseconds. Standard output goes to the file. */
function timed(command, output) {
  const run = spawnSync("bash", ["-c", 'TIMEFORMAT="%R %U %S"; time "$@" > "$0"', output, ...command], {
    encoding: "utf8",
    env: { ...process.env, LC_ALL: "C" },
  });
  if (run.status !== 0) throw new Error(run.stderr);
  const [elapsed, user, system] = run.stderr
    .trim()
    .split(/\s/)
    .slice(-3)
    .map((seconds) => 1000 * seconds);
  return { elapsed, processor: user + system };
}

async function runLarge(input, output, rows) {
  const peer = measure([fileURLToPath(import.meta.url), "--papaparse", input, output]);
  const show = (name, { seconds, megabytes }) =>
    report(
      `${name}, 10,000,000 rows`,
      `${ms(1000 * seconds)}  ${times(seconds / peer.seconds)}  ${megabytes} MB`,
      seconds <= 2 * peer.seconds && megabytes < MAX_MEGABYTES,
    );
  show("papaparse", peer);
  for (const { name, flags, expected } of JOBS) {
    const usage = measure([COMMAND, "apply", input, ...flags, "--out", output]);
    await checkOutput(output, rows, expected);
    show(name, usage);
  }
}

function runWorkbooks(input, output) {
  const workbook = `${output}.xlsx`;
  const flags = ["--column", "c1", "--rules", "-1=0", "--replace", "--out"];
  const convert = (from, to) => measure(["--max-old-space-size=256", COMMAND, "apply", from, ...flags, to]);

  function roundTrip([rows, columns]) {
    const line = (field) => `${Array.from({ length: columns }, (_, column) => field(column)).join()}\r\n`;
    const valueAt = (row, column) =>
      [row, ageAt(row), ANSWERS[answerAt(row)], (row % 9973) / 10, `note ${row}`, "2024-01-31"][column % 6];
    const body = Array.from({ length: rows }, (_, row) => line((column) => valueAt(row, column)));
    const text = `\ufeff${line((column) => `c${column}`)}${body.join("")}`;
    writeFileSync(input, text);
    const usage = { write: convert(input, workbook), read: convert(workbook, output) };
    if (readFileSync(output, "utf8") !== text) throw new Error(`${rows} rows by ${columns} came back changed.`);
    return usage;
  }

  for (const [name, ...sizes] of [
    ["200,000 rows by 6", [50_000, 6], [200_000, 6]],
    ["200 rows by 4,000", [200, 1000], [200, 4000]],
  ]) {
    const [quarter, full] = sizes.map(roundTrip);
    for (const [job, { seconds, megabytes }] of Object.entries(full)) {
      const growth = seconds / quarter[job].seconds;
      report(
        `XLSX ${job}, ${name}`,
        `${ms(1000 * seconds)}  ${megabytes} MB; ${times(growth)} a quarter of it`,
        growth <= 5,
      );
    }
  }
}

function writeInput(path, rows) {
  writeFileSync(path, "id,age,answer,score\n");
  for (let start = 0; start < rows; start += 10_000) {
    appendFileSync(
      path,
      Array.from({ length: Math.min(10_000, rows - start) }, (_, at) => lineAt(start + at)).join(""),
    );
  }
}

function measure(args) {
  const hook = `data:text/javascript,${encodeURIComponent(REPORT_USAGE)}`;
  const run = spawnSync(process.execPath, ["--import", hook, ...args], { stdio: ["ignore", "ignore", "pipe", "pipe"] });
  if (run.status !== 0) throw new Error(String(run.stderr));
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(run.output[3]);
  return { seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: Math.round((maxRSS * 1024) / 1e6) };
}

async function checkOutput(path, rows, expected) {
  let row = -1;
  for await (const line of createInterface({ input: createReadStream(path), crlfDelay: Infinity })) {
    if (row >= 0 && line !== `${lineAt(row).trimEnd()},${expected(row)}`)
      throw new Error(`Row ${row} is wrong: ${line}`);
    row++;
  }
  if (row !== rows) throw new Error(`${row} of ${rows} rows were written.`);
}
