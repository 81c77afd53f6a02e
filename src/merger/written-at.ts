// Leads a position in merged code back to its part.
import path from "node:path";
import type { Merged } from "./api";
import type { Location } from "./errors";

/** Finds where a position of the merged code was written, with the text of that line. */
export function writtenAt(merged: Merged, line: number, column: number): (Location & { lineText: string }) | undefined {
  const { TraceMap, originalPositionFor, sourceContentFor } =
    require("@jridgewell/trace-mapping") as typeof import("@jridgewell/trace-mapping");
  const map = new TraceMap(merged.map);
  const found = originalPositionFor(map, { line, column });
  if (found.source === null) return undefined;
  const lineText = sourceContentFor(map, found.source)?.split(/\r?\n/)[found.line - 1] ?? "";
  return { file: path.normalize(found.source), line: found.line, column: found.column, lineText };
}
