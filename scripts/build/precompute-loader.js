const { createRequire } = require("node:module");
const { join } = require("node:path");
const { compileFunction } = require("node:vm");
const { transformSync } = require("@swc/core");

/**
 * Replaces each function that a module exports by one that parses its result from JSON. What the module imports stays
 * out of the bundle, and the data is not even parsed until it is asked for.
 */
module.exports = function precompute(source) {
  this.addDependency(join(this.rootContext, "package-lock.json"));
  const { code } = transformSync(source, { filename: this.resourcePath, module: { type: "commonjs" } });
  const exported = {};
  const load = createRequire(this.resourcePath);
  // The packages' licences must ship although their files do not.
  const dataFiles = (this._module.buildInfo.dataFiles = []);
  compileFunction(code, ["exports", "require"])(exported, (request) => {
    dataFiles.push(load.resolve(request));
    return load(request);
  });
  const replacement = ([name, run]) =>
    `export const ${name} = () => JSON.parse(${JSON.stringify(JSON.stringify(run()))});`;
  return Object.entries(exported).map(replacement).join("\n");
};
