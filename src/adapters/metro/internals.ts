// As much of Metro as is used here. It has no setting that reaches its cache key for one file, so the adapter wraps
// two of its modules.
import type { EventEmitter } from "node:events";
import { createRequire } from "node:module";
import path from "node:path";
import { requireVersion } from "../../diagnostics/versions";

export interface Config {
  projectRoot: string;
  reporter: { update(event: object): void };
  resolver: { platforms: string[] };
  symbolicator?: { customizeStack?(stack: Frame[], extraData: unknown): Frame[] | Promise<Frame[]> };
  transformer?: { enableBabelRCLookup?: boolean; partialClasses?: boolean };
}

export interface Frame {
  file?: string | null;
  lineNumber?: number | null;
  column?: number | null;
}

export interface TransformOptions {
  dev: boolean;
  platform?: string | null;
  type: "asset" | "module" | "script";
}

export interface Bundler {
  transformFile(file: string, options: TransformOptions, text?: Buffer): Promise<unknown>;
  getDependencyGraph(): Promise<{ _config: Config }>;
  getWatcher(): EventEmitter;
  end(): Promise<void>;
}

/** The paths are relative to `rootDir`. */
export interface ChangeEvent {
  rootDir: string;
  changes: Record<"addedFiles" | "modifiedFiles" | "removedFiles", Iterable<[path: string, metadata: object]>>;
}

const BUNDLER = path.join(path.sep, "metro", "src", "Bundler.js");

/** Returns a `require` from inside each copy of Metro that is loaded, or with none, from the one that is installed. */
export function copiesOfMetro(): NodeJS.Require[] {
  const loaded = Object.keys(require.cache).filter((file) => file.endsWith(BUNDLER));
  const files = loaded.length > 0 ? loaded : [require.resolve("metro", { paths: [process.cwd(), __dirname] })];
  const copies = files.map((file) => createRequire(file));
  for (const load of copies) requireVersion("metro", (load("../package.json") as { version: string }).version);
  return copies;
}
