const assert = require("node:assert/strict");
const fs = require("node:fs");
const { describe, test } = require("node:test");
const partialClasses = require("babel-plugin-partial-classes/esbuild");
const esbuild = require("esbuild");
const bundled = require("../support/bundled-project");
const { runTool, startTool } = require("../support/servers");
const { assertReports, createPlainProject } = require("./projects");
const { BUN, NODE_24, TSDOWN, TSUP } = require("./tools");

const { CORRECTED, DUPLICATE_MEMBER, PART, PLACE_OF_ERROR, assertMapsToPart, assertWarnsOnce } = bundled;

const IMPORT = 'import partialClasses from "babel-plugin-partial-classes/esbuild";';
const FEW = ["part edited", "part added", "part deleted", "file listed as unmarked"];
const POINTS_TO_CHECK = /cannot write the declarations[^]*check --declaration/;

const runBundle = (project, file = "dist/main.js") => runTool(project.root, [file]);

/** Makes each change in turn, then an error and its correction. */
async function assertFollows(project, watcher, steps) {
  const untilRight = () => watcher.until(async () => assertReports(await runBundle(project), project));
  await untilRight();
  for (const names of steps) {
    project.change(...names);
    await untilRight();
  }
  project.write(DUPLICATE_MEMBER);
  await watcher.until(() => assert.match(watcher.output(), PLACE_OF_ERROR));
  // esbuild deletes it too, at about this time, and tsup does not.
  fs.rmSync(project.path("dist/main.js"), { force: true });
  project.write(CORRECTED);
  await untilRight();
}

/** The start of a config that prints each watcher, and each temporary file, that is there when a build ends. */
const FOOTPRINT = `${IMPORT}
  import fs from "node:fs";
  process.env.TMPDIR = fs.mkdtempSync(process.cwd() + "/tmp-");
  fs.watch = (path) => console.log("left", path);
  const list = () => fs.readdirSync(process.env.TMPDIR).forEach((name) => console.log("left", name));
  const plugins = [partialClasses(), { name: "list", setup: (build) => build.onEnd(list) }];`;

test("a build that runs once starts no watcher and writes no temporary file, in esbuild and in tsup", async () => {
  const files = {
    "build.mjs": `${FOOTPRINT}
      await (await import("esbuild")).build({ entryPoints: ["src/main.ts"], outdir: "dist", bundle: true, plugins });`,
    "tsup.config.mjs": `${FOOTPRINT}\nexport default { entry: ["src/main.ts"], esbuildPlugins: plugins };`,
  };
  const { root } = createPlainProject(files, []);
  for (const script of ["build.mjs", TSUP])
    assert.doesNotMatch(await runTool(root, [script], { command: NODE_24 }), /^left /m);
});

