// `--watch` and `--findRelatedTests` follow imports, and nobody imports a part. So each file of a group depends on the
// next, in a ring. Jest keeps a file's dependencies until that file changes, but resolves them anew each time. So the
// dependency is a fixed word, and the resolver says which file it means today.
import path from "node:path";
import type { Merger } from "../../merger/merger";
import { MergerPool, standaloneMerger } from "../../merger/pool";
import { configuredSync, type Configured } from "../babel/configured";
import { babelOfJest, babelOptionsFor, hasBabelJest } from "./babel-jest";

export const NEXT_PART = "partial-classes-next-part:";

/** The merger for each folder and extension. Resolving Babel's configuration for every file would slow each run down. */
const mergers = new Map<string, Merger | undefined>();
const pool = new MergerPool();
/** The merger of a project whose transformer is not Babel. */
const withoutBabelJest = hasBabelJest() ? undefined : standaloneMerger();

/** Finds the file after this one in its group. Returns undefined for a file that is merged with no other. */
export function nextPartOf(file: string, rootDir: string): string | undefined {
  const ring = (withoutBabelJest ?? mergerFor(file, rootDir))?.dependenciesOf(file).filesOfGroup ?? [];
  return ring.length > 1 ? ring[(ring.indexOf(file) + 1) % ring.length] : undefined;
}

function mergerFor(file: string, rootDir: string): Merger | undefined {
  const kind = [rootDir, path.dirname(file), path.extname(file)].join("\0");
  if (!mergers.has(kind)) {
    const options = babelOptionsFor(file, { cwd: process.cwd(), rootDir });
    let configured: Configured | undefined;
    try {
      configured = configuredSync(babelOfJest(), options);
    } catch {
      // A configuration that only loads asynchronously, or not at all, leaves the options in package.json.
      configured = configuredSync(babelOfJest(), { ...options, configFile: false, babelrc: false });
    }
    mergers.set(kind, configured && pool.for(configured.settings));
  }
  return mergers.get(kind);
}
