// Vitest finds the tests that a file concerns by following imports, and nobody imports a part.
import path from "node:path";
import type { ViteDevServer } from "vite" with { "resolution-mode": "import" };
import { homesAffectedBy } from "../../merger/affected";
import type { Merger } from "../../merger/merger";
import { fileOf, idOf } from "./ids";

/** As much of what Vitest gives a plugin as is used here. */
export interface VitestContext {
  vitest: { vite: ViteDevServer; config: { root: string; related?: string[] } };
  experimental_defineCacheKeyGenerator?(generate: (module: { id: string; sourceCode: string }) => false | void): void;
}

/** Has Vitest rerun a home's tests after a change to a part, and keeps parts out of its cache on disk. */
export function followInVitest(
  context: VitestContext,
  merger: Merger,
  takeOutdated: (id: string) => Promise<string[]>,
): void {
  const { vite, config } = context.vitest;
  // Saying that a home has changed makes Vitest both compile it again and rerun its tests.
  vite.watcher.on("all", (_event, changed) => {
    takeOutdated(changed).then(
      (outdated) => outdated.forEach((id) => vite.watcher.emit("change", id)),
      (error: Error) => vite.config.logger.error(error.message, { error }),
    );
  });

  // Its cache on disk goes by the file's own text. A file served from there would also go unwatched.
  context.experimental_defineCacheKeyGenerator?.(({ id, sourceCode }) => {
    const file = fileOf(id);
    return file && !merger.dependenciesOf(file, sourceCode).isPlain ? false : undefined;
  });

  widenRelated(config, merger);
}

/**
 * Adds the affected homes to Vitest's related files. `vitest related` sets the list before this runs, and `--changed`
 * after it.
 */
function widenRelated(config: VitestContext["vitest"]["config"], merger: Merger): void {
  const ofOtherProject = Object.getOwnPropertyDescriptor(config, "related");
  let related: string[] | undefined;
  function set(changed: string[] | undefined): void {
    ofOtherProject?.set?.(changed);
    const homes = changed && homesAffectedBy(changed.map(path.normalize), path.normalize(config.root), merger);
    related = homes && [...new Set([...(ofOtherProject?.get?.() ?? changed), ...homes.map(idOf)])];
  }
  set(config.related);
  Object.defineProperty(config, "related", { get: () => related, set, enumerable: true, configurable: true });
}
