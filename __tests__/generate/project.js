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
  const print = (diagnostics) => printDiagnostics(diagnostics, { cwd: root });
  return { ...result, read: [...read], errors: print(result.diagnostics), warned: print(result.warnings) };
}

function run(files, entry = {}) {
  return generateIn(createWorkspace({ "m.json": {}, ...files }), entry);
}

/** The one output's text, or the printed errors. */
function textOf(files, entry) {
  const { outputs, errors } = run(files, entry);
  return errors || outputs.map((output) => output.text).join("|");
}

/** Renders a template with no project on disk. Gives the text or the printed error, and the printed warnings. */
function renderInMemory(template, model, entry = {}) {
  const [[name, text]] = typeof model === "string" ? [["m.json", model]] : Object.entries(model);
  const files = { "t.vm": template, [name]: text };
  const read = (file) => (path.basename(file) in files ? Buffer.from(files[path.basename(file)]) : undefined);
  const entries = [{ template: "t.vm", model: name, output: "out.txt", ...entry }];
  const { outputs, diagnostics, warnings } = generate(__dirname, entries, { read, glob: () => [] });
  const print = (found) => printDiagnostics(found, { cwd: __dirname });
  return { text: print(diagnostics) || outputs[0].text, warned: print(warnings), warnings };
}

module.exports = { generateIn, renderInMemory, run, textOf };
