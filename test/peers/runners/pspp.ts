import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { execute, loaderOf, runScript, type Peer } from "../support/peer";

const LONGEST_LINE = 256;

export const pspp: Peer = {
  flags: ["--to", "spss"],
  hasNoReader: true,
  run(jobs, folder) {
    jobs.forEach((job, at) => {
      const save = `SAVE OUTFILE='${at}.sav' /KEEP=${job.names.join("\n  ")}.`;
      const lines = ["NEW FILE.", `ECHO 'job ${at}'.`, loaderOf(job, /GET DATA/), job.code, save, ""];
      writeFileSync(join(folder, `case-${at}.sps`), lines.join("\n"));
    });
    const inserts = jobs.map((_, at) => `INSERT FILE='case-${at}.sps' ENCODING='UTF-8'.`);
    writeFileSync(join(folder, "all.sps"), ["SET MXERRS=100000 MXWARNS=100000.", ...inserts, ""].join("\n"));
    const printed = execute("pspp", ["all.sps"], { cwd: folder, mayFail: true })
      .stdout.split(/^job \d+$/m)
      .slice(1);

    const files = jobs.map((_, at) => ({ file: join(folder, `${at}.sav`) }));
    return runScript("Rscript", "read-sav.R", files).map((outcome, at) => {
      if (jobs[at].code.split("\n").some((line) => Buffer.byteLength(line) > LONGEST_LINE)) {
        return { error: "SPSS would not read a line this long." };
      }
      if (at >= printed.length - 1 && "error" in outcome) return { error: `PSPP ended early: ${printed[at] ?? ""}` };
      const error = /(Error|: error): .*|warning: Data for .*/.exec(printed[at].replace(/\n(?!\n)/g, " "))?.[0];
      return error ? { error } : outcome;
    });
  },
};
