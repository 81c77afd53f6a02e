// Installs the package outside the checkout, as its users do. It needs the registry, so it is not part of `npm test`.
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { after, test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { PACKAGE_ROOT } = require("../support/workspace");

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "partial-classes-install-"));
after(() => fs.rmSync(scratch, { recursive: true }));

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
const [{ filename }] = JSON.parse(
  run(PACKAGE_ROOT, "npm", "pack", "--json", "--ignore-scripts", "--pack-destination", scratch),
);
const tarball = path.join(scratch, filename);

function installAndUse(specifier) {
  const root = fs.mkdtempSync(path.join(scratch, "user-"));
  fs.cpSync(path.join(PACKAGE_ROOT, "examples/entity/src"), path.join(root, "src"), { recursive: true });
  const babel = { plugins: ["partial-classes"], presets: ["@babel/preset-typescript"] };
  fs.writeFileSync(path.join(root, "package.json"), JSON.stringify({ type: "module", babel }));
  run(
    root,
    "npm",
    "install",
    "--prefer-offline",
    "--save-dev",
    specifier,
    "@babel/core@7",
    "@babel/cli@7",
    "@babel/preset-typescript@7",
  );
  run(root, "npx", "babel", "src", "--extensions", ".ts", "--out-dir", "dist");
  assert.match(run(root, process.execPath, "dist/main.js"), /<billing@example\.com>, not verified/);
  assert.match(run(root, "npx", "partial-classes", "list"), /onNameChanged +free/);
}

test("publint and are-the-types-wrong pass", () => {
  assert.match(run(PACKAGE_ROOT, "npx", "publint", "--strict", tarball), /All good|Suggestions/);
  assert.match(run(PACKAGE_ROOT, "npx", "attw", "--no-definitely-typed", tarball), /No problems found/);
});

test("it works from `npm pack`", () => installAndUse(tarball));

test("it works from a git URL", () => installAndUse(`git+${pathToFileURL(PACKAGE_ROOT).href}`));
