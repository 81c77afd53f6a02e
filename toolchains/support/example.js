// A copy of one of the examples, among the dependencies of the heavy tool's folder that is under test.
const fs = require("node:fs");
const path = require("node:path");
const { PACKAGE_ROOT } = require("../../__tests__/support/workspace");
const { createProject } = require("./project");

/** What a user's run of an example leaves behind. */
const LEFT_BEHIND = ["node_modules", "dist", "merged", ".angular"];

function copyExample(name) {
  const project = createProject();
  const filter = (file) => !LEFT_BEHIND.includes(path.basename(file));
  fs.cpSync(path.join(PACKAGE_ROOT, "examples", name), project.root, { recursive: true, filter });
  return {
    ...project,
    replace: (file, text, replacement) => project.write({ [file]: project.read(file).replace(text, replacement) }),
    /** The arguments for Node that run one command of a script in the example's package.json. */
    script(script, step = 0) {
      const commands = JSON.parse(project.read("package.json")).scripts[script].split(" && ");
      const [program, ...args] = commands[step].split(" ");
      return program === "node" ? args : [fs.realpathSync(path.resolve("node_modules/.bin", program)), ...args];
    },
  };
}

module.exports = { copyExample };
