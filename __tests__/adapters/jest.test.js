const { execFileSync } = require("node:child_process");
const { createWorkspace } = require("../support/workspace");
const { BABEL_CONFIG, createChangingProject, folderOf, part } = require("./support/changes");
const { JEST, jsonLines, runNode, startNode } = require("./support/processes");

const PRESET = { preset: "babel-plugin-partial-classes" };
const PRINT_REPORT = `
  import report from "./report";
  test("prints", () => void process.stdout.write("\\n" + JSON.stringify(report) + "\\n"));`;
const LOG_COMPILATIONS = `
  const path = require("path");
  const pre = ({ opts }) => void console.error("compiled", path.relative(".", opts.filename));
  module.exports = () => ({ visitor: {}, pre });`;

function createJestProject(config, more, names) {
  return createChangingProject(
    {
      "jest.config.json": { cacheDirectory: "<rootDir>/.cache", watchman: false, ...config },
      "babel.config.json": { ...BABEL_CONFIG, plugins: [...BABEL_CONFIG.plugins, "./log.js"] },
      "log.js": LOG_COMPILATIONS,
      "src/report.test.ts": PRINT_REPORT,
      ...more,
    },
    names,
  );
}

function runJest(project, args = [], options = {}) {
  const { stdout, stderr } = runNode(project.root, [JEST, "--runInBand", ...args], options);
  const compiled = Array.from(stderr.matchAll(/^compiled (src.*)/gm), ([, file]) => file).sort();
  return { output: jsonLines(stdout)[0], compiled, stdout, stderr };
}

/** Jest ignores a change that comes while it runs, so this waits for the summary. */
const outputOfRun = (printed) => (printed.includes("Ran all test suites") ? jsonLines(printed).at(-1) : undefined);

describe("a warm cache", () => {
  test("with plain babel-jest is kept until a part changes", () => {
    const project = createJestProject({});
    expect(runJest(project).output).toEqual(project.expected);
    expect(runJest(project).compiled).toEqual([]);
    project.change(...project.names);
    const { output, stderr } = runJest(project);
    expect(output).toEqual(project.expected);
    expect(stderr).not.toContain("partial-classes:");
  });

  test("with plain babel-jest is dropped when only a barrel's import changes", () => {
    const project = createJestProject({}, {}, ["barrel imports from elsewhere"]);
    expect(runJest(project).output).toEqual(project.expected);
    project.change(...project.names);
    expect(runJest(project).output).toEqual(project.expected);
  });

  test("with plain babel-jest gets a warning where the plugin is inside a preset", () => {
    const project = createJestProject(
      {},
      {
        "babel.config.json": { presets: [...BABEL_CONFIG.presets, "./preset.js"] },
        "preset.js": 'module.exports = () => ({ plugins: ["partial-classes"] });',
      },
      ["part added"],
    );
    expect(runJest(project).stderr).toContain('Add `preset: "babel-plugin-partial-classes"`');
  });

  test("with the preset loses only the changed group", () => {
    const project = createJestProject(PRESET);
    expect(runJest(project).output).toEqual(project.expected);

    project.change("part edited");
    const models = `${folderOf("part edited")}/models`;
    expect(runJest(project)).toMatchObject({
      output: project.expected,
      compiled: [`${models}/Person.generated.ts`, `${models}/Person.ts`],
    });

    project.change(...project.names);
    const { output, stderr } = runJest(project);
    expect(output).toEqual(project.expected);
    expect(stderr).not.toContain("partial-classes:");
  });

  test("with the preset, ES modules and no plugin in the Babel config sees every change", () => {
    const project = createJestProject(
      { ...PRESET, extensionsToTreatAsEsm: [".ts"] },
      {
        "babel.config.json": { presets: ["@babel/preset-typescript"] },
        "src/report.test.ts": `${PRINT_REPORT}\nimport.meta.url;`,
      },
    );
    const options = { env: { NODE_OPTIONS: "--experimental-vm-modules" } };
    expect(runJest(project, [], options).output).toEqual(project.expected);
    project.change(...project.names);
    expect(runJest(project, [], options).output).toEqual(project.expected);
  });
});

