const shared = {
  transform: { "\\.tsx?$": "@swc/jest" },
  cacheDirectory: "<rootDir>/.cache/jest",
};

module.exports = {
  testTimeout: 120_000,
  projects: [
    {
      ...shared,
      displayName: "unit",
      roots: ["<rootDir>/test"],
      testMatch: ["**/*.test.ts"],
      testPathIgnorePatterns: ["/test/browser/", "/test/peers/"],
    },
    {
      ...shared,
      displayName: "browser",
      roots: ["<rootDir>/test"],
      testMatch: ["**/browser/**/*.test.ts"],
      globalSetup: "<rootDir>/test/browser/support/unpack-browser.ts",
    },
  ],
};
