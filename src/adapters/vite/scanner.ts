// Vite looks for the packages to pre-bundle with a bundler of its own, which runs none of the project's plugins.
import path from "node:path";
import type { DepOptimizationOptions } from "vite" with { "resolution-mode": "import" };
import type { Compiler } from "./compiler";
import { SOURCE_FILTER } from "./ids";
import { load } from "./load";

const name = "partial-classes:scan";

interface EsbuildBuild {
  onLoad(options: { filter: RegExp; namespace: string }, load: (file: { path: string }) => Promise<unknown>): void;
}

export function scannerOptions(compiler: Compiler, usesRolldown: boolean): DepOptimizationOptions {
  const handler = (id: string): ReturnType<typeof load> => load(compiler, id);
  if (usesRolldown) return { rolldownOptions: { plugins: [{ name, load: { filter: SOURCE_FILTER, handler } }] } };

  const setup = (build: EsbuildBuild): void =>
    build.onLoad({ filter: SOURCE_FILTER.id, namespace: "file" }, async ({ path: file }) => {
      const result = await handler(file);
      return result && { contents: result.code, loader: path.extname(file).replace(/^\.[cm]?/, "") };
    });
  return { esbuildOptions: { plugins: [{ name, setup }] } };
}
