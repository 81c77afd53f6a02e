// babel-jest, and the Babel configuration as it resolves it.
import { createRequire } from "node:module";
import type * as BabelCore from "@babel/core";
import type { TransformOptions } from "@babel/core";

export const CALLER = "babel-jest";

export type TransformerConfig = TransformOptions & { excludeJestPreset?: boolean };

export function hasBabelJest(): boolean {
  try {
    return Boolean(require.resolve("babel-jest"));
  } catch {
    return false;
  }
}

/** Loads the copy of a package that babel-jest uses, which need not be the project's. */
export function dependencyOfJest(name: string): unknown {
  return createRequire(require.resolve("babel-jest"))(name);
}

export function babelOfJest(): typeof BabelCore {
  return dependencyOfJest("@babel/core") as typeof BabelCore;
}

/** Returns the options that babel-jest would give Babel for a file. */
export function babelOptionsFor(
  filename: string,
  { cwd, rootDir }: { cwd: string; rootDir: string },
  config: TransformerConfig = {},
): TransformOptions {
  const options = { cwd, root: rootDir, ...config, caller: { name: CALLER, ...config.caller }, filename };
  delete options.excludeJestPreset;
  return options;
}
