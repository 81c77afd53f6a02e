// The entry point `/register`, for `node --import` and `--require`, and for `bun --preload`.
import Module from "node:module";
import { pathToFileURL } from "node:url";
import { isMainThread, parentPort } from "node:worker_threads";
import { hookRequire, hookRequiredModules } from "./commonjs";
import { syncLoadHook, type SyncLoadHook } from "./load-hooks";
import { ModuleTexts } from "./module-texts";
import { Reporter } from "./reporter";

const { registerHooks } = Module as { registerHooks?(hooks: { load: SyncLoadHook }): void };
const { Bun } = globalThis as { Bun?: { plugin(plugin: object): void } };

function register(): void {
  const reporter = new Reporter();
  const texts = new ModuleTexts((report) => reporter.show(report));
  process.setSourceMapsEnabled(true);
  hookRequire(texts);
  if (registerHooks) return registerHooks({ load: syncLoadHook(texts) });

  // Before Node 22.15, the hooks for `import` run in a thread of their own.
  const port = reporter.openPort();
  Module.register(pathToFileURL(require.resolve("./hooks-thread.mjs")), { data: port, transferList: [port] });
  hookRequiredModules(texts);
}

/** Node runs what `--require` names in that thread too. It is the one worker that has no parent to talk to. */
const isHooksThread = !isMainThread && !parentPort;

if (Bun) Bun.plugin((require("../esbuild/index") as typeof import("../esbuild/index"))());
else if (!isHooksThread) register();
