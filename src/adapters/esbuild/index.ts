// The plugin for esbuild, tsup and Bun.
import { standaloneMerger, type Options as PartialClassesOptions } from "../../merger/pool";
import { setUpBun } from "./bun";
import { requestsToEsbuild, setUpEsbuild } from "./esbuild";
import { NAME, type Build } from "./host";
import { isLoaded, Tsup } from "./tsup";

/** Makes the plugin. Its options override those under `"partialClasses"` in package.json, key by key. */
function partialClasses(options: PartialClassesOptions = {}): partialClasses.Plugin {
  const ofSources = standaloneMerger(options);
  const ofCompiledCopies = standaloneMerger(options, { loadsSources: false });
  const tsup = isLoaded("tsup") ? new Tsup() : undefined;
  return {
    name: NAME,
    setup(given) {
      const build = given as Build;
      if (!build.esbuild?.version && process.versions.bun) return setUpBun(build, ofSources);
      // Without bundling, a facade's import is left as it is, and has to name the home's output.
      const merger = build.initialOptions.bundle ? ofSources : ofCompiledCopies;
      return setUpEsbuild(build, merger, tsup?.setUp(build, merger) ?? requestsToEsbuild(build));
    },
  };
}

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace partialClasses {
  export type Options = PartialClassesOptions;
  /** It fits each host's own type, and needs none of them installed. */
  export interface Plugin {
    name: string;
    setup(build: object): void;
  }
}

export = partialClasses;
