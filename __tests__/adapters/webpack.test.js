const fs = require("node:fs");
const { setTimeout } = require("node:timers/promises");
const { TraceMap, sourceContentFor } = require("@jridgewell/trace-mapping");
const { BABEL_CONFIG, createChangingProject, folderOf, part } = require("./support/changes");
const { jsonLines, runNode, startNode } = require("./support/processes");

const BUNDLE = require.resolve("./support/bundle");

function build(project, settings) {
  const [result] = jsonLines(runNode(project.root, [BUNDLE, JSON.stringify(settings)]).stdout);
  expect(result.errors).toEqual([]);
  return result;
}

/** webpack builds again whatever is younger than its previous build, give or take its guess at the clock's accuracy. */
function backdate({ root, path }) {
  const past = new Date(Date.now() - 60_000);
  for (const name of ["", ...fs.readdirSync(root, { recursive: true })]) fs.utimesSync(path(name), past, past);
}

/** Its watcher goes by when a folder was made too, which cannot be backdated, and its first guess is two seconds. */
async function watch(project, settings) {
  backdate(project);
  await setTimeout(2000);
  return startNode(project.root, [BUNDLE, JSON.stringify({ ...settings, watch: true })]);
}

const lastOutput = (printed) => jsonLines(printed).at(-1)?.output;
const compiledIn = (printed) => [...new Set(jsonLines(printed).flatMap(({ compiled }) => compiled))].sort();

describe("a second build with a warm cache", () => {
  test.each([
    ["the plain entry and cacheDirectory", { cacheDirectory: true }],
    ["the plain entry and the file cache", { fileCache: true }],
    ["the adapter and cacheDirectory", { adapter: true, cacheDirectory: true }],
    ["the adapter and the file cache", { adapter: true, fileCache: true }],
    ["the adapter and cacheDirectory in Rspack", { bundler: "rspack", adapter: true, cacheDirectory: true }],
  ])("sees every change, with %s", (_name, settings) => {
    const project = createChangingProject();
    backdate(project);
    expect(build(project, settings).output).toEqual(project.expected);
    if (settings.adapter) expect(build(project, settings).compiled).toEqual([]);

    project.change(...project.names);
    const { output, compiled } = build(project, settings);
    expect(output).toEqual(project.expected);
    expect(compiled).not.toContain("src/main.ts");
  });
});

describe("watch mode", () => {
  test.each([
    ["webpack and the plain entry", {}],
    ["webpack and the adapter", { adapter: true }],
    ["Rspack and the plain entry", { bundler: "rspack" }],
    ["Rspack and the adapter", { bundler: "rspack", adapter: true }],
  ])("sees each change and compiles nothing outside its folders, with %s", async (_name, settings) => {
    const project = createChangingProject();
    const watcher = await watch(project, settings);
    await watcher.until(lastOutput, project.expected);

    // A watcher may build once more after a change, so earlier changes' folders are allowed too.
    const changedFolders = [];
    for (const name of project.names) {
      project.change(name);
      changedFolders.push(`${folderOf(name)}/`);
      const compiled = compiledIn(await watcher.until(lastOutput, project.expected));
      expect(compiled.filter((file) => !changedFolders.some((folder) => file.startsWith(folder)))).toEqual([]);
    }

    const clashing = `${folderOf("part edited")}/models/Person.extra.ts`;
    project.write({ [clashing]: part("home") });
    await watcher.until((printed) => /duplicate-member/.test(printed), true);
    project.write({ [clashing]: part("extra", "mended") });
    await watcher.until(lastOutput, { ...project.expected, "part edited": "generated home mended" });
  });

  test.each([
    ["the plain entry", {}],
    ["the adapter", { adapter: true }],
  ])(
    "recovers from a first build that failed, and spares other groups in the folder, with %s",
    async (_name, settings) => {
      const models = `${folderOf("part edited")}/models`;
      const project = createChangingProject(
        {
          [`${models}/Person.extra.ts`]: part("home"),
          [`${models}/Pet.ts`]: "export partial class Pet {}",
          "src/App.ts": "export partial class App {}",
          "src/main.ts": `import "./App"; import "../${models}/Pet"; import report from "./report";
          console.log(JSON.stringify(report));`,
        },
        ["part edited"],
      );
      const watcher = await watch(project, settings);
      await watcher.until((printed) => /duplicate-member.*\n/.test(printed), true);
      project.write({ [`${models}/Person.extra.ts`]: part("extra", "old") });
      await watcher.until(lastOutput, project.expected);

      project.change("part edited");
      const compiled = compiledIn(await watcher.until(lastOutput, project.expected));
      expect(compiled).toEqual([`${models}/Person.generated.ts`, `${models}/Person.ts`]);
    },
  );
});

test("watching a namespace as wide as the project does not make webpack resolve its imports again", async () => {
  const manifest = { partialClasses: { namespaces: ["src/**"] } };
  const project = createChangingProject({ "package.json": manifest }, ["part edited"]);
  const watcher = await watch(project, { adapter: true });
  const resolvedIn = (printed) => jsonLines(printed).flatMap(({ resolved }) => resolved);
  expect(resolvedIn(await watcher.until(lastOutput, project.expected))).toContain("./report");

  project.change("part edited");
  expect(resolvedIn(await watcher.until(lastOutput, project.expected))).not.toContain("./report");
  project.write({ "src/Person.far.ts": part("far") });
  await watcher.until(lastOutput, { "part edited": "far generated home new" });
});

test("the adapter adds the plugin, and the bundle's map holds every part", () => {
  const project = createChangingProject({ "babel.config.json": { ...BABEL_CONFIG, plugins: [] } }, ["link removed"]);
  expect(build(project, { adapter: true, devtool: "source-map" }).output).toEqual(project.expected);

  const map = new TraceMap(project.read("dist/main.js.map"));
  for (const name of ["data/P.ts", "models/Person.ts", "models/Person.generated.ts"]) {
    const file = `${folderOf("link removed")}/${name}`;
    const contents = map.sources
      .filter((source) => source.includes(file))
      .map((source) => sourceContentFor(map, source));
    expect(new Set(contents)).toEqual(new Set([project.read(file)]));
  }
});

test("the adapter follows the options of a plugin that is listed inside a preset", () => {
  const folder = folderOf("part added");
  const project = createChangingProject(
    {
      "babel.config.json": { presets: [...BABEL_CONFIG.presets, "./preset.js"] },
      "preset.js": 'module.exports = () => ({ plugins: [["partial-classes", { namespaces: ["src/**"] }]] });',
    },
    ["part added"],
  );
  const settings = { adapter: true, cacheDirectory: true };
  expect(build(project, settings).output).toEqual(project.expected);
  project.write({ [`${folder}/far/Person.far.ts`]: part("far") });
  expect(build(project, settings).output).toEqual({ "part added": "far generated home" });
});
