// Finds the tsconfigs that one refers to.
import fs from "node:fs";
import path from "node:path";
import type { Configuration } from "./compiler";

/** Returns a tsconfig by its real folder, as the compiler knows the files that imports lead to, if it exists. */
export function locateTsconfig(file: string): string | undefined {
  return fs.existsSync(file) ? path.join(fs.realpathSync(path.dirname(file)), path.basename(file)) : undefined;
}

/** Lists the tsconfigs under `references`. The compiler reports any that is missing. */
export function referencesOf({ references }: Configuration): string[] {
  return references.flatMap(
    (name) => locateTsconfig(name.endsWith(".json") ? name : path.join(name, "tsconfig.json")) ?? [],
  );
}
