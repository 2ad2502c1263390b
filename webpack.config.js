const { join } = require("node:path");
const HtmlPlugin = require("html-webpack-plugin");
const MinifyPlugin = require("terser-webpack-plugin");
const { BannerPlugin } = require("webpack");
const { dependencies } = require("./package.json");

const inProject = (path) => join(__dirname, path);

/** What every bundle shares. `scripts/build.mjs` picks them by name, and clears away their stale files. */
function bundle(name, { entry, into, output, optimization, ...rest }) {
  return {
    name,
    mode: "production",
    context: __dirname,
    target: ["web", "es2022"],
    entry: { [name]: entry },
    output: { path: inProject(into), ...output },
    resolve: { extensions: [".ts", ".tsx", "..."] },
    module: {
      parser: { javascript: { createRequire: false } },
      rules: [
        { test: /\.tsx?$/, include: inProject("src"), loader: "swc-loader" },
        {
          test: inProject("src/engine/tables/built-in/packages.ts"),
          loader: inProject("scripts/build/precompute-loader.js"),
        },
        // So that an engine folder's index brings in only the files that are used.
        { include: inProject("src/engine"), sideEffects: false },
        { test: /\.css$/, use: ["style-loader", "css-loader"] },
        { test: /\.(png|svg)$/, type: "asset/inline" },
      ],
    },
    optimization: { minimizer: [minifier()], ...optimization },
    cache: {
      type: "filesystem",
      name,
      cacheDirectory: inProject(".cache/webpack"),
      buildDependencies: { config: [__filename, inProject(".swcrc")] },
    },
    performance: false,
    ...rest,
  };
}

function minifier(terserOptions = {}) {
  return new MinifyPlugin({ minify: MinifyPlugin.swcMinify, extractComments: false, parallel: false, terserOptions });
}

function library(name, filename, type) {
  return bundle(name, {
    entry: "./src/engine/index.ts",
    into: "lib",
    output: { filename, library: { type }, module: type === "module", asyncChunks: false },
    experiments: { outputModule: type === "module" },
    optimization: { minimize: false },
  });
}

/** What the package depends on is loaded from node_modules; the rest (the engine's data) is bundled. */
function forNode(name, entry, { output, ...rest }) {
  const isDependency = (request) => Object.keys(dependencies).some((it) => `${request}/`.startsWith(`${it}/`));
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

module.exports = [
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
    plugins: [new HtmlPlugin({ template: "src/taskpane/taskpane.html", filename: "taskpane.html", minify: false })],
  }),

  // Univer is large and is served from the user's own disk, so this bundle trades size for build time.
  bundle("playground", {
    entry: "./src/playground/index.tsx",
    into: "lib/playground",
    output: { filename: "[name].js" },
    optimization: {
      minimizer: [minifier({ compress: false, mangle: { keep_classnames: true } })],
      concatenateModules: false,
      innerGraph: false,
      usedExports: false,
      splitChunks: { cacheGroups: { vendor: { test: /node_modules/, name: "vendor", chunks: "initial" } } },
    },
    plugins: [new HtmlPlugin({ template: "src/playground/index.html", minify: false })],
  }),

  library("library-esm", "index.mjs", "module"),
  library("library-cjs", "index.cjs", "commonjs-static"),

  forNode("cli", "./src/cli/main.ts", {
    output: { filename: "cli.js" },
    plugins: [new BannerPlugin({ banner: "#!/usr/bin/env node", raw: true })],
  }),
  forNode("server", "./src/cli/serve.ts", { output: { filename: "serve.js", library: { type: "commonjs-static" } } }),
];
