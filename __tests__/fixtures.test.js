const { createWorkspace } = require("./support/workspace");
const { checkFixture } = require("./support/check-fixture");
const { fixtureNames, readFixture } = require("./support/fixture");

test.each(fixtureNames())("%s", (name) => {
  const fixture = readFixture(name);
  expect(checkFixture(fixture, createWorkspace(fixture.files))).toMatchSnapshot();
});
