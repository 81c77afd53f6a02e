import { createRequire } from "node:module";

/** Finds the file that `require` would load from `importer`. Returns undefined if there is none. */
export function locateModule(specifier: string, importer: string): string | undefined {
  try {
    return createRequire(importer).resolve(specifier);
  } catch {
    return undefined;
  }
}
