const babel = require("@babel/core");
const { PACKAGE_ROOT, createWorkspace } = require("../support/workspace");
const { BABEL_CONFIG, CHANGE_NAMES, createChangingProject, folderOf, part } = require("./support/changes");
const { jsonLines, runNode, startNode } = require("./support/processes");

const CLI = require.resolve("@babel/cli/bin/babel.js");

describe("externalDependencies", () => {
  const workspace = createWorkspace({
    "a/A.js": "export partial class A {}",
    "a/A.more.js": "export partial class A {}",
    "b/B.js": "export partial class B {}",
    "c/Plain.js": "export class Plain {}",
    "c/value.js": "export const value = 1;",
    "c/index.js": 'export * from "./value.js";',
  });
  const EXPECTED = {
    "a/A.js": ["a", "a/A.js", "a/A.more.js", "package.json"],
    "b/B.js": ["b", "b/B.js", "package.json"],
    "c/Plain.js": ["package.json"],
    "c/value.js": ["package.json"],
    "c/index.js": [],
  };
  const slowPlugin = () => ({ visitor: {}, post: () => new Promise((resolve) => setImmediate(resolve)) });

  async function compileAtOnce(options) {
    const settings = { cwd: workspace.root, configFile: false, plugins: [PACKAGE_ROOT, slowPlugin], ...options };
    const results = await Promise.all(
      Object.keys(EXPECTED).map((file) => babel.transformAsync(workspace.read(file), { ...settings, filename: file })),
    );
    return results.map(({ externalDependencies }) => [...externalDependencies].sort());
  }
  const own = Object.values(EXPECTED).map((files) => files.map(workspace.path));

  test("are each file's own, even if several are compiled at once", async () => {
    expect(await compileAtOnce({})).toEqual(own);
  });

  test("hold each file's own where no code is printed", async () => {
    expect(await compileAtOnce({ code: false })).toEqual(own.map((files) => expect.arrayContaining(files)));
  });
});

describe("@babel/register", () => {
  const run = (project) => {
    const { stdout, stderr } = runNode(project.root, ["start.js"], {
      env: { BABEL_CACHE_PATH: project.path("cache.json") },
    });
    return { output: jsonLines(stdout)[0], stderr };
  };
  const START = `
    const plugins = [() => ({ visitor: {}, pre: ({ opts }) => console.error(opts.filename) })];
    require("@babel/register")({ extensions: [".ts"], plugins });
    require("./src/main.ts");`;

  test("sees each change, and keeps its cache while no part changes", () => {
    const project = createChangingProject({ "start.js": START });
    expect(run(project)).toEqual({ output: project.expected, stderr: expect.stringContaining("Person.ts") });
    project.write({ "src/unrelated.ts": "export class Unrelated {}" });
    expect(run(project)).toEqual({ output: project.expected, stderr: expect.not.stringContaining("Person.ts") });
    project.change(...project.names);
    expect(run(project).output).toEqual(project.expected);
  });
});

// One change renews this key for every file, so a build that makes them all cannot show that each is noticed.
describe("the key that plain babel-jest and @babel/register share", () => {
  const start = process.cwd();
  afterEach(() => process.chdir(start));

  test.each(CHANGE_NAMES)("changes with: %s", (name) => {
    const project = createChangingProject({}, [name]);
    process.chdir(project.root);
    const key = () => JSON.stringify(require(PACKAGE_ROOT));
    const before = key();
    project.write({ "src/unrelated.ts": "export class Unrelated {}" });
    expect(key()).toBe(before);
    project.change(name);
    expect(key()).not.toBe(before);
  });
});

