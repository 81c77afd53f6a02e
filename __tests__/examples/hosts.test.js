const fs = require("node:fs");
const path = require("node:path");
const { JEST, runNode } = require("../adapters/support/processes");
const { createWorkspace, PACKAGE_ROOT } = require("../support/workspace");

function copyOf(example) {
  const workspace = createWorkspace();
  const isSource = (file) => !["node_modules", "dist", "coverage"].includes(path.basename(file));
  fs.cpSync(path.join(PACKAGE_ROOT, "examples", example), workspace.root, { recursive: true, filter: isSource });
  return workspace;
}

test("the webpack app bundles its three parts as one class, and runs", () => {
  const app = copyOf("webpack-app");
  const build = `require("webpack")(require("./webpack.config.js"), (failure, stats) => {
    if (failure || stats.hasErrors()) throw failure ?? new Error(stats.toString());
  });`;
  runNode(app.root, ["--eval", build]);
  expect(runNode(app.root, ["dist/main.js"]).stdout.split("\n")).toEqual([
    "Refused: no quantity for Spoon",
    "2 x Tea at $4.50",
    "1 x Cup at $12.00",
    "Total: $21.00",
    "",
  ]);
  expect(app.read("dist/main.js").match(/\bclass\b|onAdded/g)).toEqual(["class"]);
});

test("the Jest project passes, matches its snapshots, and covers each part", () => {
  const project = copyOf("jest-project");
  const cache = `--cacheDirectory=${project.path(".cache")}`;
  const { stdout, stderr } = runNode(project.root, [JEST, "--coverage", "--ci", "--runInBand", cache]);
  expect(stderr).toMatch(/Snapshots: +2 passed, 2 total/);
  expect(stdout).toMatch(/generated\.js +\| +100 \|[^]*Ticket\.js +\| +100 \|/);
});
