import type { PluginObj } from "@babel/core";
import { createPlugin, type PluginApi } from "./hosts/babel/plugin";
import type { Metadata as PartialClassesMetadata } from "./plan/report";
import type { Options as PartialClassesOptions } from "./project/options";

/** The Babel plugin. Its options override those under `"partialClasses"` in package.json, key by key. */
function partialClasses(api: object, options: PartialClassesOptions = {}): PluginObj {
  return createPlugin(api as PluginApi, options);
}

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace partialClasses {
  export type Options = PartialClassesOptions;
  export type Metadata = PartialClassesMetadata;
}

export = partialClasses;
