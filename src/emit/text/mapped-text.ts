// An emitted text, and where each piece of it was written.
import type { Span } from "../../diagnostics/diagnostic";
import { lowerBound } from "../../diagnostics/lines";
import { groupBy } from "../../model/multimap";
import type { FileSummary } from "../../model/summary";

/** A stretch of a file as the user wrote it. */
export interface Written extends Span {
  file: FileSummary;
}

/** A piece of an emitted text, with where it came from. Its own `start` and `end` are in the emitted text. */
export interface Segment extends Span {
  /**
   * - `copied`: the text of `source`, character for character.
   * - `renamed`: a name or specifier that stands for the one at `source`.
   * - `synthesized`: nobody wrote it; `source` is what it is there for.
   */
  kind: "copied" | "renamed" | "synthesized";
  source: Written;
  /** Whether it is a second copy of something that is also emitted in its proper place. */
  isRepeat: boolean;
  /** Whether it only holds other text together, so that what a checker says of it is of no interest. */
  isSilent: boolean;
}

export interface Origin extends Written {
  /** The segment of the first character. */
  segment: Segment;
  /** Whether it all is one copied stretch, or one whole renamed name. Only then may an edit be carried over. */
  isExact: boolean;
}

const NAME_CHARACTER = /[\p{ID_Continue}$]/u;

export class MappedText {
  private bySource?: Map<string, Segment[]>;

  constructor(
    /** The file that this text takes the place of. */
    readonly file: FileSummary,
    readonly text: string,
    /** The pieces of the text, in order and with no gaps. */
    readonly segments: readonly Segment[],
    /** Names that merging drops as repeats, such as that of each later part, laid over the one that is emitted. */
    readonly twins: readonly Segment[] = [],
  ) {}

  /**
   * Finds where a span was written. An empty one between two segments belongs to the one that was written, or else to
   * the second.
   */
  toSource({ start, end }: Span): Origin {
    const index = this.indexAt(start);
    const [before, at] = [this.segments[index - 1], this.segments[index]!];
    const leansBack = start === end && before?.end === start && at.kind === "synthesized" && before.kind !== at.kind;
    const segment = leansBack ? before : at;
    const first = originIn(segment, { start, end: Math.min(end, segment.end) });
    if (end <= segment.end) return first;

    let sourceEnd = first.end;
    for (const later of this.segments.slice(index + 1, this.indexAt(end - 1) + 1)) {
      if (later.kind === "synthesized" || later.source.file !== first.file) continue;
      sourceEnd = Math.max(sourceEnd, originIn(later, { start: later.start, end: Math.min(end, later.end) }).end);
    }
    return { ...first, end: sourceEnd, isExact: false };
  }

  /** Finds where a span was written, and then every other place that the same name stands for. */
  toSources(span: Span): Origin[] {
    const twins = this.twins.filter(({ start, end }) => start === span.start && end === span.end);
    return [this.toSource(span), ...twins.map((twin) => originIn(twin, span))];
  }

  /** Where a position in a part is in this text, best first. Empty if that text is left out. */
  fromSource(path: string, position: number): number[] {
    this.bySource ??= groupBy(
      [...this.segments, ...this.twins].filter(({ kind }) => kind !== "synthesized"),
      ({ source }) => source.file.path,
    );
    const touching = (this.bySource.get(path) ?? []).filter(
      ({ source }) => source.start <= position && position <= source.end,
    );
    // A cursor at the end of a name belongs to that name, and not to the text after it.
    const text = touching[0]?.source.file.text ?? "";
    const endsName = NAME_CHARACTER.test(text[position - 1] ?? "") && !NAME_CHARACTER.test(text[position] ?? "");
    const rank = ({ source, isRepeat }: Segment): number =>
      ((endsName ? position > source.start : position < source.end) ? 0 : 2) + (isRepeat ? 1 : 0);
    const positions = touching
      .sort((a, b) => rank(a) - rank(b))
      .map(({ start, end, source }) =>
        position === source.end ? end : Math.min(start + position - source.start, end - 1),
      );
    return [...new Set(positions)];
  }

  private indexAt(position: number): number {
    return Math.min(
      lowerBound(this.segments, position + 1, ({ end }) => end),
      this.segments.length - 1,
    );
  }
}

function originIn(segment: Segment, { start, end }: Span): Origin {
  const { kind, source } = segment;
  if (kind === "copied") {
    const shift = source.start - segment.start;
    return { file: source.file, start: start + shift, end: end + shift, segment, isExact: true };
  }
  if (kind === "renamed" && start === end && (start === segment.start || start === segment.end)) {
    const edge = start === segment.start ? source.start : source.end;
    return { file: source.file, start: edge, end: edge, segment, isExact: true };
  }
  return { ...source, segment, isExact: kind === "renamed" && start === segment.start && end === segment.end };
}

export function at(file: FileSummary, { start, end }: Span): Written {
  return { file, start, end };
}
