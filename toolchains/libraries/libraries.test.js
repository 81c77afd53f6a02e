// TypeScript libraries with import cycles, split the way a person would: each file imports just what it needs, from
// the original modules. Each has to run the same and get the same type errors as before, with no warning.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { describe, test } = require("node:test");
const { pathToFileURL } = require("node:url");
const babel = require("@babel/core");
const { CLI, describeErrors, run } = require("../../__tests__/check/project");
const { filesIn } = require("../../__tests__/support/fixture");
const { splitIntoParts } = require("../../__tests__/support/split");
const { createProject } = require("../support/project");
const exercises = require("./exercises");

const LIBRARIES = [
  {
    name: "chevrotain",
    folder: "src",
    entry: "api.js",
    type: "module",
    results: [
      [321, []],
      [3, ["MismatchedTokenException"]],
    ],
  },
  { name: "mobx", folder: "src", entry: "mobx.js", type: "commonjs", results: [1, 11, 13] },
  { name: "ajv", folder: "lib", entry: "ajv.js", type: "commonjs", results: [true, "minimum", "required"] },
];

/** Stricter than the libraries were written for, so that there are errors to compare. */
const COMPILER_OPTIONS = {
  strict: true,
  noImplicitOverride: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  target: "es2022",
  module: "preserve",
  types: [],
  skipLibCheck: true,
};

function sourcesOf({ name, folder, type }) {
  const root = path.join(__dirname, "node_modules", name, folder);
  const sources = filesIn(root).map((file) => [`src/${file}`, fs.readFileSync(path.join(root, file), "utf8")]);
  return {
    ...Object.fromEntries(sources),
    "package.json": { type },
    "tsconfig.json": { compilerOptions: COMPILER_OPTIONS, include: ["src"] },
  };
}

/** Compiles each source to the JavaScript file beside it in `out/`, and returns the warnings. */
function build(project, { type }, plugins) {
  const toCommonJs =
    type === "commonjs" ? [["@babel/plugin-transform-modules-commonjs", { importInterop: "none" }]] : [];
  const options = { cwd: project.root, configFile: false, presets: ["@babel/preset-typescript"] };
  const warnings = [];
  for (const file of filesIn(project.path("src")).filter((name) => !name.endsWith(".d.ts"))) {
    const { code, metadata } = file.endsWith(".ts")
      ? babel.transformFileSync(project.path(`src/${file}`), { ...options, plugins: [...plugins, ...toCommonJs] })
      : { code: project.read(`src/${file}`) };
    warnings.push(...(metadata?.partialClasses?.warnings ?? []));
    project.write({ [`out/${file.replace(/\.ts$/, ".js")}`]: code });
  }
  return warnings;
}

/** Returns the names that the built library exports, and the results of its exercise. */
function observe(project, { name, entry, type }) {
  const file = project.path(`out/${entry}`);
  const loading =
    type === "module" ? `import(${JSON.stringify(pathToFileURL(file))})` : `require(${JSON.stringify(file)})`;
  const script = `globalThis.__DEV__ = true;
    Promise.resolve(${loading}).then((library) =>
      console.log(JSON.stringify({ exports: Object.keys(library).sort(), results: (${exercises[name]})(library) })));`;
  const { stdout, stderr } = run(project.root, "--eval", script);
  assert.equal(stderr, "");
  const { exports, results } = JSON.parse(stdout);
  return { exports: exports.filter((exported) => !/^__(?:partial|split)/.test(exported)), results };
}

for (const library of LIBRARIES) {
  describe(`${library.name}, split into parts`, () => {
    const whole = sourcesOf(library);
    const split = splitIntoParts(whole, { dropsUnusedImports: true });

    test("runs as it does unsplit", () => {
      assert.ok(Object.keys(split).length > Object.keys(whole).length + 15);
      const [before, after] = [createProject(whole), createProject(split)];
      build(before, library, []);
      assert.deepEqual(build(after, library, ["babel-plugin-partial-classes"]), []);
      const expected = observe(before, library);
      assert.deepEqual(expected.results, library.results);
      assert.deepEqual(observe(after, library), expected);
    });

    test("gets the type errors that it gets unsplit", () => {
      const tsc = require.resolve("typescript/bin/tsc");
      const expected = describeErrors(
        run(createProject(whole).root, tsc, "--noEmit", "--pretty", "false").stdout,
        whole,
      );
      assert.ok(expected.length > 0);
      const { stdout, stderr } = run(createProject(split).root, CLI, "check");
      assert.doesNotMatch(stdout + stderr, /\bwarning\b.*\[[a-z-]+\]/);
      assert.deepEqual(describeErrors(stdout, split), expected);
    });
  });
}
