// How plugins show in a configuration that Babel has resolved.
import type { TransformOptions } from "@babel/core";

/** What Babel knows this plugin by, however it is listed. */
export const PLUGIN_NAME = "partial-classes";

interface ListedPlugin {
  key: string;
  options: object;
  generatorOverride?: unknown;
}

/** Those of every pass. Babel keeps the later passes under `presets`. */
export function pluginsOf(resolved: TransformOptions): ListedPlugin[] {
  const passes = [resolved, ...((resolved.presets ?? []) as TransformOptions[])];
  return passes.flatMap((pass) => (pass.plugins ?? []) as ListedPlugin[]);
}
