const { createWorkspace } = require("./support/workspace");
const { checkFixture } = require("./support/check-fixture");
const { fixtureNames, mergeAll, readFixture, runMain } = require("./support/fixture");

// The plugin prints each warning too.
beforeAll(() => void jest.spyOn(console, "warn").mockImplementation(() => {}));

test.each(fixtureNames())("%s", (name) => {
  const fixture = readFixture(name);
  expect(checkFixture(fixture, createWorkspace(fixture.files))).toMatchSnapshot();
});

describe("through the merger", () => {
  const running = fixtureNames().filter((name) => !readFixture(name).error);

  test.each(running)("%s", (name) => {
    const { files, sources, stdout, absent } = readFixture(name);
    const workspace = createWorkspace(files);
    const text = Object.values(mergeAll(workspace, sources)).join("\n");
    expect(runMain(workspace, sources)).toBe(stdout);
    for (const line of [...absent, workspace.root]) expect(text).not.toContain(line);
  });
});
