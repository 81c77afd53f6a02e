// Installs the package outside the checkout, as its users do. It needs the registry, so it is not part of `npm test`.
const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { before, describe, test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { PACKAGE_ROOT } = require("../support/workspace");
const { run, scratch, tarball } = require("./packed");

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

// A clone has no `dist`. npm installs in it, which runs `postprepare`. `prepare` would build it as well, but npm warns
// of that script whenever the tarball is installed.
test("it works from a git URL", () => installAndUse(`git+${pathToFileURL(PACKAGE_ROOT).href}`));

describe("beside old versions of the optional tools", () => {
  const root = path.join(scratch, "old-tools");
  const install = (...packages) => run(root, "npm", "install", "--prefer-offline", "--save-dev", ...packages);
  const write = (name, text) => fs.writeFileSync(path.join(root, name), text);
  const entry = (name) => `require("babel-plugin-partial-classes/${name}")`;

  before(() => {
    fs.mkdirSync(root);
    write("package.json", "{}");
    write("tsconfig.json", "{}");
    write("a.ts", "export partial class A {}");
    const tools = ["typescript@5.8", "eslint@8", "prettier@2", "vite@5", "rollup@3", "babel-jest@28", "babel-loader@8"];
    install("@babel/core@7", ...tools);
    install(tarball);
  });

  test("it installs, and the Babel plugin works", () => {
    const script = `require("@babel/core").transformSync("partial class A { a() {} } partial class A { b() {} }", {
      plugins: ["partial-classes"], compact: true }).code`;
    assert.match(run(root, process.execPath, "-p", script), /^class A\{a\(\)\{\}b\(\)\{\}\}/);
  });

  const USES = {
    typescript: [["node_modules/.bin/partial-classes", "check"], "5.9 or later for this, and found 5.8."],
    eslint: [["-e", entry("eslint")], "9.15 or later for this, and found 8."],
    prettier: [["-e", entry("prettier")], "3.0 or later for this, and found 2."],
    "babel-jest": [["-e", `${entry("jest")}.createTransformer()`], "29.0 or later for this, and found 28."],
    rollup: [
      ["-e", `require("rollup").rollup({ input: "a.ts", plugins: [${entry("vite")}()] })`],
      "4.0 or later for this, and found 3.",
    ],
    vite: [
      ["-e", `import("vite").then((vite) => vite.build({ plugins: [${entry("vite")}()] }))`],
      "7.0 or later for this, and found an older one.",
    ],
  };
  for (const [tool, [args, expected]] of Object.entries(USES)) {
    test(`the feature that needs ${tool} names the version to install`, () => {
      const { status, stderr } = spawnSync(process.execPath, args, { cwd: root, encoding: "utf8" });
      assert.notEqual(status, 0);
      assert.ok(stderr.includes(`needs ${tool} ${expected}`), stderr);
    });
  }
});
