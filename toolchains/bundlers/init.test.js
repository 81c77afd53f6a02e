// The configs that `init` edits, in the real bundlers.
const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const { promisify } = require("node:util");
const { rspack } = require("@rspack/core");
const { createProject } = require("../support/project");
const { runTool } = require("../support/servers");

const programOf = (name) => path.join(__dirname, "node_modules/.bin", name);

async function createAndInit(files) {
  const project = createProject({
    "src/main.js": `const { A } = require("./A.js");\nconsole.log(new A().greet());`,
    "src/A.js": "partial class A { greet() { return this.#text; } }\nexports.A = A;",
    "src/A.generated.js": `partial class A { #text = "merged"; }`,
    ...files,
  });
  await runTool(project.root, [programOf("partial-classes"), "init", "--yes"]);
  return project;
}

test("Metro builds a part", async () => {
  const { root } = await createAndInit({
    "metro.config.js": `module.exports = {
      maxWorkers: 1,
      cacheStores: [],
      watchFolders: [${JSON.stringify(path.join(__dirname, "node_modules/metro-runtime"))}],
      resolver: { useWatchman: false },
    };`,
  });
  await runTool(root, [programOf("metro"), "build", "src/main.js", "--out", "out.js"]);
  assert.equal(await runTool(root, ["out.js"]), "merged\n");
});

test("Rspack builds a part", async () => {
  const { root } = await createAndInit({
    "rspack.config.js": `module.exports = () => ({
      context: __dirname,
      entry: "./src/main.js",
      output: { path: __dirname + "/dist" },
      module: { rules: [{ test: /\\.js$/, loader: "builtin:swc-loader" }] },
    });`,
  });
  const compiler = rspack(require(path.join(root, "rspack.config.js"))());
  await promisify(compiler.run).call(compiler);
  await promisify(compiler.close).call(compiler);
  assert.equal(await runTool(root, ["dist/main.js"]), "merged\n");
});
