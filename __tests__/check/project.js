// Runs the real command on a throwaway project that has one of the three compilers as its `typescript`.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { PACKAGE_ROOT, createWorkspace } = require("../support/workspace");

const CLI = path.join(PACKAGE_ROOT, "dist/cli/main.js");
const COMPILERS = { 5.9: "typescript-5", 6: "typescript", 7.1: "typescript-7" };
const OPTIONS = {
  strict: true,
  target: "es2022",
  lib: ["es2022"],
  module: "nodenext",
  types: [],
  skipLibCheck: true,
};

function createProject(files, version = "6") {
  const workspace = createWorkspace({
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions: OPTIONS },
    ...files,
  });
  const compiler = path.join(PACKAGE_ROOT, "node_modules", COMPILERS[version]);
  fs.mkdirSync(workspace.path("node_modules"), { recursive: true });
  fs.symlinkSync(compiler, workspace.path("node_modules/typescript"));
  return {
    ...workspace,
    check: (...args) => run(workspace.root, CLI, "check", ...args),
    tsc: (...args) => run(workspace.root, path.join(compiler, "bin/tsc"), "--pretty", "false", ...args),
  };
}

function run(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  return { status, stdout, stderr };
}

/** `file(line,column) code` for each error. The language's own go by their names. */
function errorsIn(output) {
  const errors = output.matchAll(/^(\S.*\)): error TS(\d+): (?:\[([\w-]+)\])?/gm);
  return Array.from(errors, ([, place, code, name]) => `${place} ${name ?? code}`).sort();
}

/** Each error by its message and by the code that it points at, which stay the same when a member moves to a part. */
function describeErrors(output, files) {
  const errors = output.matchAll(/^(\S.*)\((\d+),(\d+)\): (error .*(?:\n .*)*)/gm);
  return Array.from(errors, ([, file, line, column, message]) => {
    const code = files[file].split("\n")[line - 1].slice(column - 1);
    return `${file.replace(/\.part\d/, "")}: ${code}: ${message}`;
  }).sort();
}

/** Takes out each `«code»`, which stands just before what is expected to get that error. */
function withoutExpectations(marked) {
  const files = {};
  const expected = [];
  for (const [name, content] of Object.entries(marked)) {
    files[name] = content;
    for (let mark; typeof content === "string" && (mark = /«(.*?)»/.exec(files[name]));) {
      const lines = files[name].slice(0, mark.index).replace("\uFEFF", "").split("\n");
      expected.push(`${name}(${lines.length},${lines.at(-1).length + 1}) ${mark[1]}`);
      files[name] = files[name].replace(mark[0], "");
    }
  }
  return { files, expected: expected.sort() };
}

module.exports = { CLI, COMPILERS, OPTIONS, createProject, describeErrors, errorsIn, run, withoutExpectations };
