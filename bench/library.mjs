// The library on plain arrays, beside R (with car and dplyr), arquero and Polars. Each side is timed without reading its input.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { table } from "arquero";
import { lookup, recode, recode2int } from "../lib/index.mjs";
import { draw, ms, race, report, ROUNDS, ROWS, times } from "./support/measure.mjs";
import { loadPeer } from "./support/peer-packages.mjs";

const ratings = draw(ROWS, (random) => Math.ceil(random * 10));
// Through JSON, so that the texts are laid out as if read from a file.
const answers = JSON.parse(JSON.stringify(draw(ROWS, (random) => `answer ${Math.floor(random * 200)}`)));
const measures = draw(ROWS, (random) => (Math.floor(random * 1e7) + 0.2) / 1e7);
const groups = Object.fromEntries(Array.from({ length: 200 }, (_, index) => [`answer ${index}`, `group ${index}`]));

function runR() {
  const folder = mkdtempSync(join(tmpdir(), "recoder-bench-"));
  try {
    for (const [name, values] of Object.entries({ ratings, answers, measures })) {
      writeFileSync(join(folder, name), `${values.join("\n")}\n`);
    }
    const script = fileURLToPath(new URL("peers.R", import.meta.url));
    const lines = execFileSync("Rscript", [script, folder, String(ROUNDS)], { encoding: "utf8" })
      .trim()
      .split("\n");
    const peer = ([name, time]) => [
      name,
      { time: Number(time), result: readFileSync(join(folder, `${name}.result`), "utf8") },
    ];
    return Object.fromEntries(lines.map((line) => peer(line.split(" "))));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const r = runR();

function compare(job, ourTime, peerTime, target) {
  const wanted = target ? ` (target ${target}x)` : "";
  report(
    job,
    `${ms(ourTime)}, peer ${ms(peerTime)}: ${times(peerTime / ourTime)} as fast${wanted}`,
    peerTime / ourTime >= (target ?? 0),
  );
}

async function againstR(job, ours, peer, target) {
  if (`${ours().join("\n")}\n` !== r[peer].result) throw new Error(`${peer} gave another result.`);
  compare(job, (await race({ ours })).ours, r[peer].time, target);
}

const lookUp = () => lookup(answers, groups);
const inRanges = () => recode(ratings, "1:4=1; 5:6=2; 7:9=3; else=0");
await againstR("3 ranges, car::recode", inRanges, "car", 4);
await againstR("200 keys, dplyr::recode", lookUp, "dplyr", 20);
await againstR("200 keys, R's match()", lookUp, "match");
await againstR("codes, R's factor(round())", () => recode2int(measures), "factor", 5);

const frame = table({ answer: answers }).params({ groups });
const arquero = () => frame.derive({ group: "(d, $) => op.recode(d.answer, $.groups)" }).column("group");
const raced = await race({ ours: lookUp, arquero });
compare("200 keys, arquero", raced.ours, raced.arquero, 1);

/** npm skips Polars' binary on Node 20 unless it is named, because the binary asks for a later Node. */
function loadPolars() {
  const library = process.report.getReport().header.glibcVersionRuntime ? "-gnu" : "-musl";
  const suffix = { linux: library, win32: "-msvc" }[process.platform] ?? "";
  return loadPeer("nodejs-polars@0.25.2", `nodejs-polars-${process.platform}-${process.arch}${suffix}@0.25.2`);
}

const MOST_TIME_AGAINST_POLARS = 1.5;
const pl = loadPolars();
const polarsFrame = pl.DataFrame({ ratings, answers, measures });

/** Polars starts and ends inside its own frame. Its result becomes an array only to be compared, after the timing. */
async function againstPolars(job, ours, expression) {
  function polars() {
    const result = polarsFrame.select(expression.alias("result"));
    return { flat: () => result.getColumn("result").toArray() };
  }
  const raced = await race({ ours, polars });
  const ratio = raced.ours / raced.polars;
  const figures = `${ms(raced.ours)}, peer ${ms(raced.polars)}: ${times(ratio)} its time (target ${MOST_TIME_AGAINST_POLARS}x)`;
  report(`${job}, Polars`, figures, ratio <= MOST_TIME_AGAINST_POLARS);
}

const within = (low, high) => pl.col("ratings").gtEq(low).and(pl.col("ratings").ltEq(high));
const bands = pl
  .when(within(1, 4))
  .then(pl.lit(1))
  .when(within(5, 6))
  .then(pl.lit(2))
  .when(within(7, 9))
  .then(pl.lit(3))
  .otherwise(pl.lit(0));
await againstPolars("3 ranges", inRanges, bands);
await againstPolars("200 keys", lookUp, pl.col("answers").replace(Object.keys(groups), Object.values(groups)));
await againstPolars("codes", () => recode2int(measures), pl.col("measures").round(7).rank("dense"));
