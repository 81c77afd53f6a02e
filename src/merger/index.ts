// The public entry point, `babel-plugin-partial-classes/merge`.
import type { Options } from "../project/options";
import type { PublicMerger } from "./api";
import { standaloneMerger } from "./pool";

export type { Diagnostic, Place } from "../diagnostics/diagnostic";
export { PartialClassesError, type Warning } from "../diagnostics/print";
export type { Inputs, Merged, PublicMerger as Merger, SourceMap, Watch } from "./api";
export type { Options };

/** Makes a merger. Its options override those under `"partialClasses"` in package.json, key by key. */
export function createMerger(options: Options = {}): PublicMerger {
  return standaloneMerger(options);
}
