const assert = require("node:assert/strict");
const { once } = require("node:events");
const net = require("node:net");
const path = require("node:path");
const { test } = require("node:test");
const vm = require("node:vm");
const bundled = require("../support/bundled-project");
const { runTool, startTool } = require("../support/servers");

const { CORRECTED, DUPLICATE_MEMBER, PART, PLACE_OF_ERROR, assertMapsToPart, assertWarnsOnce } = bundled;

const METRO = path.join(__dirname, "node_modules/.bin/metro");
const PRESETS = ["@babel/preset-typescript"];

/** Each project has a cache of its own. */
const configOf = (maxWorkers) => `{
  maxWorkers: ${maxWorkers},
  cacheStores: ({ FileStore }) => [new FileStore({ root: process.cwd() + "/.cache" })],
  resolver: { useWatchman: false },
  transformer: { getTransformOptions: async () => ({ transform: { experimentalImportSupport: true } }) },
  symbolicator: { customizeStack: (stack) => stack.map((frame) => ({ ...frame, isCustomized: true })) },
}`;
const COMMON_JS = {
  "metro.config.js": `module.exports = require("babel-plugin-partial-classes/metro")(${configOf(1)});`,
};
const ES_MODULE = {
  "metro.config.mjs": `
    import withPartialClasses from "babel-plugin-partial-classes/metro";
    export default withPartialClasses(async () => (${configOf(2)}));`,
};

const createProject = (config, plugins, names) =>
  bundled.createBundledProject({ ...config, "babel.config.json": { presets: PRESETS, plugins } }, names);
const build = (project, { platform = "web", ...options } = {}) =>
  runTool(
    project.root,
    [
      METRO,
      "build",
      "src/main.ts",
      "--platform",
      platform,
      "--out",
      "out.js",
      "--source-map",
      "--source-map-url",
      "out.map",
    ],
    options,
  );

/** Runs a bundle, and returns its globals, with what it printed as `report`. */
function run(code) {
  const globals = { console: { log: (text) => (globals.report = JSON.parse(text)), warn() {} } };
  vm.runInNewContext(code, globals);
  return globals;
}

async function freePort() {
  const server = net.createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

for (const [title, config, plugins] of [
  ["with no Babel plugin", COMMON_JS, []],
  ["with the Babel plugin, in workers", ES_MODULE, ["partial-classes"]],
]) {
  test(`a first build and one with a warm cache are right, ${title}`, async () => {
    const project = createProject(config, plugins);
    for (const changes of [[], project.names]) {
      project.change(...changes);
      const output = await build(project);
      assert.deepEqual(run(project.read("out.js")).report, project.expected);
      assertWarnsOnce(output);
      assert.doesNotMatch(output, /needs-adapter/);
      assertMapsToPart(project.read("out.js"), project.read("out.map"));
    }
    project.write(DUPLICATE_MEMBER);
    assert.match(await build(project, { status: 1 }), PLACE_OF_ERROR);
  });
}

test("the server follows each change, and names the part in updates, maps, stacks and errors", async (t) => {
  const project = createProject(COMMON_JS, []);
  const port = await freePort();
  // Metro watches nothing where `CI` is set.
  const server = startTool(project.root, [METRO, "serve", "--host", "127.0.0.1", "--port", port], { CI: "false" });
  t.after(server.stop);
  const origin = `http://127.0.0.1:${port}`;
  const urlOf = (extension, platform = "ios") => `${origin}/src/main.${extension}?platform=${platform}&dev=true`;
  const get = async (url) => (await fetch(url)).text();
  const untilRight = (platform) =>
    server.until(async () => assert.deepEqual(run(await get(urlOf("bundle", platform))).report, project.expected));

  await untilRight("ios");
  await untilRight("android");
  await server.until(() => assertWarnsOnce(server.output()));
  for (const name of project.names) {
    project.change(name);
    await untilRight("ios");
    await untilRight("android");
  }

  const code = await get(urlOf("bundle"));
  assertMapsToPart(code, await get(urlOf("map")));
  let frame;
  try {
    new (run(code).Lamp)().light();
  } catch ({ stack }) {
    const [line, column] = /:(\d+):(\d+)\)$/m.exec(stack).slice(1).map(Number);
    frame = { file: urlOf("bundle"), lineNumber: line, column: column - 1, methodName: "light" };
  }
  const headers = { "content-type": "application/json" };
  const answer = await fetch(`${origin}/symbolicate`, {
    method: "POST",
    headers,
    body: JSON.stringify({ stack: [frame] }),
  });
  const [{ file, lineNumber, isCustomized }] = (await answer.json()).stack;
  assert.deepEqual([file, lineNumber, isCustomized], [project.path(PART), 4, true]);

  let updates = "";
  const socket = new WebSocket(`ws://127.0.0.1:${port}/hot`);
  t.after(() => socket.close());
  socket.onmessage = ({ data }) => (updates += data);
  await once(socket, "open");
  socket.send(JSON.stringify({ type: "register-entrypoints", entryPoints: [urlOf("bundle")] }));
  await server.until(() => assert.match(updates, /bundle-registered/));
  project.write({ "src/lamp/Lamp.more.ts": 'export partial class Lamp { colour = "amber"; }' });
  await server.until(() => assert.match(updates, /amber/));

  project.write(DUPLICATE_MEMBER);
  await server.until(async () => {
    const { type, message, filename, lineNumber } = JSON.parse(await get(urlOf("bundle")));
    assert.match(message, PLACE_OF_ERROR);
    assert.deepEqual([type, filename, lineNumber], ["TransformError", "src/lamp/Lamp.ts", 2]);
  });
  project.write(CORRECTED);
  await untilRight("ios");
});

