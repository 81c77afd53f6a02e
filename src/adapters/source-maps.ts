// Source maps, in the forms that hosts take.
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { Merged, SourceMap } from "../merger/api";
import type { Dependencies } from "../merger/dependencies";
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
export function withInlineMap({ code, map }: Pick<Merged, "code" | "map">): string {
  const sources = map.sources.map((source) => (path.isAbsolute(source) ? pathToFileURL(source).href : source));
  const encoded = Buffer.from(JSON.stringify({ ...map, sources })).toString("base64");
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${encoded}\n`;
}
