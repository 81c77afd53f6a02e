const assert = require("node:assert/strict");
const { createRequire } = require("node:module");
const { test } = require("node:test");
const { checkFixture } = require("../../__tests__/support/check-fixture");
const { fixtureNames, readFixture } = require("../../__tests__/support/fixture");
const { createWorkspace } = require("../../__tests__/support/workspace");

/** Runs every fixture on the Babel in the folder of this name. */
function runFixtures(version) {
  const load = createRequire(require.resolve(`./${version}/package.json`));
  const babel = { core: load("@babel/core"), resolve: load.resolve };

  // A fresh install of an old @babel/core takes the newest parser, and would prove nothing.
  test(`the core, the parser and the types are all ${version}`, () => {
    for (const name of ["core", "parser", "types"]) assert.equal(load(`@babel/${name}/package.json`).version, version);
  });

  for (const name of fixtureNames()) {
    test(`${name} on Babel ${version}`, () => {
      const fixture = readFixture(name);
      checkFixture(fixture, createWorkspace(fixture.files), babel);
    });
  }
}

module.exports = { runFixtures };
