// Babel finds the source map of the file that it compiles. Those of the other parts are found here, by the same rules.
import path from "node:path";
import { fileURLToPath } from "node:url";
import type { BabelFile, types as t } from "@babel/core";
import type { SourceMapInput } from "@jridgewell/trace-mapping";
import type { FileText } from "../../diagnostics/diagnostic";
import type { IncomingMap } from "../../emit/concatenation";
import type { Disk } from "../../project/disk";

const MAP_COMMENT = /^[@#]\s+sourceMappingURL=([^\s'"`]+)\s*$/;
const DATA_URL = /^data:(?:application|text)\/json;(?:charset[:=]\S+?;)?base64,/;
const URL_SCHEME = /^[a-z][\w+.-]+:/i;

/** The map that Babel was given for the file, or found for it. */
export function ownMapOf(file: BabelFile): IncomingMap | undefined {
  const { inputMap } = file as { inputMap?: { toObject(): SourceMapInput } };
  return inputMap ? decode(inputMap.toObject()) : undefined;
}

/** The comment that names the map is dropped: in the home's output it would describe the wrong text. */
export function takeMapOf(part: FileText, ast: t.File, disk: Disk): IncomingMap | undefined {
  const comments = ast.comments?.filter(({ value }) => MAP_COMMENT.test(value)) ?? [];
  for (const comment of comments) comment.ignore = true;
  const url = MAP_COMMENT.exec(comments.at(-1)?.value ?? "")?.[1];
  if (!url) return undefined;

  try {
    const isInline = DATA_URL.test(url);
    const location = isInline ? part.path : path.resolve(part.path, "..", decodeURI(url));
    const bytes = isInline ? Buffer.from(url.replace(DATA_URL, ""), "base64") : disk.file(location)?.bytes;
    const map = bytes && decode(bytes.toString());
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

function decode(input: SourceMapInput): IncomingMap {
  const { AnyMap, decodedMappings } =
    require("@jridgewell/trace-mapping") as typeof import("@jridgewell/trace-mapping");
  const map = new AnyMap(input as string);
  const { resolvedSources: sources, sourcesContent = [], names } = map;
  return { sources, sourcesContent, names, lines: () => decodedMappings(map) };
}
