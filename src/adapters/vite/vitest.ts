// Vitest finds the tests that a file concerns by following imports, and nobody imports a part.
import path from "node:path";
import type { ViteDevServer } from "vite" with { "resolution-mode": "import" };
import { groupsOf, sourceFilesIn } from "../../project/scan";
import type { Compiler } from "./compiler";
import { fileOf, idOf } from "./ids";

/** As much of what Vitest gives a plugin as is used here. */
export interface VitestContext {
  vitest: { vite: ViteDevServer; config: { root: string; related?: string[] } };
  experimental_defineCacheKeyGenerator?(generate: (module: { id: string; sourceCode: string }) => false | void): void;
}

export function followInVitest(
  context: VitestContext,
  compiler: Compiler,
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
    return file && compiler.dependsOnOthers(file, sourceCode) ? false : undefined;
  });

  widenRelated(config, compiler);
}

/** `vitest related` sets the list before this runs, and `--changed` after it. */
function widenRelated(config: VitestContext["vitest"]["config"], compiler: Compiler): void {
  const ofOtherProject = Object.getOwnPropertyDescriptor(config, "related");
  let related: string[] | undefined;
  function set(changed: string[] | undefined): void {
    ofOtherProject?.set?.(changed);
    related = changed && [
      ...new Set([...(ofOtherProject?.get?.() ?? changed), ...homesReading(changed, config.root, compiler)]),
    ];
  }
  set(config.related);
  Object.defineProperty(config, "related", { get: () => related, set, enumerable: true, configurable: true });
}

/** What a changed file held before is not known, so any file of a namespace may have been a part. */
function homesReading(changed: string[], root: string, { project }: Compiler): string[] {
  const files = new Set(changed.map((id) => path.normalize(id)));
  const folders = new Set(Array.from(files, (file) => path.dirname(file)));
  const groups = groupsOf(project, [
    ...sourceFilesIn(project, path.normalize(root)),
    ...changed.flatMap((id) => fileOf(id) ?? []),
  ]);
  return groups
    .filter(
      ({ reads }) => reads.folders.some((folder) => folders.has(folder)) || reads.files.some((file) => files.has(file)),
    )
    .flatMap(({ home }) => (home ? [idOf(home.path)] : []));
}
