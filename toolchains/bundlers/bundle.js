// Bundles src/main.ts of the current folder with `/loader` and a compiler, and prints a line of JSON for each build.
const fs = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");

const { bundler, compiler: compilerName, watch, options, isMisplaced } = JSON.parse(process.argv[2]);

const SWC = { jsc: { parser: { syntax: "typescript" }, target: "es2022" } };
const COMPILERS = {
  "swc-loader": SWC,
  "builtin:swc-loader": SWC,
  "ts-loader": { transpileOnly: true },
};
const CACHES = {
  webpack: { type: "filesystem", cacheDirectory: path.resolve(".cache") },
  "@rspack/core": { type: "persistent", storage: { type: "filesystem", directory: path.resolve(".cache") } },
};

const use = [
  { loader: compilerName, options: COMPILERS[compilerName] },
  { loader: "babel-plugin-partial-classes/loader", options },
];
const compiler = require(bundler)({
  mode: "development",
  devtool: "source-map",
  entry: "./src/main.ts",
  resolve: { extensions: [".ts", ".js"] },
  module: { rules: [{ test: /\.ts$/, use: isMisplaced ? use.toReversed() : use }] },
  ...(!watch && { cache: CACHES[bundler] }),
});

function report(failure, stats) {
  if (failure) throw failure;
  const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true });
  const textOf = (problems) => problems.map(({ message }) => message).join("\n");
  let output;
  const log = (text) => (output = JSON.parse(text));
  if (errors.length === 0) vm.runInNewContext(fs.readFileSync("dist/main.js", "utf8"), { console: { log } });
  console.log(JSON.stringify({ errors: textOf(errors), warnings: textOf(warnings), output }));
}

if (watch) compiler.watch({}, report);
else compiler.run((failure, stats) => compiler.close(() => report(failure, stats)));
