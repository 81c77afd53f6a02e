// Finds a project's own copy of the package. The extension brings none, so it always agrees with the project's build.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

export const PACKAGE = "babel-plugin-partial-classes";

export interface Installation {
  /** The folder whose node_modules holds the package. */
  project: string;
  manifest: string;
}

/** Looks in the node_modules of a folder and of those above it. Unlike `require`, it never finds a global copy. */
export function installationOver(folder: string): Installation | undefined {
  const manifest = path.join(folder, "node_modules", PACKAGE, "package.json");
  if (fs.existsSync(manifest)) return { project: folder, manifest };
  return path.dirname(folder) === folder ? undefined : installationOver(path.dirname(folder));
}

/** Returns the file of one of the package's entry points, or undefined if this copy is too old to have it. */
export function entryOf({ manifest }: Installation, entry: "inspect" | "typescript"): string | undefined {
  try {
    return createRequire(fs.realpathSync(manifest)).resolve(`${PACKAGE}/${entry}`);
  } catch {
    return undefined;
  }
}
