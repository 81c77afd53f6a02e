// The plugin for Vite, Vitest and Rollup.
import { standaloneMerger, type Options as PartialClassesOptions } from "../../merger/pool";
import { buildPlugin } from "./build";
import { servePlugins } from "./serve";
import { tsdownPlugin } from "./tsdown";
import { versionPlugin } from "./versions";

/** Makes the plugin. Its options override those under `"partialClasses"` in package.json, key by key. */
function partialClasses(options: PartialClassesOptions = {}): partialClasses.Plugin[] {
  return [
    versionPlugin,
    tsdownPlugin,
    buildPlugin(standaloneMerger(options)),
    ...servePlugins(standaloneMerger(options)),
  ];
}

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace partialClasses {
  export type Options = PartialClassesOptions;
  /** It fits each host's own type, and needs none of them installed. */
  export interface Plugin {
    name: string;
  }
}

export = partialClasses;