describe("esbuild", () => {
  const optionsFor = (project, more) => ({
    absWorkingDir: project.root,
    entryPoints: ["src/main.ts"],
    outdir: "dist",
    bundle: true,
    sourcemap: true,
    logLevel: "silent",
    plugins: [partialClasses()],
    ...more,
  });
  const failureOf = (options) => esbuild.build(options).then(assert.fail, (failure) => failure);
  const placeOf = ({ location: { file, line, lineText } }) => [file, line, lineText.trim()];

  test("a build and a rebuild are right, warn once, and map to the part", async (t) => {
    const project = createPlainProject();
    const context = await esbuild.context(optionsFor(project));
    t.after(() => context.dispose());
    for (const changes of [[], project.names]) {
      project.change(...changes);
      const { warnings } = await context.rebuild();
      assertReports(await runBundle(project), project);
      assertWarnsOnce(warnings.map(({ text }) => text).join("\n"));
      assertMapsToPart(project.read("dist/main.js"), project.read("dist/main.js.map"));
    }
  });

  test("watch mode follows each change, and recovers from an error", async (t) => {
    const script = `${IMPORT}
      import esbuild from "esbuild";
      const plugins = [partialClasses()];
      await (await esbuild.context({ entryPoints: ["src/main.ts"], outdir: "dist", bundle: true, plugins })).watch();`;
    const project = createPlainProject({ "watch.mjs": script });
    const watcher = startTool(project.root, ["watch.mjs"]);
    t.after(watcher.stop);
    const alone = [...FEW, "neighbour gains a part", "function replaced", "model added"];
    const rest = project.names.filter((name) => !alone.includes(name));
    await assertFollows(project, watcher, [...alone.map((name) => [name]), rest]);
  });

  test("watch mode follows a part that is edited just as the plugin has answered", async (t) => {
    const script = `${IMPORT}
      import fs from "node:fs";
      import esbuild from "esbuild";
      const { name, setup } = partialClasses();
      const editingPart = (load) => (module) => {
        const loaded = load(module);
        if (loaded?.contents.includes("early")) fs.writeFileSync("pet/Pet.more.js", "export partial class Pet { late; }");
        return loaded;
      };
      const plugins = [{ name, setup: (build) => setup({ ...build, onLoad: (how, load) => build.onLoad(how, editingPart(load)) }) }];
      await (await esbuild.context({ entryPoints: ["pet/Pet.js"], outdir: "dist", bundle: true, plugins })).watch();`;
    // With no `dist`, making it would be a change that esbuild sees.
    const files = {
      "dist/Pet.js": "",
      "pet/Pet.js": "export partial class Pet {}",
      "pet/Pet.more.js": "export partial class Pet { early; }",
    };
    const project = createPlainProject({ "watch.mjs": script, ...files }, []);
    const watcher = startTool(project.root, ["watch.mjs"]);
    t.after(watcher.stop);
    await watcher.until(() => assert.match(project.read("dist/Pet.js"), /\blate;/));
  });

  test("an error is given once, at the part's line, and so is one of esbuild's own", async () => {
    const project = createPlainProject(DUPLICATE_MEMBER, []);
    const { errors } = await failureOf(optionsFor(project));
    assert.deepEqual(errors.map(placeOf), [["src/lamp/Lamp.ts", 2, 'shade(): string { return "linen"; }']]);
    assert.match(errors[0].text, PLACE_OF_ERROR);

    const line = 'light() { return import("./missing"); }';
    project.write({ [PART]: `export partial class Lamp {\n  ${line}\n}\n` });
    assert.deepEqual((await failureOf(optionsFor(project))).errors.map(placeOf), [[PART, 2, line]]);
  });

  test("a later plugin still gets plain files, and an earlier one that takes a part fails the build", async () => {
    const project = createPlainProject({}, []);
    const part = (name) => `/** @partial */\nexport class Lamp { ${name}() {} }\n`;
    project.write({ "src/lamp/Lamp.ts": part("shade"), [PART]: part("light") });
    const loaded = [];
    const load = ({ path }) => (loaded.push(path), { contents: fs.readFileSync(path), loader: "ts" });
    const other = { name: "other", setup: (build) => build.onLoad({ filter: /\.ts$/ }, load) };

    await esbuild.build(optionsFor(project, { plugins: [partialClasses(), other] }));
    assert.deepEqual(loaded.sort(), ["src/main.ts", "src/report.ts"].map(project.path));
    const { message } = await failureOf(optionsFor(project, { plugins: [other, partialClasses()] }));
    assert.match(message, /Another plugin loaded src\/lamp\/Lamp\.light\.ts/);
  });

  test("without bundling, a facade imports the home's output, whatever its extension", async () => {
    const part = (name) => `export partial class Fan { ${name} = 1; }`;
    const project = createPlainProject({ "fan/Fan.mts": part("a"), "fan/Fan.more.mts": part("b") }, []);
    for (const extension of [undefined, ".cjs"]) {
      const outExtension = extension && { ".js": extension };
      const options = {
        bundle: false,
        format: "cjs",
        entryPoints: ["fan/*"],
        outdir: `dist${extension}`,
        outExtension,
      };
      assert.deepEqual((await esbuild.build(optionsFor(project, options))).warnings, []);
      const { Fan } = require(project.path(`${options.outdir}/Fan.more${extension ?? ".js"}`));
      assert.deepEqual({ ...new Fan() }, { a: 1, b: 1 });
    }
  });

  test("without bundling, a home that is no entry point is warned of", async () => {
    const { warnings } = await esbuild.build(
      optionsFor(createPlainProject({}, []), { bundle: false, entryPoints: [PART] }),
    );
    assert.match(warnings[0].text, /^src\/lamp\/Lamp\.ts is not an entry point/);
  });

  test("its options override package.json", async () => {
    const project = createPlainProject({}, ["part excluded"]);
    await esbuild.build(optionsFor(project, { plugins: [partialClasses({ exclude: "**/*.debug.ts" })] }));
    assertReports(await runBundle(project), { expected: { "part excluded": "generated home" } });
  });
});

