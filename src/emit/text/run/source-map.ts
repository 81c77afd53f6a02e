// Turns the segments of a home into a source map that leads to each part, and through a part's own map.
import { lineStarts, lineStartsOf, lowerBound } from "../../../diagnostics/lines";
import { withSlashes } from "../../../diagnostics/paths";
import { textOf } from "../../../model/spans";
import type { FileSummary } from "../../../model/summary";
import type { Layout } from "../../../plan/layout";
import type { IncomingMap, SourceMap } from "../../concatenation";
import { mapCommentsOf, readMapOf } from "../../incoming-maps";
import { forEachSegment, MappingsWriter, NONE } from "../../mappings";
import type { MappedText, Segment } from "../mapped-text";

/** The map of a compiler's output, whose one source is a home. */
export type CompiledMap = Pick<SourceMap, "mappings" | "names">;

const TOKEN = /[\w$]+|\S/g;

/** Makes the map of the home itself, with a segment for each token. */
export function sourceMapOf(text: MappedText, layout: Layout): SourceMap {
  const tracer = new Tracer(text, layout, []);
  const lines = lineStarts(text.text);
  let line = 0;
  function add(offset: number): void {
    while ((lines[line + 1] ?? Infinity) <= offset) line++;
    tracer.add(line, offset - lines[line]!, offset, NONE);
  }

  for (const { start, end, kind } of text.segments) {
    const copied = kind === "copied" ? text.text.slice(start, end) : undefined;
    if (copied === undefined) add(start);
    else for (let token; (token = TOKEN.exec(copied));) add(start + token.index);
  }
  return tracer.finish();
}

/** Makes the map of what a compiler made of the home. It is what chaining the two maps gives, in a tenth of the time. */
export function sourceMapThrough(compiled: CompiledMap, text: MappedText, layout: Layout): SourceMap {
  const tracer = new Tracer(text, layout, compiled.names);
  const lines = lineStarts(text.text);
  forEachSegment(compiled.mappings, (line, column, source, homeLine, homeColumn, name) =>
    tracer.add(line, column, source === NONE ? Infinity : (lines[homeLine] ?? Infinity) + homeColumn, name),
  );
  return tracer.finish();
}

/** One part's share of the map. */
interface PartShare {
  lines: number[];
  /** That of the last position that was traced. The next is most often on it too. */
  line: number;
  incoming: IncomingMap | undefined;
  firstSource: number;
  firstName: number;
}

/** Writes a map whose segments lead to where the given offsets of a home were written. */
class Tracer {
  private readonly map: SourceMap;
  private readonly out = new MappingsWriter();
  private readonly sources = new Map<FileSummary, PartShare>();
  private segment?: Segment;
  private source?: PartShare;

  constructor(
    private readonly text: MappedText,
    { linked }: Layout,
    names: string[],
  ) {
    const map: SourceMap = { version: 3, sources: [], sourcesContent: [], names, mappings: "" };
    for (const file of new Set([linked.home, ...linked.files])) {
      const comment = mapCommentsOf(file).at(-1);
      const incoming = comment && readMapOf(file, textOf(file, comment), linked.group.view.files.disk);
      const { sources: paths = [file.path], sourcesContent = [file.text] } = incoming ?? {};
      const lines = lineStartsOf(file);
      this.sources.set(file, {
        lines,
        line: 0,
        incoming,
        firstSource: map.sources.length,
        firstName: map.names.length,
      });
      map.sources.push(...paths.map(withSlashes));
      map.sourcesContent.push(...paths.map((_, index) => sourcesContent[index] ?? null));
      if (incoming) map.names = map.names.concat(incoming.names);
    }
    this.map = map;
  }

  add(line: number, column: number, offset: number, name: number): void {
    const segment = this.segmentAt(offset);
    if (!segment) return this.out.add(line, column, NONE, 0, 0, NONE);
    if (segment.kind === "synthesized" && segment.isSilent) return;

    const source = this.source!;
    const { lines, incoming, firstSource, firstName } = source;
    const written = segment.source.start + (segment.kind === "copied" ? offset - segment.start : 0);
    if (written < lines[source.line]! || written >= (lines[source.line + 1] ?? Infinity))
      source.line = lowerBound(lines, written + 1, (start) => start) - 1;
    const writtenColumn = written - lines[source.line]!;
    if (!incoming) return this.out.add(line, column, firstSource, source.line, writtenColumn, name);

    const onLine = incoming.lines()[source.line] ?? [];
    const found = onLine[lowerBound(onLine, writtenColumn + 1, ([start]) => start) - 1];
    if (!found || found.length === 1) return this.out.add(line, column, NONE, 0, 0, NONE);
    const earliestName = found.length === 5 && found[0] === writtenColumn ? found[4] + firstName : name;
    this.out.add(line, column, found[1] + firstSource, found[2], found[3], earliestName);
  }

  finish(): SourceMap {
    return { ...this.map, mappings: this.out.toString() };
  }

  private segmentAt(offset: number): Segment | undefined {
    if (this.segment && this.segment.start <= offset && offset < this.segment.end) return this.segment;
    const { segments } = this.text;
    this.segment = segments[lowerBound(segments, offset + 1, ({ end }) => end)];
    this.source = this.segment && this.sources.get(this.segment.source.file);
    return this.segment;
  }
}
