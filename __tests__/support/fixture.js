// Reads, compiles and runs a fixture. A fixture is a folder of sources, with:
//   main.*       the file that is run            stdout.txt    what it must print
//   error.txt    lines that the error must hold, whichever part is compiled
//   warning.txt  lines that the warnings must hold; without it, there may be none
//   absent.txt   lines that no output may hold   options.json  the "partialClasses" of its package.json
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { PACKAGE_ROOT, createWorkspace } = require("./workspace");

const FIXTURES = path.join(PACKAGE_ROOT, "fixtures");
const SOURCE_FILE = /\.(?:[cm]?[jt]s|[jt]sx)$/;

/** The Babel to compile with: its `core`, and `resolve` for its plugins. */
const BABEL_7 = { core: require("@babel/core"), resolve: require.resolve };

function filesIn(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).sort();
  return names
    .filter((name) => fs.statSync(path.join(folder, name)).isFile())
    .map((name) => name.replaceAll(path.sep, "/"));
}

/** Names such as `hooks/static`. */
function fixtureNames() {
  return fs
    .readdirSync(FIXTURES)
    .flatMap((topic) => fs.readdirSync(path.join(FIXTURES, topic)).map((name) => `${topic}/${name}`));
}

function readFixture(name) {
  const folder = path.join(FIXTURES, name);
  const contents = Object.fromEntries(filesIn(folder).map((file) => [file, fs.readFileSync(path.join(folder, file))]));
  const {
    "stdout.txt": stdout,
    "error.txt": error,
    "warning.txt": warning,
    "absent.txt": absent,
    "options.json": options = "{}",
    ...files
  } = contents;
  const lines = (text) => text?.toString().split("\n").filter(Boolean);
  return {
    name,
    files: { "package.json": { name: "fixture", partialClasses: JSON.parse(options) }, ...files },
    sources: Object.keys(files).filter((file) => SOURCE_FILE.test(file)),
    stdout: stdout?.toString(),
    error: lines(error),
    warning: lines(warning) ?? [],
    absent: lines(absent) ?? [],
  };
}

/** `format` is that of the output: "module" or "commonjs". */
function babelOptions(workspace, file, { format = "module", babel = BABEL_7, ...options } = {}) {
  const isBabel7 = babel.core.version.startsWith("7.");
  const { resolve } = babel;
  return {
    cwd: workspace.root,
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    sourceType: file.endsWith(".cjs") ? "script" : "module",
    plugins: [
      [resolve("@babel/plugin-proposal-decorators"), { version: "2023-11" }],
      ...(format === "commonjs" && !/\.m[jt]s$/.test(file)
        ? [resolve("@babel/plugin-transform-modules-commonjs")]
        : []),
      PACKAGE_ROOT,
    ],
    presets: [
      [resolve("@babel/preset-typescript"), isBabel7 ? { allowDeclareFields: true } : { onlyRemoveTypeImports: false }],
      ...(/\.[cm]?ts$/.test(file)
        ? []
        : [[resolve("@babel/preset-react"), { runtime: "classic", pure: false, development: false }]]),
    ],
    ...options,
  };
}

function compileFile(workspace, file, options = {}) {
  return (options.babel ?? BABEL_7).core.transformFileSync(
    workspace.path(file),
    babelOptions(workspace, file, options),
  );
}

/** Returns the code of each file, and writes it to the folder named after the format. `onWarning` gets each warning. */
function compileAll(workspace, sources, { onWarning, ...options } = {}) {
  const { format = "module" } = options;
  const outputs = {};
  for (const file of sources) {
    const { code, metadata } = compileFile(workspace, file, options);
    outputs[file] = code;
    for (const warning of metadata.partialClasses?.warnings ?? []) onWarning?.(warning);
  }
  workspace.write({ [`${format}/package.json`]: { type: format } });
  for (const [file, code] of Object.entries(outputs)) workspace.write({ [outputOf(file, format)]: code });
  return outputs;
}

/**
 * Merges each file with `createMerger`, and has Babel compile that code without this package's plugin.
 * Returns the merged code of each file that has a part, and writes the compiled code where `compileAll` does.
 */
function mergeAll(workspace, sources, { format = "module" } = {}) {
  const merger = require("../../dist/merger").createMerger({ importExtension: "compiled" });
  const merged = {};
  workspace.write({ [`${format}/package.json`]: { type: format } });
  for (const file of sources) {
    const filename = workspace.path(file);
    const result = merger.merge(filename);
    if (result) merged[file] = result.code;
    const options = babelOptions(workspace, file, { format, filename });
    options.plugins = options.plugins.filter((plugin) => plugin !== PACKAGE_ROOT);
    const { code } = BABEL_7.core.transformSync(result?.code ?? workspace.read(file), options);
    workspace.write({ [outputOf(file, format)]: code });
  }
  return merged;
}

function outputOf(file, format) {
  return `${format}/${file.replace(/\.([cm]?)[jt]sx?$/, ".$1js")}`;
}

/** Returns what the compiled `main` prints. */
function runMain(workspace, sources, format = "module") {
  const main = workspace.path(
    outputOf(
      sources.find((file) => /^main\.\w+$/.test(file)),
      format,
    ),
  );
  return execFileSync(process.execPath, [main], { encoding: "utf8", stdio: "pipe", timeout: 60_000 });
}

/** Compiles and runs a project that is given as a map from path to content. */
function compileAndRun(files, options = {}) {
  const workspace = createWorkspace(files);
  const sources = Object.keys(files).filter((file) => SOURCE_FILE.test(file));
  compileAll(workspace, sources, options);
  return runMain(workspace, sources, options.format);
}

module.exports = {
  BABEL_7,
  babelOptions,
  compileAll,
  compileAndRun,
  compileFile,
  filesIn,
  fixtureNames,
  mergeAll,
  readFixture,
  runMain,
};
