import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { BannerPlugin, HtmlRspackPlugin, SwcJsMinimizerRspackPlugin } from "@rspack/core";

const inProject = (path) => fileURLToPath(new URL(path, import.meta.url));
const readJson = (path) => JSON.parse(readFileSync(inProject(path), "utf8"));
const dependencies = Object.keys(readJson("package.json").dependencies);

/** What every bundle shares. `scripts/build.mjs` picks them by name, and deletes their old files. */
function bundle(name, { entry, into, output, ...rest }) {
  return {
    name,
    mode: "production",
    context: inProject("."),
    target: ["web", "es2022"],
    entry: { [name]: entry },
    output: { path: inProject(into), ...output },
    resolve: { extensions: [".ts", ".tsx", "..."] },
    module: {
      rules: [
        { test: /\.tsx?$/, include: inProject("src"), loader: "builtin:swc-loader", options: readJson(".swcrc") },
        {
          test: inProject("src/engine/tables/built-in/packages.ts"),
          loader: inProject("scripts/build/precompute-loader.js"),
        },
        // So that an engine folder's index brings in only the files that are used.
        { include: inProject("src/engine"), sideEffects: false },
        { test: /\.css$/, type: "css" },
        { test: /\.(png|svg)$/, type: "asset/inline" },
      ],
    },
    performance: false,
    ...rest,
  };
}

function library(name, filename, type) {
  return bundle(name, {
    entry: "./src/engine/index.ts",
    into: "lib",
    output: { filename, library: { type }, module: type === "module", asyncChunks: false },
    optimization: { minimize: false },
  });
}

/** What the package depends on is loaded from node_modules; the rest (the engine's data) is bundled. */
function forNode(name, entry, { output, ...rest }) {
  const isDependency = (request) => dependencies.some((it) => `${request}/`.startsWith(`${it}/`));
  return bundle(name, {
    entry,
    into: "lib",
    target: "node20",
    output: { asyncChunks: false, ...output },
    externals: async ({ request }) => (isDependency(request) ? `commonjs ${request}` : undefined),
    optimization: { minimize: false },
    ...rest,
  });
}

export default [
  bundle("functions", {
    entry: "./src/functions/index.ts",
    into: "dist",
    output: { filename: "functions.js", asyncChunks: false, publicPath: "" },
  }),

  bundle("taskpane", {
    entry: "./src/taskpane/index.tsx",
    into: "dist",
    output: { filename: "taskpane.js?v=[contenthash:8]", chunkFilename: "taskpane/[name].js?v=[contenthash:8]" },
    // Deferred, so it runs after the page's own scripts: office.js, then functions.js.
    plugins: [
      new HtmlRspackPlugin({ template: "src/taskpane/taskpane.html", filename: "taskpane.html", minify: false }),
    ],
  }),

  // Univer is large and is served from the user's own disk, so this bundle trades size for build time.
  bundle("playground", {
    entry: "./src/playground/index.tsx",
    into: "lib/playground",
    output: { filename: "[name].js" },
    optimization: {
      minimizer: [
        new SwcJsMinimizerRspackPlugin({ minimizerOptions: { compress: false, mangle: { keep_classnames: true } } }),
      ],
      concatenateModules: false,
      innerGraph: false,
      usedExports: false,
    },
    plugins: [new HtmlRspackPlugin({ template: "src/playground/index.html", minify: false })],
  }),

  library("library-esm", "index.mjs", "module"),
  library("library-cjs", "index.cjs", "commonjs-static"),

  forNode("cli", "./src/cli/main.ts", {
    output: { filename: "cli.js" },
    plugins: [new BannerPlugin({ banner: "#!/usr/bin/env node", raw: true })],
  }),
  forNode("server", "./src/cli/serve.ts", { output: { filename: "serve.js", library: { type: "commonjs-static" } } }),
];
