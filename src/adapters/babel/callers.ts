// What is known about the tool that calls Babel.
import type { TransformCaller, TransformOptions } from "@babel/core";

/** What this package's adapters add to Babel's `caller`. */
export interface AdapterCaller extends TransformCaller {
  /** The key under which the adapter files the output. */
  partialClasses?: string;
  /** The files of the group that coverage leaves out, one on a line. */
  partialClassesUnmeasured?: string;
}

const BUNDLERS = /babel-loader|rollup|rolldown|vite|metro|parcel|next-babel/;
const REQUIRE_HOOKS = /@babel\/(?:register|node)/;

export function isBundler(caller: string | undefined): boolean {
  return BUNDLERS.test(caller ?? "");
}

export function isRequireHook(caller: string | undefined): boolean {
  return REQUIRE_HOOKS.test(caller ?? "");
}

/** Whether the caller loads the sources themselves, each under its real path. */
export function loadsSources(caller: string | undefined): boolean {
  return isBundler(caller) || isRequireHook(caller) || (caller?.includes("babel-jest") ?? false);
}

/** The key that one of this package's adapters has for the file. Returns undefined if no adapter is in use. */
export function adapterKeyOf({ caller }: TransformOptions): string | undefined {
  return (caller as AdapterCaller | undefined)?.partialClasses;
}
