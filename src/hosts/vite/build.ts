// Rollup, and Vite's builds. The work is done in `load`: no cache skips that hook, and only a map that comes from
// there may have several sources.
import path from "node:path";
import type { Plugin } from "vite" with { "resolution-mode": "import" };
import type { Dependencies } from "../dependencies";
import type { Compiler } from "./compiler";
import { FolderWatcher } from "./folder-watcher";
import { isWithin, SOURCE_FILTER } from "./ids";
import { load } from "./load";
import type { Transformed } from "./transform";

type OutputOption = { file?: string; dir?: string };

export function buildPlugin(createCompiler: () => Compiler): Plugin {
  const compiler = createCompiler();
  const folderWatcher = new FolderWatcher(compiler);
  const outputs = new Set<string>();
  const results = new Map<string, Transformed | undefined>();
  const recompiled = new Set<string>();

  /** A host watches all that is below a folder, so there it would see its own output and build for ever. */
  function isTooWide(folder: string): boolean {
    const isPackage = compiler.project.files.exists(path.join(folder, "package.json"));
    return isPackage || [...outputs].some((output) => isWithin(folder, output));
  }

  /** The host gets the folders too, since it may be set to poll a file system that sends no events. */
  function pathsToWatch({ files, folders, group }: Dependencies): string[] {
    return group ? [...files, ...folders.filter((folder) => !isTooWide(folder)), folderWatcher.signal()] : files;
  }

  const plugin: Plugin = {
    name: "partial-classes",
    apply: "build",
    enforce: "pre",

    // A worker is bundled apart, with none of the project's plugins.
    config: () => ({ worker: { plugins: () => [buildPlugin(createCompiler)] } }),

    options(options) {
      for (const { file, dir } of [(options as { output?: OutputOption | OutputOption[] }).output ?? []].flat())
        if (file ?? dir) outputs.add(path.resolve(file ?? dir!));
    },

    buildStart() {
      const config = this.environment?.config;
      if (config) outputs.add(path.resolve(config.root, config.build.outDir));
      folderWatcher.pause();
      compiler.startBuild();
    },

    load: {
      order: "pre",
      filter: SOURCE_FILTER,
      handler(id) {
        const result = load(compiler, id, (dependencies) => {
          if (this.meta.watchMode) for (const each of pathsToWatch(dependencies)) this.addWatchFile(each);
        });
        if (result !== results.get(id)) recompiled.add(id);
        results.set(id, result);
        return structuredClone(result);
      },
    },

    buildEnd() {
      recompiled.clear();
      folderWatcher.resume();
    },

    closeWatcher() {
      folderWatcher.close();
    },
  };

  // Rollup keeps the old map of a module whose code is the same, though the lines of a part may have moved.
  return Object.assign(plugin, { shouldTransformCachedModule: ({ id }: { id: string }) => recompiled.has(id) || null });
}
