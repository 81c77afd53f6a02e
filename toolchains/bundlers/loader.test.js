const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const bundled = require("../support/bundled-project");
const { runTool, startTool } = require("../support/servers");

const { CORRECTED, DUPLICATE_MEMBER, PLACE_OF_ERROR, assertMapsToPart, assertWarnsOnce } = bundled;

const TSCONFIG = { compilerOptions: { target: "es2022", module: "preserve", rootDir: "src", sourceMap: true } };
const createProject = (names) => bundled.createBundledProject({ "tsconfig.json": TSCONFIG }, names);
const argumentsFor = (settings) => [require.resolve("./bundle"), JSON.stringify(settings)];
const lastBuildIn = (output) => JSON.parse(output.match(/^\{.*\}$/gm).at(-1));
const build = async (project, settings) => lastBuildIn(await runTool(project.root, argumentsFor(settings)));

for (const settings of [
  { bundler: "webpack", compiler: "swc-loader" },
  { bundler: "webpack", compiler: "ts-loader" },
  { bundler: "@rspack/core", compiler: "builtin:swc-loader" },
]) {
  describe(`${settings.bundler} with ${settings.compiler}`, () => {
    test("a first build and one with a warm cache are right, warn once, and map to the part", async () => {
      const project = createProject();
      for (const changes of [[], project.names]) {
        project.change(...changes);
        const { errors, warnings, output } = await build(project, settings);
        assert.deepEqual({ errors, output }, { errors: "", output: project.expected });
        assertWarnsOnce(warnings);
        assertMapsToPart(project.read("dist/main.js"), project.read("dist/main.js.map"));
      }
    });

    test("watch mode follows each change, and recovers from an error", async (t) => {
      const project = createProject();
      const watcher = startTool(project.root, argumentsFor({ ...settings, watch: true }));
      t.after(watcher.stop);
      const untilRight = () =>
        watcher.until(() => assert.deepEqual(lastBuildIn(watcher.output()).output, project.expected));
      await untilRight();
      for (const name of project.names) {
        project.change(name);
        await untilRight();
      }

      project.write(DUPLICATE_MEMBER);
      await watcher.until(() => assert.match(lastBuildIn(watcher.output()).errors, PLACE_OF_ERROR));
      assert.doesNotMatch(lastBuildIn(watcher.output()).errors, /\n\s+at /);
      project.write(CORRECTED);
      await untilRight();
    });
  });
}

test("the loader's options override package.json, and a wrong one is an error", async () => {
  const buildWith = (options) =>
    build(createProject(["part excluded"]), { bundler: "@rspack/core", compiler: "swc-loader", options });
  const { output } = await buildWith({ exclude: "**/*.debug.ts" });
  assert.deepEqual(output, { "part excluded": "generated home" });
  const { errors } = await buildWith({ exclud: "**/*.debug.ts" });
  assert.match(errors, /\[invalid-option\].*exclud/);
});

test("a compiler that runs first, and drops the comments that mark a part, is an error", async () => {
  const project = createProject([]);
  project.write({
    "tsconfig.json": { compilerOptions: { ...TSCONFIG.compilerOptions, removeComments: true } },
    [bundled.PART]: "/** @partial */\nexport class Lamp {}\n",
  });
  const { errors } = await build(project, { bundler: "webpack", compiler: "ts-loader", isMisplaced: true });
  assert.match(errors, /Another loader compiled this file.*\s+Fix: List \S+ last/);
});
