// Packs the extension, and meanwhile installs VS Code's own dependencies from the lock files that code-server ships.
// Nothing is compiled: VS Code runs without its native modules, but for the file watcher, which package.json brings.
const { spawn } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { PACKAGE_ROOT } = require("../../__tests__/support/workspace");
const { VSCODE } = require("./paths");

function npm(cwd, ...args) {
  spawn("npm", [...args, "--loglevel", "error"], { cwd, stdio: "inherit" }).on("exit", (status) => {
    if (status !== 0) process.exitCode = 1;
  });
}

npm(PACKAGE_ROOT, "run", "pack:vscode");
for (const folder of [VSCODE, path.join(VSCODE, "extensions")]) {
  // npm writes this file last.
  if (fs.existsSync(path.join(folder, "node_modules/.package-lock.json"))) continue;
  // The lock files leave out peer dependencies.
  npm(folder, "ci", "--omit=dev", "--omit=optional", "--legacy-peer-deps", "--ignore-scripts");
}
