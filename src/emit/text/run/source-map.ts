// Turns the segments of a home into a source map that leads to each part, and through a part's own map.
import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { lineAndColumn, lineStarts, lowerBound } from "../../../diagnostics/lines";
import { withSlashes } from "../../../diagnostics/paths";
import { textOf } from "../../../model/spans";
import type { FileSummary } from "../../../model/summary";
import type { Layout } from "../../../plan/layout";
import { mapCommentsOf, readMapOf } from "../../incoming-maps";
import type { IncomingMap, SourceMap } from "../../concatenation";
import type { MappedText } from "../mapped-text";

/** Where a map has a segment in copied text: at the start of each token, or only of each line. */
export type Resolution = "token" | "line";

const STARTS: Record<Resolution, RegExp> = { token: /[\w$]+|\S/g, line: /\S.*/g };

/** One part's share of the map. */
interface Source {
  lines: number[];
  incoming: IncomingMap | undefined;
  firstSource: number;
  firstName: number;
}

export function sourceMapOf(text: MappedText, { linked }: Layout, resolution: Resolution): SourceMap {
  const map: SourceMap = { version: 3, sources: [], sourcesContent: [], names: [], mappings: "" };
  const sources = new Map<FileSummary, Source>();
  for (const file of new Set([linked.home, ...linked.files])) {
    const comment = mapCommentsOf(file).at(-1);
    const incoming = comment && readMapOf(file, textOf(file, comment), linked.group.view.files.disk);
    const { sources: paths = [file.path], sourcesContent = [file.text], names = [] } = incoming ?? {};
    sources.set(file, {
      lines: lineStarts(file.text),
      incoming,
      firstSource: map.sources.length,
      firstName: map.names.length,
    });
    map.sources.push(...paths.map(withSlashes));
    map.sourcesContent.push(...paths.map((_, index) => sourcesContent[index] ?? null));
    map.names = map.names.concat(names);
  }
  map.mappings = encode(mappingsOf(text, sources, STARTS[resolution]));
  return map;
}

function mappingsOf(
  { text, segments }: MappedText,
  sources: Map<FileSummary, Source>,
  starts: RegExp,
): SourceMapSegment[][] {
  const lines = lineStarts(text);
  const mappings = lines.map((): SourceMapSegment[] => []);
  let line = 0;
  for (const { start, end, kind, source, isSilent } of segments) {
    if (kind === "synthesized" && isSilent) continue;
    const from = sources.get(source.file)!;
    let sourceLine = lineAndColumn(from.lines, source.start).line - 1;
    const offsets = kind === "copied" ? Array.from(text.slice(start, end).matchAll(starts), ({ index }) => index) : [0];
    for (const offset of offsets) {
      while ((lines[line + 1] ?? Infinity) <= start + offset) line++;
      while ((from.lines[sourceLine + 1] ?? Infinity) <= source.start + offset) sourceLine++;
      const column = start + offset - lines[line]!;
      mappings[line]!.push(segmentAt(column, from, sourceLine, source.start + offset - from.lines[sourceLine]!));
    }
  }
  return mappings;
}

function segmentAt(emittedColumn: number, source: Source, line: number, column: number): SourceMapSegment {
  const { incoming, firstSource, firstName } = source;
  if (!incoming) return [emittedColumn, firstSource, line, column];
  const segments = incoming.lines()[line] ?? [];
  const found = segments[lowerBound(segments, column + 1, ([start]) => start) - 1];
  if (!found || found.length === 1) return [emittedColumn];
  const position = [emittedColumn, found[1] + firstSource, found[2], found[3]] as const;
  return found.length === 5 && found[0] === column ? [...position, found[4] + firstName] : [...position];
}
