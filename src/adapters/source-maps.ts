// Source maps, in the forms that hosts take.
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { SourceMap } from "../merger/api";
import type { Dependencies } from "../merger/dependencies";
import type { Location } from "../merger/errors";
import type { Output } from "../merger/output";

/**
 * Makes a copy of the map, which the host may change. Each line of a facade leads to the start of its part:
 * otherwise a bundler would show the facade's text under the part's name.
 */
export function mapForBundler(output: Output, { isHome, code }: Dependencies): SourceMap {
  const map = structuredClone(output.map);
  return isHome ? map : { ...map, sourcesContent: [code], mappings: `AAAA${output.code.replace(/.*\n|.+/g, ";AAAA")}` };
}

/** Appends the map as a comment. Hosts read its sources as URLs, in which a path's `#` or `%` would mean something. */
export function withInlineMap(code: string, map: SourceMap): string {
  const sources = map.sources.map((source) => (path.isAbsolute(source) ? pathToFileURL(source).href : source));
  const encoded = Buffer.from(JSON.stringify({ ...map, sources })).toString("base64");
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${encoded}\n`;
}

/** Finds where a position of the merged code was written, with the text of that line. */
export function writtenAt(output: Output, line: number, column: number): (Location & { lineText: string }) | undefined {
  const { TraceMap, originalPositionFor, sourceContentFor } =
    require("@jridgewell/trace-mapping") as typeof import("@jridgewell/trace-mapping");
  const map = new TraceMap(output.map);
  const found = originalPositionFor(map, { line, column });
  if (found.source === null) return undefined;
  const lineText = sourceContentFor(map, found.source)?.split(/\r?\n/)[found.line - 1] ?? "";
  return { file: path.normalize(found.source), line: found.line, column: found.column, lineText };
}
