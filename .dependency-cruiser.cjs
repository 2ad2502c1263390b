/** Imports point down only: doors, then services, then the engine. */
const forbid = (name, from, to) => ({ name, severity: "error", from: { path: from }, to });

module.exports = {
  forbidden: [
    { name: "no-cycles", severity: "error", from: {}, to: { circular: true } },
    forbid("engine-is-the-bottom", "^src/engine/", { path: "^src/", pathNot: "^src/engine/" }),
    forbid("engine-has-no-ui", "^src/engine/", { path: "node_modules/(react|@fluentui|@microsoft|@univerjs)" }),
    forbid("services-use-only-the-engine", "^src/(excel|files|export)/", {
      path: "^src/",
      pathNot: "^src/($1|engine)/",
    }),
    forbid("doors-stand-apart", "^src/(functions|taskpane|cli|playground)/", {
      path: "^src/(functions|taskpane|cli|playground)/",
      pathNot: "^src/$1/",
    }),
    forbid("pane-ui-is-the-bottom", "^src/taskpane/ui/", { path: "^src/taskpane/(app|features|store)/" }),
    forbid("pane-store-is-below-features", "^src/taskpane/store/", { path: "^src/taskpane/(app|features)/" }),
    forbid("pane-features-stand-apart", "^src/taskpane/features/([^/]+)/", {
      path: "^src/taskpane/(app|features)/",
      pathNot: "^src/taskpane/features/$1/",
    }),
    forbid("node-only-in-the-command", "^src/(?!cli/)", { dependencyTypes: ["core"] }),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
  },
};
