import * as XLSX from "@e965/xlsx";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { runIn } from "../cli/support";
import { pspp } from "./runners/pspp";
import { pandas, r } from "./runners/scripts";
import { duckdb, postgresql, sqlite } from "./runners/sql";
import { inFolder, type Peer } from "./support/peer";

// Here the code meets other data than it was exported with, or data that is not a CSV file.

async function codeFor(folder: string, peer: Peer, rules: string, ...more: string[]): Promise<string> {
  const { stdout, stderr } = await runIn(folder, "export", ...peer.flags, "--rules", rules, "--column", "x", ...more);
  return stdout || stderr;
}

const outcomeOf = async (peer: Peer, folder: string, code: string, name = "x_recoded") =>
  (await peer.run([{ code, names: [name] }], folder))[0];

test.each(Object.entries({ R: r, pandas, PSPP: pspp, SQLite: sqlite, PostgreSQL: postgresql, DuckDB: duckdb }))(
  "%s reports a value that the code was not made for",
  (_, peer) =>
    inFolder(async (folder) => {
      const cases = [
        ["Agree=4; Disagree=2", "agree", "Unsure", /No rule matches a value of x/],
        ["1='M'; 2='F'", "1", "3", /No rule matches a value of x/],
        ["cnt_cnt2", "France", "Peru", /No rule matches a value of x/],
        ["<18=0; else=1", "17", "refused", /not numeric|refused/],
      ] as const;
      const jobs = [];
      for (const [index, [rules, first, later]] of cases.entries()) {
        const write = (value) => writeFileSync(join(folder, `${index}.csv`), `id,x\n1,${first}\n2,${value}\n`);
        write(first);
        jobs.push({
          code: await codeFor(folder, peer, rules, "--data", `${index}.csv`, "--script"),
          names: ["x_recoded"],
        });
        write(later);
      }
      expect(await peer.run(jobs, folder)).toEqual(
        cases.map(([, , , words]) => ({ error: expect.stringMatching(words) })),
      );
    }),
);

test("R matches text rules with the labels of a labelled column, and labels the result", () =>
  inFolder(async (folder) => {
    const load = "df <- data.frame(x = haven::labelled(c(1, 2, NA), c(Agree = 1, Disagree = 2)))";
    const code = `${load}\n${await codeFor(folder, r, "Agree=4; Disagree=2; else=NA")}`;
    const labelled = `${code}\ndf$label <- names(attr(df$x_recoded, "labels"))[match(df$x_recoded, attr(df$x_recoded, "labels"))]`;
    expect(await r.run([{ code: labelled, names: ["x_recoded", "label"] }], folder)).toEqual([
      [
        [4, 2, null],
        ["Agree", "Disagree", null],
      ],
    ]);
  }));

test("R reads a sheet below its titles", () =>
  inFolder(async (folder) => {
    const rows = [["Wave 1"], [], ["id", "x"], [1, "NA"], [], [2, 7], [3, null]];
    writeFileSync(
      join(folder, "a.xlsx"),
      XLSX.write(XLSX.utils.book_new(XLSX.utils.aoa_to_sheet(rows), "Data"), { type: "buffer" }),
    );
    expect(
      await outcomeOf(r, folder, await codeFor(folder, r, "'NA'=1; 5:9=2", "--data", "a.xlsx", "--script")),
    ).toEqual([[1, 2, null]]);
  }));

test("in PSPP, a code that is declared missing stays so after a step in place, and is left out of a mean", () =>
  inFolder(async (folder) => {
    const load = "DATA LIST FREE /x.\nBEGIN DATA.\n1 2 9\nEND DATA.\nMISSING VALUES x (9).";
    const steps = [await codeFor(folder, pspp, "1:5=6-var", "--into", "x"), await codeFor(folder, pspp, "9=mean(var)")];
    expect(await outcomeOf(pspp, folder, [load, ...steps].join("\n"))).toEqual([[5, 4, 4.5]]);
  }));
