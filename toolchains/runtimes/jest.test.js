const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const { DUPLICATE_MEMBER, PART, PLACE_OF_ERROR, assertWarnsOnce } = require("../support/bundled-project");
const { runTool, startTool } = require("../support/servers");
const { assertReports, createPlainProject } = require("./projects");
const { JEST } = require("./tools");

const COMPILER_OPTIONS = { target: "es2022", module: "commonjs", rootDir: "src", isolatedModules: true };

const TESTS = {
  "src/report.test.ts": `
    import report from "./report";
    test("reports", () => void process.stdout.write(\`\\n\${JSON.stringify(report)}\\n\`));`,
  "src/lamp.test.ts": `
    import { Lamp } from "./lamp/Lamp.light";
    test("lights", () => { try { new Lamp().light(); } catch (error: any) { process.stdout.write(error.stack); } });`,
};

function createProject(options, names, compilerOptions = COMPILER_OPTIONS) {
  const config = {
    preset: "babel-plugin-partial-classes",
    transform: { "\\.ts$": ["babel-plugin-partial-classes/jest", options] },
    cacheDirectory: "<rootDir>/.cache",
    roots: ["<rootDir>/src"],
    watchman: false,
    collectCoverageFrom: ["src/lamp/*.ts"],
    coverageReporters: ["json"],
  };
  return createPlainProject({ ...TESTS, "jest.config.json": config, "tsconfig.json": { compilerOptions } }, names);
}

const runJest = (project, args = [], status = 0) => runTool(project.root, [JEST, "-i", ...args], { status });

/** From each file to its functions, as their line and how often they ran. */
function coveredFunctions(project) {
  const files = Object.entries(JSON.parse(project.read("coverage/coverage-final.json")));
  const functionsOf = ({ fnMap, f }) => Object.entries(fnMap).map(([id, { loc }]) => [loc.start.line, f[id]]);
  return Object.fromEntries(
    files.map(([file, coverage]) => [file.slice(project.root.length + 1), functionsOf(coverage)]),
  );
}

for (const transformer of ["ts-jest", ["@swc/jest", { jsc: { target: "es2022" } }]]) {
  describe([transformer].flat()[0], () => {
    test("is right with a cold cache and a warm one, warns once, and traces to the part", async () => {
      const project = createProject({ transformer });
      for (const changes of [[], project.names]) {
        project.change(...changes);
        const output = await runJest(project);
        assertReports(output, project);
        assertWarnsOnce(output);
        assert.match(output, /blown\s+at \S*light \(\S*src\/lamp\/Lamp\.light\.ts:4:/);
      }
      project.write(DUPLICATE_MEMBER);
      assert.match(await runJest(project, ["lamp"], 1), PLACE_OF_ERROR);
    });

    test("reports coverage at each part's own lines", async () => {
      const project = createProject({ transformer }, []);
      await runJest(project, ["--coverage"]);
      assert.deepEqual(coveredFunctions(project), { "src/lamp/Lamp.ts": [[2, 0]], [PART]: [[4, 1]] });
    });
  });
}

test("Jest's ES module mode works", async () => {
  const project = createProject({ transformer: "@swc/jest" }, ["part edited"]);
  const args = ["--experimental-vm-modules", JEST, "-i", "report"];
  const config = { ...JSON.parse(project.read("jest.config.json")), extensionsToTreatAsEsm: [".ts"] };
  project.write({ "jest.config.json": config });
  assertReports(await runTool(project.root, args), project);
});

test("a part leads to the tests of its class", async () => {
  const project = createProject({ transformer: "@swc/jest" }, ["part edited"]);
  const args = ["--listTests", "--findRelatedTests", "src/part-edited/models/Person.extra.ts"];
  assert.equal((await runJest(project, args)).trim(), project.path("src/report.test.ts"));
});

test("watch mode in one process follows a part that is edited, added or deleted", async (t) => {
  const project = createProject({ transformer: "ts-jest" }, ["part edited", "part added", "part deleted"]);
  const watcher = startTool(project.root, [JEST, "--watchAll", "-i", "report"]);
  t.after(watcher.stop);
  const untilRight = () =>
    watcher.until(() => {
      assertReports(watcher.output(), project);
      assert.match(
        watcher
          .output()
          .split(/^\{".*\}$/m)
          .at(-1),
        /Ran all test suites/,
      );
    });
  await untilRight();
  for (const name of project.names) {
    project.change(name);
    await untilRight();
  }
});

test("ts-jest without isolatedModules, and options beside `transformer`, are errors with a fix", async () => {
  const checking = createProject({ transformer: "ts-jest" }, [], { ...COMPILER_OPTIONS, isolatedModules: false });
  assert.match(await runJest(checking, ["lamp"], 1), /Fix: Set `"isolatedModules": true`/);
  const misplaced = createProject({ transformer: "ts-jest", useESM: true }, []);
  assert.match(await runJest(misplaced, ["lamp"], 1), /`transformer` stands alone/);
});
