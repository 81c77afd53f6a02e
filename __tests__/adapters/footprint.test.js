// What a build starts and leaves behind.
const fs = require("node:fs");
const { createWorkspace } = require("../support/workspace");
const { runNode, startNode } = require("./support/processes");

const part = (value) => `export partial class Pet { ${value} = "<${value}>"; }\n`;
const FILES = {
  "main.js": 'export * from "./Pet.js";',
  "Pet.js": part("own"),
  "Pet.more.js": part("more"),
  "tmp/.keep": "",
};

test("a build that runs once starts no watcher, and writes no temporary file", () => {
  const script = `
    const fs = require("fs");
    process.env.TMPDIR = require("path").resolve("tmp");
    fs.watch = fs.watchFile = (path) => console.log("watched", path);
    const plugins = require("babel-plugin-partial-classes/vite")();
    const options = { customize: require.resolve("babel-plugin-partial-classes/webpack") };
    async function main() {
      await require("rollup").rollup({ input: "main.js", plugins });
      await (await import("vite")).build({ plugins, logLevel: "silent", build: { lib: { entry: "main.js", formats: ["es"], fileName: "main" } } });
      const rules = [{ loader: "babel-loader", options }];
      const stats = await require("util").promisify(require("webpack"))({ mode: "none", entry: "./main.js", module: { rules } });
      require("@babel/core").transformFileSync("Pet.js", { plugins: ["partial-classes"] });
      console.log(stats.hasErrors(), fs.readdirSync("tmp").join());
    }
    main();`;
  expect(runNode(createWorkspace(FILES).root, ["-e", script]).stdout).toBe("false .keep\n");
});

test("Rollup's watch mode follows a new part with no usable temporary folder", async () => {
  const workspace = createWorkspace(FILES);
  const script = `
    process.env.TMPDIR = require("path").resolve("main.js/tmp");
    const plugins = require("babel-plugin-partial-classes/vite")();
    require("rollup").watch({ input: "main.js", plugins, output: { file: "dist/main.js" } })
      .on("event", ({ code, error }) => console.log(code, error ?? ""));`;
  const watcher = startNode(workspace.root, ["-e", script]);
  const values = () => fs.existsSync(workspace.path("dist/main.js")) && workspace.read("dist/main.js").match(/<\w+>/g);
  await watcher.until(values, ["<own>", "<more>"]);
  // The folder has a package.json, so it is only this plugin that watches it.
  workspace.write({ "Pet.new.js": part("added") });
  await watcher.until(values, ["<own>", "<more>", "<added>"]);
});
