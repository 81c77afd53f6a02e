// The package as `npm pack` makes it, in a folder outside the checkout.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { PACKAGE_ROOT } = require("../support/workspace");

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "partial-classes-install-")));
process.once("exit", () => fs.rmSync(scratch, { recursive: true }));

/** Runs a command that has to succeed, and returns what it printed. */
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

const [{ filename }] = JSON.parse(
  run(PACKAGE_ROOT, "npm", "pack", "--json", "--ignore-scripts", "--pack-destination", scratch),
);

module.exports = { run, scratch, tarball: path.join(scratch, filename) };
