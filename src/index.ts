import type { PluginObj } from "@babel/core";
import { projectKey } from "./adapters/babel/tracker";
import { createPlugin, type PluginApi } from "./adapters/babel/plugin";
import type { Metadata as PartialClassesMetadata } from "./plan/report";
import type { Options as PartialClassesOptions } from "./project/options";

/** The Babel plugin. Its options override those under `"partialClasses"` in package.json, key by key. */
function partialClasses(api: object, options: PartialClassesOptions = {}): PluginObj {
  if (!api || !("typescript" in api || "assertVersion" in api)) {
    throw new TypeError('This is a Babel plugin. For Vite or Rollup, import "babel-plugin-partial-classes/vite".');
  }
  // tsserver calls the same export, if tsconfig.json names the package as a plugin.
  if ("typescript" in api) return require("./typescript/tsserver")(api) as PluginObj;
  return createPlugin(api as PluginApi, options);
}

// babel-jest's cache key holds its plugins as JSON.
Object.defineProperty(partialClasses, "toJSON", { value: () => projectKey().keyOfProject() });

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace partialClasses {
  export type Options = PartialClassesOptions;
  export type Metadata = PartialClassesMetadata;
}

export = partialClasses;
