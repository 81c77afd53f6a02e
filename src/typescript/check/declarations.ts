// Finishes what the compiler emitted for a group: takes out what was only there for it, and points the maps at the parts.
import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { contains } from "../../diagnostics/diagnostic";
import { lineStarts, lineStartsOf } from "../../diagnostics/lines";
import { tracesIn, type MappedText } from "../../emit/text/check/text";
import type { FileSummary } from "../../model/summary";
import type { CheckerTexts } from "./checker-texts";
import type { Emitted } from "./compiler";
import { positionIn } from "./problems";
import { redirectMap } from "./source-maps";

/** Finishes a `.d.ts` file that was made from texts `forDeclarations`. */
export function finishDeclarations(file: Emitted, { mapped }: CheckerTexts): Emitted {
  const merged = mapped.get(file.source);
  if (!merged) return file;

  const traces = tracesIn(file.text);
  const starts = lineStarts(file.text);
  const isKept = (_: unknown, line: number): boolean => !traces.some((trace) => contains(trace, starts[line]!));
  const lines = starts.map((start, line) => file.text.slice(start, starts[line + 1]));
  const map =
    file.map &&
    redirectMap(file.map, file.source, merged.group.layout, (compiled) => {
      const { sources, mappings } = toParts(decode(compiled.mappings).filter(isKept), merged.text);
      return {
        sources: sources.map(({ path }) => path),
        sourcesContent: sources.map(({ text }) => text),
        names: compiled.names,
        mappings: encode(mappings),
      };
    });
  return { ...file, text: lines.filter(isKept).join(""), map };
}

function toParts(
  lines: SourceMapSegment[][],
  text: MappedText,
): { sources: FileSummary[]; mappings: SourceMapSegment[][] } {
  const indexes = new Map([[text.file, 0]]);
  const toPart = ([column, , emittedLine, emittedColumn]: SourceMapSegment): SourceMapSegment[] => {
    if (emittedLine === undefined) return [];
    const position = lineStartsOf(text)[emittedLine]! + emittedColumn!;
    // A position that ends one stretch and starts synthesized text is the end of a name, or the start of a member.
    const ahead = text.toSource({ start: position, end: position + 1 });
    const { file, start } = ahead.segment.isSilent ? text.toSource({ start: position, end: position }) : ahead;
    if (!indexes.has(file)) indexes.set(file, indexes.size);
    const written = positionIn(file, start);
    return [[column, indexes.get(file)!, written.line - 1, written.column]];
  };
  const mappings = lines.map((segments) => segments.flatMap(toPart));
  return { sources: [...indexes.keys()], mappings };
}
