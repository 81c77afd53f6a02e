const assert = require("node:assert/strict");
const { createRequire } = require("node:module");
const { mock, test } = require("node:test");
const { checkFixture } = require("../../__tests__/support/check-fixture");
const { babelOptions, fixtureNames, readFixture } = require("../../__tests__/support/fixture");
const { PACKAGE_ROOT, createWorkspace } = require("../../__tests__/support/workspace");

/** Fixtures with code that an old Babel gets wrong even without this plugin, each with a sample of that code. */
const BABEL_FAULTS = {
  "exports/type-stars-and-attributes": 'import * as a from "a"; export { a as "a b" };',
  "replace/initializer-unchanged": "class A { @mark a = 1; declare b: number; }",
  "spelling/keyword-among-modifiers": "declare class A { *corners?(): Iterable<number>; }",
};

/** Before 7.26, import attributes have to be turned on. Babel adds to the list, so each compilation gets its own. */
const withAttributes = (options) => ({
  ...options,
  parserOpts: { plugins: ["importAttributes"] },
  generatorOpts: { importAttributesKeyword: "with" },
});

/** Runs every fixture on the Babel in the folder of this name. `skipsCommonJs` halves the time. */
function runFixtures(version, { skipsCommonJs = false } = {}) {
  const load = createRequire(require.resolve(`./${version}/package.json`));
  const transformFileSync = (file, options) => load("@babel/core").transformFileSync(file, withAttributes(options));
  const babel = { core: { version, transformFileSync }, resolve: load.resolve, skipsCommonJs };

  function compilesWithoutPlugin(code, format) {
    const options = babelOptions({ root: __dirname }, "a.ts", { format, babel, filename: "a.ts" });
    const plugins = options.plugins.filter((plugin) => plugin !== PACKAGE_ROOT);
    try {
      const output = load("@babel/core").transformSync(code, { ...options, plugins }).code;
      return Boolean(load("@babel/parser").parse(output, { sourceType: "module" }));
    } catch (error) {
      if (error instanceof SyntaxError) return false;
      throw error;
    }
  }

  // The plugin prints each warning too.
  mock.method(console, "warn", () => {});

  // A fresh install of an old @babel/core takes the newest parser, and would prove nothing.
  test(`the core, the parser and the types are all ${version}`, () => {
    for (const name of ["core", "parser", "types"]) assert.equal(load(`@babel/${name}/package.json`).version, version);
  });

  for (const name of fixtureNames()) {
    const skip =
      name in BABEL_FAULTS && !compilesWithoutPlugin(BABEL_FAULTS[name], skipsCommonJs ? "module" : "commonjs");
    test(`${name} on Babel ${version}`, { skip }, () => {
      const fixture = readFixture(name);
      checkFixture(fixture, createWorkspace(fixture.files), babel);
    });
  }
}

module.exports = { runFixtures };
