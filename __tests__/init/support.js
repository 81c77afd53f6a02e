const { extendGenerated, generatedFolders } = require("../../dist/init/generated-folders");
const { printFaults, printRemainder } = require("../../dist/init/report");
const { setUpAllTools } = require("../../dist/init/all-tools");
const { createWorkspace } = require("../support/workspace");

const PACKAGE = "babel-plugin-partial-classes";

function workOut(root) {
  const setup = setUpAllTools(root);
  const folders = generatedFolders(setup);
  if (folders.length > 0) extendGenerated(setup, folders);
  return setup;
}

/** Does what `init --yes` does, and makes sure that a second run would change nothing. */
function init(manifest, files = {}) {
  const workspace = createWorkspace({ "package.json": manifest, "src/main.ts": "", ...files });
  const setup = workOut(workspace.root);
  setup.files.save();
  const again = workOut(workspace.root);
  expect(again.files.changes).toEqual([]);
  return {
    ...workspace,
    json: (name = "package.json") => JSON.parse(workspace.read(name)),
    changed: setup.files.changes.map(({ name }) => name),
    printed: printRemainder(setup).join("\n"),
    faultsBefore: printFaults(setup).join("\n"),
    faults: printFaults(again).join("\n"),
  };
}

/** Takes a file in which each ⟦text⟧ is what `init` has to add, and checks that it adds exactly that. */
function expectAdded(manifest, name, marked, files) {
  const project = init(manifest, { [name]: marked.replace(/⟦[^⟧]*⟧/g, ""), ...files });
  expect(project.read(name)).toBe(marked.replace(/[⟦⟧]/g, ""));
  expect(project.faults).toBe("");
  return project;
}

/** Checks that `init` leaves a file alone, says why, and that `--check` goes on failing. */
function expectLeftAlone(manifest, name, text, reason, files) {
  const project = init(manifest, { [name]: text, ...files });
  expect(project.changed).not.toContain(name);
  expect(project.printed).toContain(reason);
  expect(project.faults).toContain(reason);
  return project;
}

module.exports = { PACKAGE, expectAdded, expectLeftAlone, init };