describe("tsup", () => {
  const createProject = (names) =>
    createPlainProject(
      {
        "tsconfig.json": { compilerOptions: { target: "es2022", module: "preserve" } },
        "tsup.config.mjs": `${IMPORT}\nexport default { entry: ["src/main.ts"], esbuildPlugins: [partialClasses()] };`,
      },
      names,
    );

  test("watch mode follows each change, and recovers from an error", async (t) => {
    const project = createProject(FEW);
    const watcher = startTool(project.root, [TSUP, "--watch"], {}, NODE_24);
    t.after(watcher.stop);
    await assertFollows(
      project,
      watcher,
      FEW.map((name) => [name]),
    );
  });

  for (const flag of ["--dts", "--dts-only", "--experimental-dts"]) {
    test(`${flag} stops, and points to check --declaration`, async () => {
      assert.match(
        await runTool(createProject([]).root, [TSUP, flag], { command: NODE_24, status: 1 }),
        POINTS_TO_CHECK,
      );
    });
  }
});

test("tsdown builds, but stops if it is asked for declarations", async () => {
  const config = `${IMPORT.replace("/esbuild", "/vite")}\nexport default { entry: "src/main.ts", plugins: [partialClasses()] };`;
  const project = createPlainProject({ "tsdown.config.mjs": config });
  await runTool(project.root, [TSDOWN, "--no-dts"], { command: NODE_24 });
  assertReports(await runBundle(project, "dist/main.mjs"), project);
  assert.match(await runTool(project.root, [TSDOWN, "--dts"], { command: NODE_24, status: 1 }), POINTS_TO_CHECK);
});

describe("Bun", () => {
  const runBun = (project, args, status) => runTool(project.root, ["--no-install", ...args], { command: BUN, status });
  const PRELOAD = ["--preload", "babel-plugin-partial-classes/register", "src/main.ts"];
  const BUILD = `${IMPORT}\nawait Bun.build({ entrypoints: ["src/main.ts"], outdir: "dist", plugins: [partialClasses()] });`;

  test("runs and bundles, before and after each change, and stops at an error", async () => {
    const project = createPlainProject({ "build.mjs": BUILD });
    for (const changes of [[], project.names]) {
      project.change(...changes);
      const output = await runBun(project, PRELOAD);
      assertReports(output, project);
      assertWarnsOnce(output);
      assertWarnsOnce(await runBun(project, ["build.mjs"]));
      assertReports(await runBun(project, ["dist/main.js"]), project);
    }
    project.write(DUPLICATE_MEMBER);
    for (const args of [PRELOAD, ["build.mjs"]]) assert.match(await runBun(project, args, 1), PLACE_OF_ERROR);
  });

  test("--watch is warned of", async (t) => {
    const watcher = startTool(createPlainProject({}, []).root, ["--no-install", "--watch", ...PRELOAD], {}, BUN);
    t.after(watcher.stop);
    await watcher.until(() => assert.match(watcher.output(), /Bun does not see a change to a part/));
  });
});
