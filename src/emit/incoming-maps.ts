// Reads the source map that a part names in a `sourceMappingURL` comment, by the rules that Babel follows.
import path from "node:path";
import { fileURLToPath } from "node:url";
import type { SourceMapInput } from "@jridgewell/trace-mapping";
import type { FileText, Span } from "../diagnostics/diagnostic";
import { perFile } from "../model/per-file";
import { textOf } from "../model/spans";
import type { Disk } from "../project/disk";
import type { IncomingMap } from "./concatenation";

/** Matches the whole of a comment that names a map. */
export const MAP_COMMENT = /^\/[/*][@#]\s+sourceMappingURL=([^\s'"`]+?)\s*(?:\*\/)?$/;
const DATA_URL = /^data:(?:application|text)\/json;(?:charset[:=]\S+?;)?base64,/;
const URL_SCHEME = /^[a-z][\w+.-]+:/i;

/** The comments that name a map, of which the last counts. In the home they would describe the wrong text. */
export const mapCommentsOf = perFile((file): Span[] => {
  if (!file.text.includes("sourceMappingURL")) return [];
  return file.comments.filter((comment) => MAP_COMMENT.test(textOf(file, comment)));
});

/** Reads the map that a comment names. Returns undefined if it cannot be read. */
export function readMapOf(part: FileText, comment: string, disk: Disk): IncomingMap | undefined {
  const url = MAP_COMMENT.exec(comment)![1]!;
  try {
    const isInline = DATA_URL.test(url);
    const location = isInline ? part.path : path.resolve(part.path, "..", decodeURI(url));
    const bytes = isInline ? Buffer.from(url.replace(DATA_URL, ""), "base64") : disk.file(location)?.bytes;
    const map = bytes && decodeMap(bytes.toString());
    return map && { ...map, sources: map.sources.map((source) => locate(source, path.dirname(location))) };
  } catch {
    // Babel too goes on without a map that it cannot read, and then positions are those of the part itself.
    return undefined;
  }
}

function locate(source: string, folder: string): string {
  if (source.startsWith("file:")) return fileURLToPath(source);
  return URL_SCHEME.test(source) ? source : path.resolve(folder, source);
}

export function decodeMap(input: SourceMapInput): IncomingMap {
  const { AnyMap, decodedMappings } =
    require("@jridgewell/trace-mapping") as typeof import("@jridgewell/trace-mapping");
  const map = new AnyMap(input as string);
  const { resolvedSources: sources, sourcesContent = [], names } = map;
  return { sources, sourcesContent, names, lines: () => decodedMappings(map) };
}
