const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const { CORRECTED, DUPLICATE_MEMBER, PLACE_OF_ERROR, assertWarnsOnce } = require("../support/bundled-project");
const { createProject } = require("../support/project");
const { runTool, startTool } = require("../support/servers");
const { assertReports, assertTracesToPart, createModuleProject, createPlainProject } = require("./projects");
const { MOCHA, NODE_20, NODE_22, NODE_24, TSX } = require("./tools");

const REGISTER = "babel-plugin-partial-classes/register";
const FEW = ["part edited", "part added", "part deleted", "file listed as unmarked"];

/** In the comment spelling, a part that was not merged would run without a word. */
const commonJsPart = (method, type = "") =>
  `/** @partial */\nclass Bell {\n  ${method}()${type} { throw new Error("${method}"); }\n}\nexports.Bell = Bell;\n`;
const modulePart = (method) =>
  `/** @partial */\nexport class Bell {\n  ${method}() { throw new Error("${method}"); }\n}\n`;
const RING = "try { new Bell().ring(); } catch (error) { console.log(error.stack); }\n";
const MIXED_FORMATS = {
  "package.json": { type: "commonjs" },
  ...Object.fromEntries(
    [
      ["required #1", "js", commonJsPart],
      ["imported", "cjs", commonJsPart],
      ["typed", "ts", (method) => commonJsPart(method, ": void")],
      ["module", "mjs", modulePart],
    ].flatMap(([folder, extension, part]) => [
      [`${folder}/Bell.${extension}`, part("hang")],
      [`${folder}/Bell.ring.${extension}`, part("ring")],
    ]),
  ),
  "module/index.mjs": 'export { Bell } from "./Bell.ring.mjs";\n',
  "named.mjs": `import { Bell } from "./typed/Bell.ts";\n${RING}`,
  "main.js": `
    (async () => {
      const required = ["./required #1/Bell.ring.js", "./typed/Bell.ts", "./module/index.mjs"].map((file) => require(file));
      for (const { Bell } of [...required, await import("./imported/Bell.cjs")]) ${RING}
    })();`,
};

function assertRingsInEachFormat(output) {
  const places = Array.from(output.matchAll(/Error: ring\s+at .*\/([^/]+\/Bell[^:]*:\d+)/g), ([, place]) => place);
  const expected = [
    "required #1/Bell.ring.js:3",
    "typed/Bell.ring.ts:3",
    "module/Bell.ring.mjs:3",
    "imported/Bell.ring.cjs:3",
  ];
  assert.deepEqual(places.map(decodeURIComponent), expected, output);
}

for (const [version, command] of Object.entries({ 20: NODE_20, 22: NODE_22, 24: NODE_24 })) {
  const run = (project, args, options) => runTool(project.root, args, { command, ...options });

  describe(`Node ${version}`, () => {
    test("runs TypeScript before and after each change, warns once, and traces to the part", async () => {
      const project = createModuleProject();
      for (const [flag, changes] of [
        ["--import", []],
        ["--require", project.names],
      ]) {
        project.change(...changes);
        const output = await run(project, [flag, REGISTER, "src/main.ts"]);
        assertReports(output, project);
        assertTracesToPart(output);
        assertWarnsOnce(output);
      }
    });

    test("merges CommonJS and ES modules, whichever loads which", async () => {
      const project = createProject(MIXED_FORMATS);
      for (const flag of ["--import", "--require"])
        assertRingsInEachFormat(await run(project, [flag, REGISTER, "main.js"]));
    });

    test("a program that reads a part gets what is written there", async () => {
      const read = 'console.log(require("fs").readFileSync(require.resolve("./typed/Bell.ts"), "utf8"));';
      const project = createProject({ ...MIXED_FORMATS, "main.js": `require("./typed/Bell.ts");\n${read}` });
      assert.equal(await run(project, ["--import", REGISTER, "main.js"]), `${project.read("typed/Bell.ts")}\n`);
    });

    for (const [format, create] of Object.entries({
      "ES modules": createModuleProject,
      CommonJS: createPlainProject,
    })) {
      test(`works before tsx and after it, in ${format}, and its cache stays fresh`, async () => {
        const project = create({}, FEW);
        for (const [args, changes] of [
          [["--import", REGISTER, "--import", "tsx"], []],
          [["--import", "tsx", "--import", REGISTER], FEW.slice(0, 2)],
          [[TSX, "--require", REGISTER], FEW.slice(2)],
        ]) {
          project.change(...changes);
          const output = await run(project, [...args, "src/main.ts"]);
          assertReports(output, project);
          assertTracesToPart(output);
        }
      });
    }

    test("beside tsx, a name can be imported from a CommonJS part", async () => {
      const project = createProject(MIXED_FORMATS);
      for (const [first, second] of [
        [REGISTER, "tsx"],
        ["tsx", REGISTER],
      ])
        assert.match(await run(project, ["--import", first, "--import", second, "named.mjs"]), /^Error: ring/);
    });

    test("mocha runs a test of the merged classes", async () => {
      const spec = 'import report from "./report";\nit("reports", () => console.log(JSON.stringify(report)));\n';
      const project = createModuleProject({ "src/report.spec.ts": spec }, FEW);
      const output = await run(project, [MOCHA, "--require", REGISTER, "src/report.spec.ts"]);
      assertReports(output, project);
      assert.match(output, /1 passing/);
    });

    test("--test fails at the part's line", async () => {
      const spec =
        'import { test } from "node:test";\nimport { Lamp } from "./lamp/Lamp";\ntest("lights", () => { new Lamp().light(); });\n';
      const project = createModuleProject({ "src/lamp.test.ts": spec }, []);
      const args = ["--import", REGISTER, "--test", "--test-reporter=spec", "src/lamp.test.ts"];
      assertTracesToPart(await run(project, args, { status: 1 }));
    });
  });
}

