// As much of esbuild's plugin interface as is used here. Bun has a subset of it.
import path from "node:path";

export const NAME = "partial-classes";

export interface Message {
  text: string;
  /** The line counts from 1, and the column in bytes from 0. */
  location?: { file: string; line: number; column: number; length?: number; lineText: string } | null;
}

export interface Messages {
  errors?: Message[];
  warnings?: Message[];
}

export interface Loaded extends Messages {
  contents?: string;
  loader?: string;
  watchFiles?: string[];
  watchDirs?: string[];
}

export interface Result extends Required<Messages> {
  metafile?: { inputs: Record<string, { with?: { type?: string } }> };
}

export interface Build {
  /** Bun has none, or an empty one. */
  esbuild?: { version?: string };
  initialOptions: {
    absWorkingDir?: string;
    bundle?: boolean;
    define?: Record<string, string>;
    loader?: Record<string, string>;
    logLevel?: string;
    metafile?: boolean;
    outExtension?: Record<string, string>;
    plugins?: { name: string }[];
    sourcemap?: unknown;
  };
  onStart(callback: () => void): void;
  onLoad(
    options: { filter: RegExp; namespace: string },
    callback: (module: { path: string; with?: { type?: string } }) => Loaded | undefined,
  ): void;
  onEnd(callback: (result: Result) => Messages | void): void;
  onDispose(callback: () => void): void;
}

/** The loader that goes by a file's extension: "js", "jsx", "ts" or "tsx". */
export function loaderOf(file: string): string {
  return path.extname(file).replace(/^\.[cm]?/, "");
}
