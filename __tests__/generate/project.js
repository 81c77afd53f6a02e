// Runs the generator on a throwaway project, with the real file system as its inputs.
const fs = require("node:fs");
const path = require("node:path");
const picomatch = require("picomatch");
const { printDiagnostics } = require("../../dist/diagnostics/print");
const { generate } = require("../../dist/generate/generate");
const { createWorkspace } = require("../support/workspace");

function generateIn(workspace, ...entries) {
  const { root } = workspace;
  const read = new Set();
  const result = generate(
    root,
    entries.map((entry) => ({ template: "t.vm", model: "m.json", output: "out.txt", ...entry })),
    {
      read(file) {
        read.add(path.relative(root, file));
        return fs.existsSync(file) ? fs.readFileSync(file) : undefined;
      },
      glob: (pattern) =>
        fs
          .readdirSync(root, { recursive: true })
          .filter((name) => picomatch.isMatch(name, pattern))
          .sort()
          .map(workspace.path),
    },
  );
  return { ...result, read: [...read], errors: printDiagnostics(result.diagnostics, { cwd: root }) };
}

function run(files, entry = {}) {
  return generateIn(createWorkspace({ "m.json": {}, ...files }), entry);
}

/** The one output's text, or the printed errors. */
function textOf(files, entry) {
  const { outputs, errors } = run(files, entry);
  return errors || outputs.map((output) => output.text).join("|");
}

module.exports = { generateIn, run, textOf };
