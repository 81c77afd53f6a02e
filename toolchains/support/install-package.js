// Copies the built package into a folder's node_modules, as npm would install it. With a symbolic link, the package
// would find the checkout's Babel and TypeScript in place of that folder's.
const fs = require("node:fs");
const path = require("node:path");
const { PACKAGE_ROOT } = require("../../__tests__/support/workspace");

function installPackage(folder) {
  const { name, files } = require(path.join(PACKAGE_ROOT, "package.json"));
  const { packages } = require(path.join(PACKAGE_ROOT, "package-lock.json"));
  const target = path.join(folder, "node_modules", name);
  const copy = (entry) => fs.cpSync(path.join(PACKAGE_ROOT, entry), path.join(target, entry), { recursive: true });

  fs.rmSync(target, { recursive: true, force: true });
  ["package.json", ...files, ...runtimeDependencies(packages)].forEach(copy);

  const command = path.join(folder, "node_modules/.bin/partial-classes");
  fs.mkdirSync(path.dirname(command), { recursive: true });
  fs.rmSync(command, { force: true });
  fs.chmodSync(path.join(target, packages[""].bin["partial-classes"]), 0o755);
  fs.symlinkSync(path.join("..", name, packages[""].bin["partial-classes"]), command);
}

/** The folders of the package's dependencies and of theirs, from the lock file. */
function runtimeDependencies(packages) {
  const found = new Set([""]);
  for (const owner of found) {
    for (const name of Object.keys(packages[owner].dependencies ?? {})) {
      const nested = path.posix.join(owner, "node_modules", name);
      found.add(nested in packages ? nested : `node_modules/${name}`);
    }
  }
  return [...found].slice(1);
}

module.exports = { installPackage };