describe("watch mode with the preset", () => {
  test("--watchAll --runInBand sees changes, though it keeps outputs in memory", async () => {
    const project = createJestProject(PRESET, {}, ["part edited", "home added", "home deleted"]);
    const watcher = startNode(project.root, [JEST, "--watchAll", "--runInBand"]);
    await watcher.until(outputOfRun, project.expected);
    for (const name of project.names) {
      project.changeInOneStep(name);
      const printed = await watcher.until(outputOfRun, project.expected);
      expect(printed).not.toContain("compiled src/report");
    }
  });

  test("--watch runs the tests of a class that gains a part", async () => {
    const project = createJestProject(PRESET, { ".gitignore": ".cache" }, ["part added", "part edited"]);
    const git = (...args) =>
      execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@localhost", ...args], { cwd: project.root });
    git("init", "--quiet");
    git("add", ".");
    git("commit", "--quiet", "--no-gpg-sign", "--message", "Start");

    const watcher = startNode(project.root, [JEST, "--watch"]);
    await watcher.until((printed) => printed.includes("No tests found related"), true);
    for (const name of project.names) {
      project.changeInOneStep(name);
      await watcher.until(outputOfRun, project.expected);
    }
  });
});

describe("--findRelatedTests", () => {
  const FILES = {
    "babel.config.json": BABEL_CONFIG,
    "src/Person.ts": part("home"),
    "src/Person.generated.ts": part("generated"),
    "src/Person.extra.ts": part("extra", "extra", 'import "./text";\n'),
    "src/text.ts": "export {};",
    "src/Pet.ts": "export partial class Pet {}",
    "src/home.test.ts": 'import "./Person";',
    "src/facade.test.ts": 'import "./Person.generated";',
    "src/pet.test.ts": 'import "./Pet";',
  };
  const BOTH = ["facade.test.ts", "home.test.ts"];
  const create = (config, more) =>
    createWorkspace({
      ...FILES,
      ...more,
      "jest.config.json": { ...PRESET, cacheDirectory: "<rootDir>/.cache", ...config },
    });
  const relatedTo = (project, file) =>
    runJest(project, ["--listTests", "--findRelatedTests", file])
      .stdout.match(/\w+\.test\.ts/g)
      ?.sort();

  test("follows what a part imports, and finds a part that is newer than Jest's cache", () => {
    const project = create();
    expect(relatedTo(project, "src/text.ts")).toEqual(BOTH);
    project.write({ "src/Person.late.ts": part("late") });
    expect(relatedTo(project, "src/Person.late.ts")).toEqual(BOTH);
  });

  test("works beside a resolver of the project's own", () => {
    const resolver = "module.exports = (request, options) => options.defaultResolver(request, options);";
    const project = create({ resolver: "<rootDir>/resolver.js" }, { "resolver.js": resolver });
    expect(relatedTo(project, "src/Person.extra.ts")).toEqual(BOTH);
  });
});

test("jest.mock reaches what a part imports, and a failure shows the part's own line", () => {
  const project = createWorkspace({
    "jest.config.json": { ...PRESET, cacheDirectory: "<rootDir>/.cache" },
    "babel.config.json": BABEL_CONFIG,
    "src/clock.ts": 'export const now = () => "real";',
    "src/Person.ts": part("home"),
    "src/Person.time.ts": `import { now } from "./clock";
      export partial class Person {
        time() { return now(); }
        fail() { throw new Error("on purpose"); }
      }`,
    "src/person.test.ts": `
      import { Person } from "./Person";
      import { now } from "./clock";
      partial class Probe { a = now(); }
      partial class Probe { b = new Person().time(); }
      jest.mock("./clock", () => ({ now: () => "mocked" }));
      test("mocks", () => expect({ ...new Probe() }).toEqual({ a: "mocked", b: "mocked" }));
      test("fails", () => new Person().fail());`,
  });
  const { stderr } = runJest(project, [], { status: 1 });
  expect(stderr).toContain("1 failed, 1 passed");
  expect(stderr).toMatch(/> 4 \| +fail\(\)/);
  expect(stderr).toContain("(src/Person.time.ts:4:24)");
});
