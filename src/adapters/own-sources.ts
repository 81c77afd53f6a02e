// The project's own source files, for hosts that hand a plugin a path and no text.
import fs from "node:fs";
import { isOwnSource, type Dependencies } from "../merger/dependencies";
import type { Merger } from "../merger/merger";

/** Reads a file and says what it depends on. Returns undefined unless it is one of the project's own sources. */
export function readOwnSource(merger: Merger, file: string): Dependencies | undefined {
  const code = isOwnSource(file) ? read(file) : undefined;
  return code === undefined ? undefined : merger.dependenciesOf(file, code);
}

/**
 * Reads a file at once. Every source of a build is read here, and a read that waits for the thread pool costs several
 * times as much.
 */
function read(file: string): string | undefined {
  try {
    return fs.readFileSync(file).toString();
  } catch {
    // Another plugin may know a module that is not on the disk. If none does, the host reports it.
    return undefined;
  }
}
