// Changes a part at a moment when the bundler's own watcher is not looking, and prints what the bundle ends up with.
import fs from "node:fs";
import { setTimeout } from "node:timers/promises";
import partialClasses from "../../../dist/adapters/vite/index.js";
import { createWorkspace } from "../../support/workspace.js";

const PATIENCE = 30_000;
const part = (value, link = "") => `${link}export partial class Pet { ${value} = "<${value}>"; }\n`;

const [host, buildDelay] = process.argv.slice(2);
const watch = { buildDelay: Number(buildDelay) };
const isWorker = host === "a Vite worker";
const bundle = isWorker ? "dist/worker.js" : "dist/main.js";

const workspace = createWorkspace({
  "package.json": { type: "module", partialClasses: { namespaces: ["pets/**"] } },
  "main.js": isWorker ? 'new Worker(new URL("./worker.js", import.meta.url));' : 'export * from "./worker.js";',
  "worker.js": 'import { Pet } from "./pets/Pet.js";\nglobalThis.pet = new Pet();',
  "pets/Pet.js": part("own", 'import "../far/Pet.js";\n'),
  "far/Pet.js": part("far", 'import "../pets/Pet.js";\n'),
  "pets/made/Pet.g.js": part("made"),
});
process.chdir(workspace.root);
fs.mkdirSync("tmp");
process.env.TMPDIR = workspace.path("tmp");

const hooks = {};
function runOnce(name) {
  const action = hooks[name];
  delete hooks[name];
  action?.();
}
const meddler = { name: "meddler", buildEnd: () => runOnce("buildEnd"), writeBundle: () => runOnce("writeBundle") };
const plugins = [meddler, partialClasses()];

let last;
function readBundle() {
  try {
    return workspace.read(bundle);
  } catch {
    // Vite empties the folder for each build.
    return "";
  }
}

async function untilBundled(value) {
  const has = () => (last = readBundle()).includes(`<${value}>`);
  for (const deadline = Date.now() + PATIENCE; !has(); await setTimeout(20)) {
    if (Date.now() > deadline) throw new Error(`The bundle never had "${value}".`);
  }
}

hooks.buildEnd = () => workspace.write({ "pets/Pet.early.js": part("duringFirstBuild") });
const lib = { entry: "main.js", formats: ["es"], fileName: "main" };
const worker = { rolldownOptions: { output: { entryFileNames: "worker.js" } } };
const watcher =
  host === "Rollup"
    ? (await import("rollup")).watch({ input: "main.js", plugins, watch, output: { file: "dist/main.js" } })
    : await (
        await import("vite")
      ).build({ configFile: false, logLevel: "silent", plugins, worker, build: { lib, watch } });
const untilFailed = () => new Promise((resolve) => watcher.on("event", ({ code }) => code === "ERROR" && resolve()));
await untilBundled("duringFirstBuild");

hooks.writeBundle = () => workspace.write({ "pets/Pet.late.js": part("asBuildEnds") });
workspace.write({ "pets/Pet.early.js": part("edited") });
await untilBundled("asBuildEnds");

// A generator empties its folder, and writes the same again.
workspace.remove("pets/made");
workspace.write({ "pets/made/Pet.g.js": part("made") });
await setTimeout(300);
workspace.write({ "pets/made/Pet.more.g.js": part("inRemadeFolder") });
await untilBundled("inRemadeFolder");

fs.mkdirSync("pets/new/deep", { recursive: true });
await setTimeout(300);
workspace.write({ "pets/new/deep/Pet.js": part("inNewFolder") });
await untilBundled("inNewFolder");

workspace.write({ "pets/Pet.broken.js": part("own") });
await untilFailed();
workspace.write({ "pets/Pet.broken.js": part("mended") });
await untilBundled("mended");

// The system cleans its temporary folder.
for (const name of fs.readdirSync("tmp")) workspace.remove(`tmp/${name}`);
hooks.buildEnd = () => workspace.write({ "pets/Pet.late.js": part("afterCleaning") });
workspace.write({ "pets/Pet.broken.js": part("mendedAgain") });
await untilBundled("afterCleaning");

// Watchers drop a change that follows another closely.
for (const value of ["quick", "quicker", "quickest"]) {
  workspace.write({ "far/Pet.js": part(value, 'import "../pets/Pet.js";\n') });
  await untilBundled(value);
}

await watcher.close();
fs.writeSync(1, [...last.matchAll(/<(\w+)>/g)].map((match) => match[1]).sort() + "\n");
process.exit(0);
