// Jest cannot load Babel 8, so the fixtures run here. `npm test` in this folder puts Node 24 on the path.
const assert = require("node:assert/strict");
const { test } = require("node:test");
const { checkFixture } = require("../support/check-fixture");
const { fixtureNames, readFixture } = require("../support/fixture");
const { createWorkspace } = require("../support/workspace");

const babel = { core: require("@babel/core"), resolve: require.resolve };
assert.match(babel.core.version, /^8\./);

for (const name of fixtureNames()) {
  test(name, () => {
    const fixture = readFixture(name);
    checkFixture(fixture, createWorkspace(fixture.files), babel);
  });
}