// One of these runs its hooks in another thread.
for (const [version, command] of Object.entries({ 20: NODE_20, 24: NODE_24 })) {
  for (const [program, ending] of Object.entries({ script: "", server: "setInterval(() => {}, 1e6);" })) {
    test(`Node ${version} --watch restarts a ${program} for each change, and after an error`, async (t) => {
      const project = createModuleProject({ "src/start.ts": `import "./main";\n${ending}` }, FEW);
      const watcher = startTool(project.root, ["--watch", "--import", REGISTER, "src/start.ts"], {}, command);
      t.after(watcher.stop);
      const lastRun = () => watcher.output().split("Restarting").at(-1);
      const untilRight = () =>
        watcher.until(() => {
          assertReports(lastRun(), project);
          if (!ending) assert.match(lastRun(), /Completed running/);
        });
      await untilRight();
      // Once a script has ended, Node 24 restarts only for a file that it was told of by name.
      const hasGap = version === "24" && !ending;
      await watcher.until(() => assert.equal(watcher.output().includes("will not see a new part"), hasGap));
      const seenAfterEnd = FEW.filter((name) => !hasGap || name !== "part added");
      for (const name of ending ? ["part added"] : seenAfterEnd) {
        project.change(name);
        await untilRight();
      }
      if (ending) return;

      project.write(DUPLICATE_MEMBER);
      await watcher.until(() => assert.match(lastRun(), /Failed running/));
      // The error comes through another pipe, and so may be read sooner or later.
      await watcher.until(() => assert.match(watcher.output(), PLACE_OF_ERROR));
      project.write(CORRECTED);
      await untilRight();
    });
  }
}

test("Node 24 --watch-path restarts a script for a new part, and gets no warning", async (t) => {
  const project = createModuleProject({}, ["part added"]);
  const watcher = startTool(project.root, ["--watch-path=src", "--import", REGISTER, "src/main.ts"], {}, NODE_24);
  t.after(watcher.stop);
  await watcher.until(() => assert.match(watcher.output(), /Completed running/));
  project.change("part added");
  await watcher.until(() => assertReports(watcher.output(), project));
  assert.doesNotMatch(watcher.output(), /will not see a new part/);
});

test("a Node with registerHooks and no TypeScript runs it too", async () => {
  const args = ["--no-experimental-strip-types", "--import", REGISTER];
  const run = (project, main) => runTool(project.root, [...args, main], { command: NODE_22 });
  assertRingsInEachFormat(await run(createProject(MIXED_FORMATS), "main.js"));
  assertTracesToPart(await run(createModuleProject({}, []), "src/main.ts"));
});

test("tsx watch follows a new part, given --include", async (t) => {
  const project = createModuleProject({}, ["part added"]);
  const args = [TSX, "watch", "--include", "src/**", "--require", REGISTER, "src/main.ts"];
  const watcher = startTool(project.root, args, {}, NODE_24);
  t.after(watcher.stop);
  for (const changes of [[], project.names]) {
    project.change(...changes);
    await watcher.until(() => assertReports(watcher.output(), project));
  }
});

test("a tsx that compiles a CommonJS part in another thread is stopped", async () => {
  const project = createProject({ ...MIXED_FORMATS, "setup.mts": "" });
  const args = ["--import", "./setup.mts", "--import", "tsx", "--import", REGISTER, "named.mjs"];
  assert.match(await runTool(project.root, args, { command: NODE_24, status: 1 }), /Fix: Upgrade tsx/);
});
