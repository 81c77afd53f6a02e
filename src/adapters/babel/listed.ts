// How plugins show in a configuration that Babel has resolved.
import type { ParserOptions, TransformOptions, types as t } from "@babel/core";
import type { ParseFunction } from "../../syntax/babel";

/** What Babel knows this plugin by, however it is listed. */
export const PLUGIN_NAME = "partial-classes";

export type ParserOverride = (code: string, options: ParserOptions, parse: ParseFunction) => t.File | undefined;

interface ListedPlugin {
  key: string;
  options: object;
  parserOverride?: ParserOverride;
  generatorOverride?: unknown;
}

/** The plugins of each pass. Babel keeps the later passes under `presets`. */
export function passesOf(resolved: TransformOptions): ListedPlugin[][] {
  const passes = [resolved, ...((resolved.presets ?? []) as TransformOptions[])];
  return passes.map((pass) => (pass.plugins ?? []) as ListedPlugin[]);
}

export function pluginsOf(resolved: TransformOptions): ListedPlugin[] {
  return passesOf(resolved).flat();
}
