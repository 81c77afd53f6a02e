// Bundles and runs src/main.ts of the current folder, and prints a line of JSON for each build.
const fs = require("node:fs");
const { createRequire } = require("node:module");
const path = require("node:path");
const vm = require("node:vm");

const { bundler = "webpack", adapter, cacheDirectory, fileCache, watch, devtool = false } = JSON.parse(process.argv[2]);
const requireInProject = createRequire(path.resolve("package.json"));

let compiled = [];
const countCompilations = () => ({
  visitor: {},
  pre: ({ opts }) => void compiled.push(path.relative(".", opts.filename)),
});

let resolved = [];
const countResolutions = {
  apply: (resolver) => resolver.ensureHook("parsedResolve").tap("count", ({ request }) => void resolved.push(request)),
};

const options = {
  plugins: [countCompilations],
  ...(adapter && { customize: requireInProject.resolve("babel-plugin-partial-classes/webpack") }),
  ...(cacheDirectory && { cacheDirectory: path.resolve(".cache/loader") }),
};
const compiler = (bundler === "rspack" ? require("@rspack/core").rspack : require("webpack"))({
  mode: "development",
  devtool,
  entry: "./src/main.ts",
  resolve: { extensions: [".ts", ".js"], ...(bundler === "webpack" && { plugins: [countResolutions] }) },
  module: { rules: [{ test: /\.[jt]s$/, loader: require.resolve("babel-loader"), options }] },
  ...(fileCache && { cache: { type: "filesystem", cacheDirectory: path.resolve(".cache/webpack") } }),
});

function report(failure, stats) {
  if (failure) throw failure;
  const errors = stats.toJson({ all: false, errors: true }).errors.map(({ message }) => message);
  let output;
  const console = { log: (text) => (output = JSON.parse(text)) };
  if (errors.length === 0) vm.runInNewContext(fs.readFileSync("dist/main.js", "utf8"), { console });
  process.stdout.write(`${JSON.stringify({ errors, output, compiled: compiled.sort(), resolved })}\n`);
  compiled = [];
  resolved = [];
}

process.on("SIGTERM", () => process.exit());
if (watch) compiler.watch({}, report);
else compiler.run((failure, stats) => compiler.close(() => report(failure, stats)));
