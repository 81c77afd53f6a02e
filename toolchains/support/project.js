// A throwaway project in `.work/` of the heavy tool's folder that is under test, so that its tools resolve by name.
const fs = require("node:fs");
const path = require("node:path");
const { createWorkspace } = require("../../__tests__/support/workspace");

/** npm runs a folder's `test` script in that folder. Test files may run side by side. */
const WORK = path.resolve(".work", String(process.pid));
process.once("exit", () => fs.rmSync(WORK, { recursive: true, force: true }));

function createProject(files) {
  fs.mkdirSync(WORK, { recursive: true });
  return createWorkspace(files, WORK);
}

module.exports = { createProject };
