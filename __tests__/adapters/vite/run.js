const { spawnSync } = require("node:child_process");
const path = require("node:path");
const { PACKAGE_ROOT } = require("../../support/workspace");

const PROGRAMS = { vite: "vite/bin/vite.js", vitest: "vitest/vitest.mjs", tsc: "typescript/bin/tsc" };

const VITE_CONFIG = (more = "") => `
  import partialClasses from "babel-plugin-partial-classes/vite";
  export default { plugins: [partialClasses()], cacheDir: ".cache", ${more} };`;

/** Runs one of the tools, or a script of the workspace. */
function run(workspace, program, ...args) {
  const script = program in PROGRAMS ? path.join(PACKAGE_ROOT, "node_modules", PROGRAMS[program]) : program;
  const env = { ...process.env, NO_COLOR: "1", NODE_ENV: undefined, NODE_OPTIONS: "--enable-source-maps" };
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...args], {
    cwd: workspace.root,
    encoding: "utf8",
    env,
  });
  return { status, output: stdout + stderr };
}

module.exports = { run, VITE_CONFIG };
