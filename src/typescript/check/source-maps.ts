// Makes a map that the compiler wrote for a merged file lead to the parts.
import path from "node:path";
import { relativePath } from "../../diagnostics/paths";
import type { CompiledMap, SourceMap } from "../../emit/text/run/code";
import type { Layout } from "../../plan/layout";

/**
 * Rewrites the JSON of a map whose one source is `merged`. `toParts` gives the new mappings, with absolute `sources`.
 * A part's text is kept if the compiler kept that of its source, or if no file holds it.
 */
export function redirectMap(
  json: string,
  merged: string,
  { linked: { files, group } }: Layout,
  toParts: (compiled: CompiledMap) => Omit<SourceMap, "version">,
): string {
  const compiled = JSON.parse(json) as CompiledMap & { sources: string[]; sourcesContent?: string[] };
  const [written] = compiled.sources;
  if (written === undefined) return json;

  const { sources, sourcesContent, names, mappings } = toParts(compiled);
  const inMemory = new Set(files.filter(group.isInMemory).map((file) => file.path));
  const contents = sourcesContent.map((text, index) =>
    compiled.sourcesContent || inMemory.has(path.normalize(sources[index]!)) ? text : null,
  );
  return JSON.stringify({
    ...compiled,
    sources: sources.map((source) => nameBeside(written, merged, source)),
    sourcesContent: contents.some((text) => text !== null) ? contents : undefined,
    names,
    mappings,
  });
}

/** Names `source` as the compiler named `merged`, which depends on `sourceRoot` and `mapRoot`. */
function nameBeside(written: string, merged: string, source: string): string {
  // A part's own map may lead on to a URL.
  if (!path.isAbsolute(source)) return source;
  const [, origin = "", name = ""] = /^([a-z][\w+.-]+:\/\/[^/]*)?(.*)$/is.exec(written)!;
  return origin + path.posix.join(path.posix.dirname(name), relativePath(path.dirname(merged), source));
}
