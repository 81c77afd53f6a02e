const { execFileSync } = require("node:child_process");
const path = require("node:path");
const { createWorkspace } = require("../../support/workspace");
const { run, VITE_CONFIG } = require("./run");

const FILES = {
  "package.json": { type: "module" },
  "vite.config.js": VITE_CONFIG('test: { globals: true, pool: "threads" }'),
  "src/Pet.ts": `export partial class Pet {
    used(): number {
      return this.more();
    }
  }`,
  "src/Pet.more.ts": `export partial class Pet {
    more(): number {
      return 1;
    }
    unused(): number {
      throw new Error("from the part");
    }
  }`,
  "test/pet.test.ts": 'import { Pet } from "../src/Pet"; test("pet", () => expect(new Pet().used()).toBe(1));',
  "test/other.test.ts": 'test("other", () => {});',
};

test.each([
  ["nobody imports the part", {}],
  ["the part is imported", { "test/other.test.ts": 'import "../src/Pet.more"; test("other", () => {});' }],
])("coverage goes to each part's own lines when %s", (_, more) => {
  const workspace = createWorkspace({ ...FILES, ...more });
  const { status } = run(
    workspace,
    "vitest",
    "run",
    "--coverage",
    "--coverage.reporter=json",
    "--coverage.include=src/**",
  );
  const lines = Object.values(JSON.parse(workspace.read("coverage/coverage-final.json"))).map((file) => [
    path.basename(file.path),
    Object.entries(file.s).map(([key, count]) => `line ${file.statementMap[key].start.line} ran ${count}`),
  ]);
  expect([status, Object.fromEntries(lines)]).toEqual([
    0,
    { "Pet.ts": ["line 3 ran 1"], "Pet.more.ts": ["line 3 ran 1", "line 6 ran 0"] },
  ]);
});

test("`related` and `--changed` find the tests of a part, and a failure is shown in the part", () => {
  const workspace = createWorkspace({ ...FILES, ".gitignore": ".cache\nnode_modules" });
  const git = (...args) =>
    execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args], {
      cwd: workspace.root,
    });
  for (const args of [
    ["init", "-q"],
    ["add", "."],
    ["commit", "-qm", "Start"],
  ])
    git(...args);
  workspace.write({ "src/Pet.more.ts": FILES["src/Pet.more.ts"].replace("return 1", "return this.unused()") });

  for (const args of [["related", "src/Pet.more.ts"], ["--changed"]]) {
    const { output } = run(workspace, "vitest", ...args, "--run");
    expect(output).toMatch(/Test Files +1 failed \(1\)/);
    expect(output).toMatch(/Error: from the part\n.*src\/Pet.more.ts:6:13\n[^]*6\| +throw new Error/);
  }
});
