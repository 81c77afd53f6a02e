// The Vite plugin loads the Babel that is installed beside it, so a copy of the package goes beside Babel 8.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { createRequire } = require("node:module");
const path = require("node:path");
const { test } = require("node:test");
const { run, VITE_CONFIG } = require("../adapters/vite/run");
const { createWorkspace, PACKAGE_ROOT } = require("../support/workspace");

test("Vite builds with Babel 8", () => {
  const workspace = createWorkspace({
    "package.json": { type: "module" },
    "vite.config.js": VITE_CONFIG(),
    "A.ts": "export partial class A<T> { partial onFree(value?: T): void; }",
    "A.more.ts": "export partial class A<T> {\n  fail(): T { this.onFree(); throw new Error('merged'); }\n}",
    "main.ts": 'import { A } from "./A.more"; new A().fail();',
  });
  const copy = workspace.path("node_modules/babel-plugin-partial-classes");
  for (const name of ["dist", "package.json"])
    fs.cpSync(path.join(PACKAGE_ROOT, name), path.join(copy, name), { recursive: true });
  fs.symlinkSync(path.join(__dirname, "node_modules/@babel"), workspace.path("node_modules/@babel"));
  assert.match(createRequire(path.join(copy, "package.json"))("@babel/core").version, /^8\./);

  assert.equal(run(workspace, "vite", "build", "--ssr", "main.ts", "--sourcemap").status, 0);
  assert.match(run(workspace, "dist/main.js").output, /Error: merged\n.*A.more.ts:2:/);
});
