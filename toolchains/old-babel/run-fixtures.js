const assert = require("node:assert/strict");
const { createRequire } = require("node:module");
const { test } = require("node:test");
const { checkFixture } = require("../../__tests__/support/check-fixture");
const { fixtureNames, readFixture } = require("../../__tests__/support/fixture");
const { createWorkspace } = require("../../__tests__/support/workspace");

/** Fixtures with standard syntax that an old parser may lack, with or without this plugin, and a sample of it. */
const NEWER_SYNTAX = { "spelling/keyword-among-modifiers": "declare class A { *corners?(): Iterable<number>; }" };

/** Before 7.26, import attributes have to be turned on. */
const ATTRIBUTES = {
  parserOpts: { plugins: ["importAttributes"] },
  generatorOpts: { importAttributesKeyword: "with" },
};

/** Runs every fixture on the Babel in the folder of this name. `skipsCommonJs` halves the time. */
function runFixtures(version, { skipsCommonJs = false } = {}) {
  const load = createRequire(require.resolve(`./${version}/package.json`));
  const transformFileSync = (file, options) =>
    load("@babel/core").transformFileSync(file, { ...options, ...ATTRIBUTES });
  const babel = { core: { version, transformFileSync }, resolve: load.resolve, skipsCommonJs };

  function parses(code) {
    try {
      return Boolean(load("@babel/parser").parse(code, { plugins: ["typescript"] }));
    } catch {
      return false;
    }
  }

  // A fresh install of an old @babel/core takes the newest parser, and would prove nothing.
  test(`the core, the parser and the types are all ${version}`, () => {
    for (const name of ["core", "parser", "types"]) assert.equal(load(`@babel/${name}/package.json`).version, version);
  });

  for (const name of fixtureNames()) {
    const skip = name in NEWER_SYNTAX && !parses(NEWER_SYNTAX[name]) && "this parser lacks its syntax";
    test(`${name} on Babel ${version}`, { skip }, () => {
      const fixture = readFixture(name);
      checkFixture(fixture, createWorkspace(fixture.files), babel);
    });
  }
}

module.exports = { runFixtures };
