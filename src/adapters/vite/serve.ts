// Vite's dev server, which Vitest runs on too. It keeps each module's result until it is told otherwise.
import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import type { Plugin, ViteDevServer } from "vite" with { "resolution-mode": "import" };
import { isWithin } from "../../diagnostics/paths";
import type { Dependencies } from "../../merger/dependencies";
import type { Merger } from "../../merger/merger";
import { fileOf, idOf, SOURCE_FILTER } from "./ids";
import { lateMaps } from "./late-maps";
import { asModule, mergeModule } from "./modules";
import { scannerOptions } from "./scanner";
import { followInVitest, type VitestContext } from "./vitest";

export function servePlugins(merger: Merger): Plugin[] {
  const maps = lateMaps();
  /** The key under which each home's warnings were shown. Every environment compiles it. */
  const warned = new Map<string, string>();
  const outdatedBy = new Map<string, string[]>();
  const watchedPaths = new Set<string>();
  let server: ViteDevServer | undefined;
  /** Under Vitest, its main server watches for those of all its projects. */
  let vitestServer: ViteDevServer | undefined;

  /** Has the server watch what lies outside its root. */
  function watch({ namedFiles, folders }: Dependencies): void {
    const { watcher, config } = vitestServer ?? server!;
    const root = path.normalize(config.root);
    const added = [...namedFiles, ...folders].filter((each) => !watchedPaths.has(each) && !isWithin(root, each));
    for (const each of added) watchedPaths.add(each);
    if (added.length > 0) watcher.add(added);
  }

  /** Returns the other modules that a change to this file has outdated. */
  async function takeOutdated(id: string): Promise<string[]> {
    await untilWritten(id);
    const outdated = merger
      .invalidate([id])
      .map(idOf)
      .filter((each) => each !== idOf(id));
    // A group may have come to depend on more, though its result is the same.
    for (const dependencies of merger.tracked.values()) watch(dependencies);
    return outdated;
  }

  const plugin: Plugin = {
    name: "partial-classes:serve",
    apply: "serve",
    enforce: "pre",

    config() {
      const usesRolldown = "rolldownVersion" in this.meta;
      return { optimizeDeps: scannerOptions(merger, usesRolldown) };
    },

    configResolved({ environments }) {
      if (Object.values(environments).some((environment) => environment.isBundled))
        throw new Error("With `experimental.bundledDev`, Vite would serve old code after a part changes. Turn it off.");
    },

    configureServer(created) {
      server = created;
      watchedPaths.clear();
    },

    transform: {
      order: "pre",
      filter: SOURCE_FILTER,
      handler(code, id) {
        const { environment } = this;
        const file = fileOf(id);
        if (!file || !server || environment.mode !== "dev") return undefined;
        try {
          const dependencies = merger.dependenciesOf(file, code);
          watch(dependencies);
          const isNew = warned.get(file) !== dependencies.key;
          const output = mergeModule(merger, dependencies, (message) => isNew && this.warn(message));
          if (output) warned.set(file, output.key);
          // Vitest shows the lines around a failure only in a file that the server has compiled.
          const facades = vitestServer && dependencies.isHome ? dependencies.filesOfGroup : [];
          for (const facade of facades) if (facade !== file) void environment.warmupRequest(idOf(facade));
          // A plugin that ran earlier, or one that measures coverage, needs the maps in their turn.
          const mayMapLate = dependencies.isSaved && !vitestServer;
          if (maps.defer(environment.name, id, mayMapLate ? output : undefined))
            return { code: output!.code, map: null };
          return output && asModule(output);
        } catch (error) {
          // Vite sends no update for a module that it has never analysed, so the page would keep its error.
          const module = environment.moduleGraph.getModuleById(id);
          if (module) module.isSelfAccepting ??= false;
          throw error;
        }
      },
    },

    // It runs with hot reload off too, and `hotUpdate` does not.
    async watchChange(id) {
      if (vitestServer || !server) return;
      const outdated = await takeOutdated(id);
      outdatedBy.set(id, outdated);
      for (const { moduleGraph } of Object.values(server.environments))
        for (const file of outdated) moduleGraph.onFileChange(file);
    },

    // A home and its facades go in one update, since each may need the other's new exports.
    hotUpdate({ file, modules }) {
      const { moduleGraph } = this.environment;
      const outdated = (outdatedBy.get(file) ?? []).flatMap((each) => [...(moduleGraph.getModulesByFile(each) ?? [])]);
      return outdated.length > 0 ? [...new Set([...modules, ...outdated])] : undefined;
    },
  };

  function configureVitest(context: VitestContext): void {
    vitestServer = context.vitest.vite;
    followInVitest(context, merger, takeOutdated);
  }
  return [Object.assign(plugin, { configureVitest }), maps.plugin];
}

/** Waits a moment for an empty file to fill. A save empties the file first, and the watcher may report only that. */
async function untilWritten(file: string): Promise<void> {
  const isEmpty = (): Promise<boolean> =>
    fs.promises.stat(file).then(
      ({ size }) => size === 0,
      () => false,
    );
  for (let tries = 0; tries < 10 && (await isEmpty()); tries++) await setTimeout(10);
}