describe("@babel/cli", () => {
  const COMPILE = [CLI, "src", "--out-dir", "lib", "--extensions", ".ts"];

  function outputOf(project) {
    try {
      return jsonLines(runNode(project.root, ["lib/main.js"]).stdout)[0];
    } catch (error) {
      return error.message;
    }
  }

  test("--watch sees each change, and a failure mended in another part", async () => {
    const project = createChangingProject();
    const watcher = startNode(project.root, [...COMPILE, "--watch"]);
    await watcher.until((printed) => printed.includes("watcher is ready"), true);
    expect(outputOf(project)).toEqual(project.expected);
    for (const name of project.names) {
      project.change(name);
      await watcher.until((printed) => printed.includes("Successfully") && outputOf(project), project.expected);
    }

    const models = `${folderOf("part edited")}/models`;
    project.write({ [`${models}/Person.ts`]: part("extra", "moved") });
    await watcher.until((printed) => printed.includes("duplicate-member"), true);
    project.write({ [`${models}/Person.extra.ts`]: part("other") });
    await watcher.until(() => outputOf(project), { ...project.expected, "part edited": "generated moved other" });
  });

  test("--watch follows a part outside its input, and writes nothing over it", async () => {
    const far = (value) => part("far", value, 'import "../src/P";\n');
    const project = createWorkspace({
      "babel.config.json": BABEL_CONFIG,
      "src/P.ts": part("home", "home", 'import "../data/Person.far";\n'),
      "src/main.ts": 'import { Person } from "./P";\nconsole.log(JSON.stringify({ far: new Person().far() }));',
      "data/Person.far.ts": far("old"),
    });
    const watcher = startNode(project.root, [...COMPILE, "--watch", "--copy-files", "--keep-file-extension"]);
    await watcher.until((printed) => printed.includes("watcher is ready"), true);
    project.write({ "data/Person.far.ts": far("new") });
    await watcher.until(() => project.read("lib/P.ts").includes('"new"'), true);
    expect(project.read("data/Person.far.ts")).toBe(far("new"));
  });

  describe("--watch, with a class in two files,", () => {
    const HOME = "src/Person.ts";
    const EXTRA = "src/Person.extra.ts";

    async function watch(more = {}, nodeOptions = []) {
      const project = createWorkspace({
        "babel.config.json": BABEL_CONFIG,
        [HOME]: part("home"),
        [EXTRA]: part("extra"),
        ...more,
      });
      const watcher = startNode(project.root, [...nodeOptions, ...COMPILE, "--watch"]);
      await watcher.until((printed) => printed.includes("watcher is ready"), true);
      const values = () => project.read("lib/Person.js").match(/(?<=return ")\w+/g);
      return { project, gives: (...expected) => watcher.until(values, expected) };
    }

    test("still follows a file that has left the group, or is the last in it", async () => {
      const { project, gives } = await watch();
      project.write({ [EXTRA]: part("extra", "edited") });
      await gives("home", "edited");
      project.write({ [EXTRA]: "export {};" });
      await gives("home");
      project.write({ [EXTRA]: part("extra", "back") });
      await gives("home", "back");
      project.remove(EXTRA);
      await gives("home");
      project.write({ [HOME]: part("home", "alone") });
      await gives("alone");
    });

    test("sees a part that is edited during the first build", async () => {
      const { gives } = await watch({
        "babel.config.json": { ...BABEL_CONFIG, plugins: [...BABEL_CONFIG.plugins, "./edit.js"] },
        "src/last.ts": "",
        "edit.js": `
          async function post({ opts }) {
            if (!opts.filename.endsWith("last.ts")) return;
            require("fs").writeFileSync("${EXTRA}", ${JSON.stringify(part("extra", "early"))});
            // The rest of a long build, in which the plugin hears of the edit.
            await new Promise((resolve) => setTimeout(resolve, 100));
          }
          module.exports = () => ({ visitor: {}, post });`,
      });
      await gives("home", "early");
    });

    test("sees an edit where only polling can", async () => {
      const silence = `
        process.env.CHOKIDAR_USEPOLLING = "1";
        require("fs").watch = () => Object.assign(new (require("events"))(), { close() {} });`;
      const { project, gives } = await watch({ "silence.js": silence }, ["--require", "./silence.js"]);
      project.write({ [EXTRA]: part("extra", "polled") });
      await gives("home", "polled");
    });
  });
});

test("under babel-loader, a new part is announced after a folder above was replaced", async () => {
  const project = createWorkspace({
    "src/app/models/Person.ts": part("home"),
    "next/models/Person.ts": part("home"),
    "host.js": `
      const fs = require("fs");
      const compile = () => require("@babel/core").transformFileSync("src/app/models/Person.ts", {
        plugins: ["partial-classes"], presets: ["@babel/preset-typescript"], caller: { name: "babel-loader" },
      });
      const signal = [...compile().externalDependencies].find((each) => each.includes("signals"));
      fs.renameSync("src/app", "previous");
      fs.renameSync("next", "src/app");
      compile();
      fs.watch(signal, () => console.log("touched"));
      setImmediate(() => fs.writeFileSync("src/app/models/Person.late.ts", ${JSON.stringify(part("late"))}));
      process.on("SIGTERM", () => process.exit());`,
  });
  await startNode(project.root, ["host.js"]).until((printed) => printed.includes("touched"), true);
});
