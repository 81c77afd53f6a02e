// Vite looks for the packages to pre-bundle with a bundler of its own, which runs none of the project's plugins.
import type { DepOptimizationOptions } from "vite" with { "resolution-mode": "import" };
import type { Merger } from "../../merger/merger";
import { loaderOf } from "../esbuild/host";
import { SOURCE_FILTER } from "./ids";
import { mergeModule, readModule } from "./modules";

const name = "partial-classes:scan";

interface EsbuildBuild {
  onLoad(options: { filter: RegExp; namespace: string }, load: (file: { path: string }) => Promise<unknown>): void;
}

/** Makes the `optimizeDeps` options that show that bundler the merged code. */
export function scannerOptions(merger: Merger, usesRolldown: boolean): DepOptimizationOptions {
  /** The warnings are left for the server to show. */
  function handler(id: string): string | undefined {
    const dependencies = readModule(merger, id);
    return dependencies && mergeModule(merger, dependencies, () => {})?.code;
  }
  if (usesRolldown) return { rolldownOptions: { plugins: [{ name, load: { filter: SOURCE_FILTER, handler } }] } };

  const setup = (build: EsbuildBuild): void =>
    build.onLoad({ filter: SOURCE_FILTER.id, namespace: "file" }, async ({ path: file }) => {
      const contents = handler(file);
      return contents === undefined ? undefined : { contents, loader: loaderOf(file) };
    });
  return { esbuildOptions: { plugins: [{ name, setup }] } };
}
