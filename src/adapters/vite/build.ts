// Rollup, and Vite's builds. The work is done in `load`: no cache skips that hook, and only a map that comes from
// there may have several sources.
import fs from "node:fs";
import path from "node:path";
import type { Plugin } from "vite" with { "resolution-mode": "import" };
import { isWithin } from "../../diagnostics/paths";
import type { Watch } from "../../merger/api";
import type { Dependencies } from "../../merger/dependencies";
import type { Merger } from "../../merger/merger";
import { RebuildSignal } from "../../merger/rebuild-signal";
import { SOURCE_FILTER } from "./ids";
import { asModule, mergeModule, readModule } from "./modules";

type OutputOption = { file?: string; dir?: string };
type WatchOption = { buildDelay?: number } | false | null;

/** The bundler sees most changes by itself, and would build twice if it were told as well. */
const HEAD_START = 100;
const FIRST_REPEAT = 250;

export function buildPlugin(merger: Merger): Plugin {
  const signal = new RebuildSignal();
  const outputs = new Set<string>();
  /** What each merged module was last made from. */
  const loaded = new Map<string, Dependencies>();
  const changedModules = new Set<string>();
  let watch: Watch | undefined;
  let signalFile: string | undefined;
  /** How long the bundler waits for more changes before it builds. Each signal starts that wait anew. */
  let buildDelay = 0;
  let hasWorkers = false;

  /**
   * Whether a folder is too wide to watch. A host watches all that is below a folder, so there it would see its own
   * output and build for ever.
   */
  function isTooWide(folder: string): boolean {
    return fs.existsSync(path.join(folder, "package.json")) || [...outputs].some((output) => isWithin(folder, output));
  }

  /**
   * Rollup does not watch a module that a plugin loads, unless it is told to. The host gets the folders too, since it
   * may be set to poll a file system that sends no events.
   */
  function pathsToWatch({ file, namedFiles, folders, isPlain }: Dependencies): string[] {
    if (isPlain) return namedFiles;
    return [file, namedFiles, folders.filter((folder) => !isTooWide(folder)), signalFile ?? []].flat();
  }

  function askForBuild(outdated: string[]): void {
    if (watch) signal.send(outdated, { firstWait: buildDelay + FIRST_REPEAT });
  }

  const load: Plugin["load"] = {
    order: "pre",
    filter: SOURCE_FILTER,
    handler(id) {
      const dependencies = readModule(merger, id);
      if (!dependencies) return undefined;
      // This comes first, since whatever would correct an error has to be watched too.
      if (watch) for (const each of pathsToWatch(dependencies)) this.addWatchFile(each);
      const result = mergeModule(merger, dependencies, (message) => this.warn(message));
      if (!result) return undefined;
      if (!loaded.get(id)?.hasSameOutputAs(dependencies)) changedModules.add(id);
      loaded.set(id, dependencies);
      // Vite says in advance whether it writes maps. Rollup is told only after the build.
      return this.environment?.config.build.sourcemap === false ? result.code : asModule(result);
    },
  };

  /** A worker is bundled apart, with none of the project's plugins, and is kept until a file that it watches changes. */
  const workerPlugin = (): Plugin => ({
    name: "partial-classes:worker",
    enforce: "pre",
    buildStart: () => void (hasWorkers = true),
    load,
  });

  const plugin: Plugin = {
    name: "partial-classes",
    apply: "build",
    enforce: "pre",

    config: () => ({ worker: { plugins: () => [workerPlugin()] } }),

    options(options) {
      const { output, watch } = options as { output?: OutputOption | OutputOption[]; watch?: WatchOption };
      for (const { file, dir } of [output ?? []].flat()) if (file ?? dir) outputs.add(path.resolve(file ?? dir!));
      if (watch) buildDelay = Math.max(buildDelay, watch.buildDelay ?? 0);
    },

    buildStart() {
      const config = this.environment?.config;
      if (config) outputs.add(path.resolve(config.root, config.build.outDir));
      buildDelay = Math.max(buildDelay, config?.build.watch?.buildDelay ?? 0);
      if (this.meta.watchMode) {
        // A bundler's own watcher starts after the build, and Rollup's misses a file that appears as a build ends.
        watch ??= merger.watch(askForBuild, buildDelay + HEAD_START);
        signalFile = signal.ensureFile();
        // A worker that fails to build tells the host nothing of what to watch.
        if (signalFile) this.addWatchFile(signalFile);
      }
      const outdated = merger.invalidate();
      if (hasWorkers) askForBuild(outdated);
      else signal.stop();
    },

    load,

    buildEnd() {
      changedModules.clear();
      if (hasWorkers) askForBuild(merger.invalidate());
    },

    watchChange(id) {
      if (!signalFile || path.normalize(id) === signalFile) signal.stop();
    },

    closeWatcher() {
      watch?.close();
      watch = undefined;
      signal.close();
    },
  };

  // Rollup keeps the old map of a module whose code is the same, though the lines of a part may have moved.
  const shouldTransformCachedModule = ({ id }: { id: string }): true | null => changedModules.has(id) || null;
  return Object.assign(plugin, { shouldTransformCachedModule });
}
