// Rollup, and Vite's builds. The work is done in `load`: no cache skips that hook, and only a map that comes from
// there may have several sources.
import path from "node:path";
import type { Plugin } from "vite" with { "resolution-mode": "import" };
import type { Dependencies } from "../../merger/dependencies";
import type { Compiler } from "./compiler";
import { isWithin, SOURCE_FILTER } from "./ids";
import { load } from "./load";
import { RebuildSignal } from "./rebuild-signal";
import type { Transformed } from "./transform";

type OutputOption = { file?: string; dir?: string };
type WatchOption = { buildDelay?: number } | false | null;

export function buildPlugin(compiler: Compiler): Plugin {
  const signal = new RebuildSignal(compiler);
  const outputs = new Set<string>();
  const results = new Map<string, Transformed | undefined>();
  const recompiled = new Set<string>();
  /** Nothing unless the host is watching. */
  let signalFile: string | undefined;
  let hasWorkers = false;

  /** A host watches all that is below a folder, so there it would see its own output and build for ever. */
  function isTooWide(folder: string): boolean {
    const isPackage = compiler.project.files.exists(path.join(folder, "package.json"));
    return isPackage || [...outputs].some((output) => isWithin(folder, output));
  }

  /** The host gets the folders too, since it may be set to poll a file system that sends no events. */
  function pathsToWatch({ files, folders, group }: Dependencies): string[] {
    if (!signalFile) return [];
    return group ? [...files, ...folders.filter((folder) => !isTooWide(folder)), signalFile] : files;
  }

  function noteBuildDelay(watch: WatchOption | undefined): void {
    if (watch) signal.buildDelay = Math.max(signal.buildDelay, watch.buildDelay ?? 0);
  }

  const loadHook: Plugin["load"] = {
    order: "pre",
    filter: SOURCE_FILTER,
    handler(id) {
      const result = load(compiler, id, (dependencies) => {
        for (const each of pathsToWatch(dependencies)) this.addWatchFile(each);
      });
      if (result !== results.get(id)) recompiled.add(id);
      results.set(id, result);
      return structuredClone(result);
    },
  };

  /** A worker is bundled apart, with none of the project's plugins, and is kept until a file that it watches changes. */
  const workerPlugin = (): Plugin => ({
    name: "partial-classes:worker",
    enforce: "pre",
    buildStart: () => void (hasWorkers = true),
    load: loadHook,
  });

  const plugin: Plugin = {
    name: "partial-classes",
    apply: "build",
    enforce: "pre",

    config: () => ({ worker: { plugins: () => [workerPlugin()] } }),

    options(options) {
      const { output, watch } = options as { output?: OutputOption | OutputOption[]; watch?: WatchOption };
      for (const { file, dir } of [output ?? []].flat()) if (file ?? dir) outputs.add(path.resolve(file ?? dir!));
      noteBuildDelay(watch);
    },

    buildStart() {
      const config = this.environment?.config;
      if (config) outputs.add(path.resolve(config.root, config.build.outDir));
      noteBuildDelay(config?.build.watch);
      signalFile = this.meta.watchMode ? signal.ensureFile() : undefined;
      // A worker that fails to build tells the host nothing of what to watch.
      if (signalFile) this.addWatchFile(signalFile);
      signal.pause();
      if (!hasWorkers) signal.stopReminding();
      compiler.startBuild();
    },

    load: loadHook,

    buildEnd() {
      recompiled.clear();
      if (!hasWorkers) compiler.forgetOlderResults();
      if (signalFile) signal.look();
    },

    watchChange(id) {
      if (path.normalize(id) === signalFile) signal.stopReminding();
    },

    closeWatcher: () => signal.close(),
  };

  // Rollup keeps the old map of a module whose code is the same, though the lines of a part may have moved.
  return Object.assign(plugin, { shouldTransformCachedModule: ({ id }: { id: string }) => recompiled.has(id) || null });
}
