import { statSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { promisify } from "node:util";
import { write } from "./files.mjs";
import { licenceNotices } from "./licences.mjs";

/** Builds one bundle of rspack.config.mjs, with the licences of the packages in it. */
export async function bundle(name) {
  const { rspack } = await import("@rspack/core");
  const { default: configs } = await import("../../rspack.config.mjs");
  const compiler = rspack(configs.find((config) => config.name === name));
  const stats = await promisify(compiler.run.bind(compiler))();
  if (stats.hasErrors()) throw new Error(stats.toString({ preset: "errors-only", errorsSpace: 60 }));
  if (stats.hasWarnings()) console.error(stats.toString("errors-warnings"));

  const { compilation } = stats;
  const folder = relative(".", compiler.outputPath);
  const outputs = compilation.getAssets().map((asset) => join(folder, asset.name.split("?")[0]));
  const read = [...compilation.fileDependencies];
  const bundled = [...compilation.modules].flatMap((module) => module.buildInfo?.dataFiles ?? module.resource ?? []);
  const notices = licenceNotices(bundled);
  if (notices) outputs.push(write(join(folder, "licences", `${name}.txt`), notices));
  await promisify(compiler.close.bind(compiler))();
  return { inputs: read.map((path) => relative(".", path)).filter(isOurFile), outputs };
}

/** Packages are left out: the lock file changes when they do. */
function isOurFile(path) {
  const [top] = path.split(sep);
  return top !== "node_modules" && top !== ".." && statSync(path, { throwIfNoEntry: false })?.isFile();
}
