// Which parts say what a class extends.
import type { Part } from "../model/summary";

/**
 * Returns the parts that state a base, in runs that have to agree on it. A part tagged `@replace` starts a new run,
 * and the last run is the one that counts.
 */
export function baseRunsOf(parts: Part[]): Part[][] {
  const runs: Part[][] = [];
  for (const part of parts.filter(({ base }) => base)) {
    if (runs.length === 0 || part.tags.has("replace")) runs.push([]);
    runs.at(-1)!.push(part);
  }
  return runs;
}
