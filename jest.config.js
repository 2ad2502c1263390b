const { availableParallelism } = require("node:os");

const shared = {
  roots: ["<rootDir>/test"],
  transform: { "\\.tsx?$": "@swc/jest" },
  // Looking a global up is slow in Jest's sandbox, so the ones that inner loops use are handed to each module.
  sandboxInjectedGlobals: [
    "Math",
    "Number",
    "String",
    "Array",
    "Object",
    "JSON",
    "Int32Array",
    "Float64Array",
    "Uint8Array",
    "Map",
    "Set",
  ],
  cacheDirectory: "<rootDir>/.cache/jest",
};

module.exports = {
  testTimeout: 120_000,
  // By default Jest leaves one core idle, which on two cores doubles the time.
  maxWorkers: Math.min(availableParallelism(), 8),
  projects: [
    {
      ...shared,
      displayName: "unit",
      testMatch: ["**/*.test.ts"],
      testPathIgnorePatterns: ["/test/browser/", "/test/peers/"],
    },
    {
      ...shared,
      displayName: "browser",
      testMatch: ["**/browser/**/*.test.ts"],
      globalSetup: "<rootDir>/test/browser/support/unpack-browser.ts",
    },
  ],
};
