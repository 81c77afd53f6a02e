// Takes one real host through the scenario, and prints what it showed after each step. Jest cannot load Vite itself.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import partialClasses from "../../../dist/adapters/vite/index.js";
import { createWorkspace } from "../../support/workspace.js";
import { scenario } from "./scenario.js";

const PATIENCE = 30_000;

const [hostName, pets] = process.argv.slice(2);
const { files, steps } = scenario(pets);
const workspace = createWorkspace(files);
const { root } = workspace;
process.chdir(root);

const transformed = new Set();
const spy = { name: "spy", transform: (_code, id) => void transformed.add(path.relative(root, id)) };
const plugins = () => [partialClasses(), spy];
const viteConfig = () => ({ root, configFile: false, logLevel: "silent", cacheDir: ".cache", plugins: plugins() });
const library = { lib: { entry: "app/main.js", formats: ["es"], fileName: "main" } };
const rollupOutput = { file: "dist/main.js" };

let imports = 0;
let builds = 0;
const nameOf = (error) => /\[[a-z]+-[a-z-]+\](?= `)/.exec(error.message)?.[0] ?? error.message;
const runBundle = async () => (await import(`${pathToFileURL(workspace.path("dist/main.js"))}?${imports++}`)).pet;

function followBundler(watcher) {
  let shown;
  watcher.on("event", async ({ code, error }) => {
    if (code === "BUNDLE_START") builds++;
    if (code === "ERROR") shown = nameOf(error);
    if (code === "BUNDLE_END") shown = await runBundle().catch(nameOf);
  });
  return { show: () => shown, close: () => watcher.close() };
}

async function runVitest(options, onResult) {
  const onTestRunEnd = ([module]) =>
    module && onResult(module.errors().map(nameOf)[0] ?? [...module.children.allTests()][0]?.meta().pet);
  const { startVitest } = await import("vitest/node");
  const test = { root, config: false, pool: "threads", globals: true, reporters: [{ onTestRunEnd }], ...options };
  return startVitest("test", [], test, viteConfig());
}

if (hostName.startsWith("vitest")) {
  const test = 'import { pet } from "./main.js"; test("pet", ({ task }) => void (task.meta.pet = pet));';
  workspace.write({ "app/main.test.js": test });
}

async function followVitest(options) {
  let shown;
  const vitest = await runVitest({ watch: true, ...options }, (result) => (shown = result));
  return { show: () => shown, close: () => vitest.close() };
}

const HOSTS = {
  async "vite dev"() {
    const { createServer } = await import("vite");
    const server = await createServer({ ...viteConfig(), server: { middlewareMode: true, ws: false } });
    const show = () => server.ssrLoadModule("/app/main.js").then(({ pet }) => pet, nameOf);
    return { show, close: () => server.close() };
  },
  async "vite build --watch"() {
    const { build } = await import("vite");
    return followBundler(await build({ ...viteConfig(), build: { ...library, watch: {} } }));
  },
  async "vite build"() {
    const { build } = await import("vite");
    const config = { ...viteConfig(), build: library };
    return { show: () => build(config).then(runBundle, nameOf) };
  },
  "rollup --watch"() {
    const { watch } = createRequire(import.meta.url)("rollup");
    return followBundler(watch({ input: "app/main.js", plugins: plugins(), output: rollupOutput }));
  },
  "rollup with a cache"() {
    const { rollup } = createRequire(import.meta.url)("rollup");
    const options = { input: "app/main.js", plugins: plugins() };
    let cache;
    async function build() {
      const bundle = await rollup({ ...options, cache });
      cache = bundle.cache;
      await bundle.write(rollupOutput);
    }
    return { show: () => build().then(runBundle, nameOf) };
  },
  "vitest --watch": () => followVitest({}),
  "vitest --watch with projects": () =>
    followVitest({ projects: [{ plugins: plugins(), test: { name: "one", globals: true, pool: "threads" } }] }),
  "vitest with a cache"() {
    const experimental = { fsModuleCache: true, fsModuleCachePath: workspace.path(".cache/modules") };
    async function show() {
      let shown;
      await (await runVitest({ watch: false, experimental }, (result) => (shown = result))).close();
      return shown;
    }
    return { show };
  },
};

/** A host that does not watch has to be right at once. */
async function shownBy(host, expected, patience = PATIENCE) {
  const deadline = Date.now() + patience;
  for (;;) {
    const shown = await host.show();
    if (shown === expected || !host.close || Date.now() > deadline) return shown;
    await setTimeout(50);
  }
}

/** No host says when its watcher is ready, so a part is saved until that is noticed. */
async function untilWatching(host) {
  const name = `${pets}/Pet.more.js`;
  const start = steps[0].expected;
  await shownBy(host, start);
  for (const [value, expected] of [
    [9, start.replace("b1", "b9")],
    [1, start],
  ]) {
    for (let tries = 0; tries < 15; tries++) {
      workspace.write({ [name]: files[name].replace("1", value) });
      if ((await shownBy(host, expected, 2000)) === expected) break;
    }
  }
  // Watchers drop a second change that follows within 50 ms.
  await setTimeout(100);
}

const host = await HOSTS[hostName]();
if (host.close) await untilWatching(host);
const seen = [];
for (const { name, edits, expected } of steps) {
  transformed.clear();
  for (const [file, content] of Object.entries(edits)) {
    if (content === null) workspace.remove(file);
    else workspace.write({ [file]: content });
  }
  const shown = await shownBy(host, expected);
  seen.push({ name, shown, transformed: [...transformed] });
  if (shown !== expected) break;
}
// A host that watched its own output would go on building.
builds = 0;
if (host.close) await setTimeout(500);
await host.close?.();
fs.writeSync(1, `\n${JSON.stringify({ steps: seen, idleBuilds: builds })}`);
process.exit(0);