test("it follows the Babel config: Flow's syntax, and the plugin's options", async () => {
  const project = bundled.createBundledProject(
    {
      ...COMMON_JS,
      "babel.config.json": {
        plugins: [["partial-classes", { exclude: "**/*.debug.js" }], "@babel/plugin-transform-flow-strip-types"],
        presets: PRESETS,
      },
      "src/main.ts": 'import { Pet } from "./Pet";\nconsole.log(JSON.stringify(new Pet()));',
      "src/Pet.js": 'export partial class Pet { name: ?string = "Rex"; }',
      "src/Pet.age.js": "export partial class Pet { age: ?number = 3; }",
      "src/Pet.debug.js": "export partial class Pet { debug: boolean = true; }",
    },
    [],
  );
  await build(project);
  assert.deepEqual(run(project.read("out.js")).report, { name: "Rex", age: 3 });
});

test("a part for another platform is an error, until the Babel config leaves it out", async () => {
  const project = bundled.createBundledProject(
    {
      ...COMMON_JS,
      "src/main.ts": 'import { Clock } from "./Clock";\nconsole.log(JSON.stringify(new Clock()));',
      "src/Clock.js": "export partial class Clock { shared = 1; }",
      "src/Clock.ios.js": "export partial class Clock { ios = 1; }",
      "src/Clock.android.js": "export partial class Clock { android = 1; }",
    },
    [],
  );
  assert.match(
    await build(project, { platform: "ios", status: 1 }),
    /\[other-platform-part\].*\W+src\/Clock\.android\.js/,
  );

  project.write({
    "babel.config.js": `module.exports = (api) => {
      const platform = api.caller((caller) => caller?.platform);
      const exclude = ["ios", "android"].filter((each) => each !== platform).map((each) => "**/*." + each + ".*");
      return { plugins: [["partial-classes", { exclude }]] };
    };`,
  });
  for (const platform of ["ios", "android"]) {
    await build(project, { platform });
    assert.deepEqual(run(project.read("out.js")).report, { shared: 1, [platform]: 1 });
  }
});

test("with no adapter, the Babel plugin asks for one", async () => {
  const config = { "metro.config.js": `module.exports = ${configOf(2)};` };
  const project = createProject(config, ["partial-classes"], ["part edited"]);
  assert.match(await build(project), /\[needs-adapter\][^]*babel-plugin-partial-classes\/metro/);
  assert.deepEqual(run(project.read("out.js")).report, project.expected);
});
