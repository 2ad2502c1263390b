/** Imports point down only: doors, then services, then the engine. */
const forbid = (name, from, to) => ({ name, severity: "error", from: { path: from }, to });

/** A folder imports only from those that come after it in its list. */
const layers = (root, folders) =>
  folders.slice(1).map((folder, index) =>
    forbid(`${root}/${folder}-points-down`, `^src/${root}/${folder}/`, {
      path: `^src/${root}/(${folders.slice(0, index + 1).join("|")})/`,
    }),
  );

const ENGINE = "library survey steps dataset advice verbs match tables notation rules cells".split(" ");

module.exports = {
  forbidden: [
    { name: "no-cycles", severity: "error", from: {}, to: { circular: true } },
    forbid("engine-is-the-bottom", "^src/engine/", { path: "^src/", pathNot: "^src/engine/" }),
    forbid("engine-has-no-ui", "^src/engine/", { path: "node_modules/(react|@fluentui|@microsoft|@univerjs)" }),
    ...layers("engine", ENGINE),
    forbid("engine-folders-are-entered-by-index", "^src/(?!engine/)", {
      path: "^src/engine/[^/]+/",
      pathNot: "^src/engine/[^/]+/index.ts$",
    }),
    forbid("async-is-the-bottom", "^src/async/", { path: "^src/(?!async/)" }),
    ...layers("excel", ["write", "storage", "read", "requests"]),
    forbid("services-use-only-the-engine", "^src/(excel|files|export)/", {
      path: "^src/",
      pathNot: "^src/($1|engine|async)/",
    }),
    forbid("doors-stand-apart", "^src/(functions|taskpane|cli|playground)/", {
      path: "^src/(functions|taskpane|cli|playground)/",
      pathNot: "^src/$1/",
    }),
    ...layers("taskpane", ["app", "features", "store", "ui"]),
    forbid("pane-features-stand-apart", "^src/taskpane/features/([^/]+)/", {
      path: "^src/taskpane/features/",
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
