import { runScript, type Job, type Peer } from "../support/peer";

const plain = (jobs: Job[]) => jobs.map(({ code, file, names, isCoded }) => ({ code, file, names, isCoded }));

export const r: Peer = {
  flags: ["--to", "r"],
  allowsAnyName: true,
  run: (jobs, folder) => runScript("Rscript", "exported.R", plain(jobs), folder),
};

export const pandas: Peer = {
  flags: ["--to", "pandas"],
  allowsAnyName: true,
  run: (jobs, folder) => runScript(process.env.PEERS_PYTHON ?? "/usr/bin/python3", "exported.py", plain(jobs), folder),
};
