// Finishes what the compiler emitted for a group: takes out what was only there for it, and points the maps at the parts.
import fs from "node:fs";
import path from "node:path";
import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { contains } from "../../diagnostics/diagnostic";
import { lineStarts } from "../../diagnostics/lines";
import { relativePath } from "../../diagnostics/paths";
import { tracesIn, type MappedText } from "../../emit/text/text";
import type { FileSummary } from "../../model/summary";
import { linesOf, positionIn } from "./problems";
import type { StandIns } from "./survey";

interface DeclarationMap {
  sourceRoot?: string;
  sources: string[];
  mappings: string;
}

const DECLARATIONS = /\.d\.[cm]?ts$/;

/** Returns the `.d.ts` files and their maps. */
export function finishDeclarations(outputs: Map<string, string>, { mapped }: StandIns): Map<string, string> {
  const finished = new Map<string, string>();
  for (const [file, text] of outputs) {
    if (!DECLARATIONS.test(file)) continue;
    const json = outputs.get(`${file}.map`)!;
    const map = JSON.parse(json) as DeclarationMap;
    const standIn = mapped.get(path.resolve(file, "..", map.sources[0] ?? ""));
    if (!standIn) {
      finished.set(file, text).set(`${file}.map`, json);
      continue;
    }

    const traces = tracesIn(text);
    const starts = lineStarts(text);
    const isKept = (_: unknown, line: number): boolean => !traces.some((trace) => contains(trace, starts[line]!));
    const lines = starts.map((start, line) => text.slice(start, starts[line + 1]));
    const { sources, mappings } = toParts(decode(map.mappings).filter(isKept), standIn.text);
    const { group } = standIn.group.layout.linked;
    const contents = sources.map((source) => (group.isInMemory(source) ? source.text : null));
    const remapped = {
      ...map,
      sources: sources.map((source) => relativePath(path.dirname(file), source.path)),
      sourcesContent: contents.some(Boolean) ? contents : undefined,
      mappings: encode(mappings),
    };
    finished.set(file, lines.filter(isKept).join("")).set(`${file}.map`, JSON.stringify(remapped));
  }
  return finished;
}

function toParts(
  lines: SourceMapSegment[][],
  text: MappedText,
): { sources: FileSummary[]; mappings: SourceMapSegment[][] } {
  const indexes = new Map([[text.file, 0]]);
  const toPart = ([column, , emittedLine, emittedColumn]: SourceMapSegment): SourceMapSegment[] => {
    if (emittedLine === undefined) return [];
    const position = linesOf(text)[emittedLine]! + emittedColumn!;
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

/** A file that is already right is left alone, so that nothing that watches it runs again. */
export function writeDeclarations(outputs: Map<string, string>): void {
  for (const [file, text] of outputs) {
    if (fs.existsSync(file) && fs.readFileSync(file, "utf8") === text) continue;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }
}
