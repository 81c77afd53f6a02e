// A file of a group as code that runs: standard JavaScript or TypeScript, which keeps the user's own text wherever the
// plan changes nothing. It behaves as Babel's output does.
import { withSlashes } from "../../../diagnostics/paths";
import type { FileSummary } from "../../../model/summary";
import type { Layout } from "../../../plan/layout";
import type { SourceMap } from "../../concatenation";
import type { MappedText } from "../mapped-text";
import { writeFacade } from "./facade";
import { writeHome } from "./home";
import { sourceMapOf, sourceMapThrough, type CompiledMap } from "./source-map";
import { Writer } from "../writer";

export type { CompiledMap, MappedText, SourceMap };

export interface MergedCode {
  readonly code: string;
  /**
   * The source map, which is worked out when it is first read. Its `sources` are absolute paths with forward slashes.
   */
  readonly map: SourceMap;
  /** Turns the map of what a compiler made of `code` into one that leads to the parts. */
  mapThrough(compiled: CompiledMap): SourceMap;
  /** The code with the origin of each piece, for mapping offsets both ways. */
  readonly text: MappedText;
}

/** Emits the home, or the facade of another file of the group. The layout's plan must have no diagnostics. */
export function emitCode(layout: Layout, file: FileSummary): MergedCode {
  if (file !== layout.linked.home) return unmapped(writeFacade(file, layout));
  const text = writeHome(layout);
  let map: SourceMap | undefined;
  return {
    code: text.text,
    text,
    get map() {
      return (map ??= sourceMapOf(text, layout));
    },
    mapThrough: (compiled) => sourceMapThrough(compiled, text, layout),
  };
}

/** Emits the empty module that takes the place of a file that the `exclude` option leaves out. */
export function emitExcluded(file: FileSummary): MergedCode {
  const out = new Writer(file);
  out.scaffold(file.hasModuleSyntax ? "export {};\n" : "\n");
  return unmapped(out.finish());
}

/**
 * Gives a text a map with no mappings and no content. With them, a report of no code would replace its part's coverage.
 */
function unmapped(text: MappedText): MergedCode {
  const sources = [withSlashes(text.file.path)];
  const map: SourceMap = { version: 3, sources, sourcesContent: [null], names: [], mappings: "" };
  return { code: text.text, text, map, mapThrough: () => map };
}
