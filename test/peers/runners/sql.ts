import { chownSync, existsSync, readdirSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { join } from "node:path";
import { execute, loaderOf, runScript, type Job, type Outcome, type Peer } from "../support/peer";

/** The columns of some rows, in the order of their ids if they have any. */
function columnsOf(rows: Record<string, unknown>[], { names }: Job): Outcome {
  const sorted = rows.toSorted((a, b) => Number(a.id) - Number(b.id) || 0);
  return names.map((name) => sorted.map((row) => asSerial(row[name])));
}

function asSerial(value) {
  const [, day, time] = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)$/.exec(String(value)) ?? [];
  return day ? Date.parse(`${day}T${time}Z`) / 86_400_000 + 25_569 : value;
}

/** The statements that load the data, and the query. */
function partsOf(job: Job): [load: string, query: string] {
  const paragraphs = job.code.split("\n\n");
  const query = paragraphs.pop()!.replace(/;?\s*$/, "");
  return [job.script ? loaderOf(job, /^CREATE/) : paragraphs.join("\n"), query];
}

export const sqlite: Peer = {
  flags: ["--to", "sql", "--dialect", "sqlite"],
  allowsAnyName: true,
  run: (jobs, folder) =>
    jobs.map((job) => {
      const [load, query] = partsOf(job);
      const input = [job.file ? `.import --csv ${job.file} data` : load, ".mode json", `${query};`].join("\n");
      const { stdout, stderr } = execute("sqlite3", [":memory:"], { input, cwd: folder, mayFail: true });
      return stderr ? { error: stderr } : columnsOf(JSON.parse(stdout), job);
    }),
};

export const duckdb: Peer = {
  flags: ["--to", "sql", "--dialect", "duckdb"],
  allowsAnyName: true,
  run(jobs, folder) {
    // It is large, so it has a package of its own, which is installed on first use.
    const home = join(__dirname, "duckdb");
    if (!existsSync(join(home, "node_modules"))) execute("npm", ["ci"], { cwd: home });
    const scripts = jobs.map((job) => {
      const [load, query] = partsOf(job);
      return { load: job.file ? `CREATE TABLE data AS FROM '${job.file}'` : load, query };
    });
    return runScript("node", "duckdb/run.mjs", scripts, folder).map((rows, at) =>
      rows.error ? rows : columnsOf(rows, jobs[at]),
    );
  },
};

export const postgresql: Peer = {
  flags: ["--to", "sql", "--dialect", "postgresql"],
  hasNoReader: true,
  allowsAnyName: true,
  async run(jobs, folder) {
    const scripts = jobs.map((job, at) => {
      const [load, query] = partsOf(job);
      return `DROP TABLE IF EXISTS data;\n\\echo job ${at}\n\\warn job ${at}\n${load}\nSELECT json_agg(results) FROM (\n${query}\n) AS results;`;
    });
    const port = await freePort();
    const connection = ["-h", "127.0.0.1", "-p", String(port), "-U", "peers", "-d", "postgres"];
    const { stdout, stderr } = withCluster(folder, port, (bin) =>
      execute(join(bin, "psql"), ["-XAtq", ...connection], { input: scripts.join("\n"), cwd: folder }),
    );
    const [rows, errors] = [stdout, stderr].map((text) => text.split(/^job \d+\n/m).slice(1));
    return jobs.map((job, at) => (errors[at] ? { error: errors[at] } : columnsOf(JSON.parse(rows[at]), job)));
  },
};

function freePort(): Promise<number> {
  return new Promise((resolve) => {
    const server = createServer().listen(0, "127.0.0.1", () => {
      const { port } = server.address() as AddressInfo;
      server.close(() => resolve(port));
    });
  });
}

/** Starts a cluster of its own on loopback, and stops it again. PostgreSQL will not run as root. */
function withCluster<T>(folder: string, port: number, work: (bin: string) => T): T {
  const root = "/usr/lib/postgresql";
  if (!existsSync(root)) throw new Error("PostgreSQL is not there. Install test/peers/debian-packages.txt.");
  const bin = join(root, String(Math.max(...readdirSync(root).map(Number))), "bin");
  const [uid, gid] = ["-u", "-g"].map((flag) =>
    Number(execute("id", process.getuid!() === 0 ? [flag, "postgres"] : [flag]).stdout),
  );
  chownSync(folder, uid, gid);
  const control = (program: string, ...args: string[]) =>
    execute(join(bin, program), ["-D", join(folder, "cluster"), ...args], { uid, gid, cwd: folder });
  control("initdb", "-U", "peers", "-A", "trust", "-E", "UTF8", "--no-sync");
  const settings = `-p ${port} -h 127.0.0.1 -k '' -F -c client_min_messages=warning`;
  control("pg_ctl", "-w", "-l", join(folder, "log"), "-o", settings, "start");
  try {
    return work(bin);
  } finally {
    control("pg_ctl", "-w", "-m", "immediate", "stop");
  }
}
