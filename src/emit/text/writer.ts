// Builds a text out of stretches of the parts, and remembers where each came from.
import type { Span } from "../../diagnostics/diagnostic";
import { lowerBound } from "../../diagnostics/lines";
import { appendTo, groupBy } from "../../model/multimap";
import { outerFirst, textOf } from "../../model/spans";
import type { FileSummary } from "../../model/summary";
import { at, MappedText, type Segment, type Written } from "./mapped-text";

/** What to write in place of a stretch that is not empty. It may copy that same stretch. */
export interface Patch extends Span {
  /**
   * Writes the replacement. `others` are the extra patches of the copy in progress, for copying the stretch in turn.
   */
  write(others: Patch[]): void;
}

export const omit = ({ start, end }: Span): Patch => ({ start, end, write() {} });

export class Writer {
  private readonly pieces: string[] = [];
  private readonly segments: Segment[] = [];
  private readonly twins: [dropped: Written, emitted: Written][] = [];
  private readonly patches = new Map<FileSummary, Patch[]>();
  private readonly unsorted = new Set<Patch[]>();
  private readonly active = new Set<Patch>();
  private manner = { isRepeat: false, isSilent: false };

  constructor(private readonly file: FileSummary) {}

  patch(file: FileSummary, patch: Patch): void {
    appendTo(this.patches, file, patch);
    this.unsorted.add(this.patches.get(file)!);
  }

  /** Copies a stretch with the patches that lie inside it, and with `extra` ones for this copy alone. */
  copy(file: FileSummary, span: Span, extra: Patch[] = []): void {
    let position = span.start;
    const standing = this.patchesIn(file, span);
    for (const patch of extra.length > 0 ? [...extra, ...standing].sort(outerFirst) : standing) {
      if (patch.start < position || patch.end > span.end || this.active.has(patch)) continue;
      this.verbatim(file, { start: position, end: patch.start });
      this.active.add(patch);
      patch.write(extra);
      this.active.delete(patch);
      position = patch.end;
    }
    this.verbatim(file, { start: position, end: span.end });
  }

  verbatim(file: FileSummary, span: Span): void {
    this.add("copied", textOf(file, span), at(file, span));
  }

  /** Writes a name that stands for the one at `source`, and may be the same. */
  name(name: string, source: Written): void {
    this.add(name === textOf(source.file, source) ? "copied" : "renamed", name, source);
  }

  /** Writes text that takes the place of `source`. An error in it is reported there. */
  synthesize(text: string, source: Written): void {
    this.add("synthesized", text, source);
  }

  /** Writes text that only holds other text together. No error in it is the user's. */
  scaffold(text: string): void {
    const { file, end } = this.segments.at(-1)?.source ?? { file: this.file, end: 0 };
    this.add("synthesized", text, { file, start: end, end }, true);
  }

  /** Starts a line, unless one has just been started. */
  newLine(): void {
    if (this.pieces.at(-1)?.endsWith("\n") === false) this.scaffold("\n");
  }

  /** Takes back the white space at the end of what has been written. */
  trimEnd(): void {
    const { pieces, segments } = this;
    while (/\s/.test(pieces.at(-1)!.at(-1)!)) {
      const piece = pieces.pop()!;
      const kept = piece.trimEnd();
      const last = segments.at(-1)!;
      if (kept !== "") pieces.push(kept);
      last.end -= piece.length - kept.length;
      if (last.kind === "copied") last.source.end -= piece.length - kept.length;
      if (last.start === last.end) segments.pop();
    }
  }

  /** Marks what `write` writes as a second copy. Its errors are reported from the first. */
  repeating(write: () => void): void {
    const { manner } = this;
    this.manner = { isRepeat: true, isSilent: true };
    write();
    this.manner = manner;
  }

  /** Maps a name that is not emitted to the place of one that is. The first place that it is given counts. */
  addTwin(dropped: Written, emitted: Written): void {
    this.twins.push([dropped, emitted]);
  }

  /** Finds where the name at a place has been emitted so far. */
  locator(): (name: Written) => Span | undefined {
    const proper = this.segments.filter(({ kind, isRepeat }) => kind !== "synthesized" && !isRepeat);
    const byFile = groupBy(proper, ({ source }) => source.file);
    for (const segments of byFile.values()) segments.sort((a, b) => a.source.end - b.source.end);
    return ({ file, start, end }) => {
      const segments = byFile.get(file) ?? [];
      const segment = segments[lowerBound(segments, end, ({ source }) => source.end)];
      if (!segment || segment.source.start >= end) return undefined;
      const shift = segment.start - segment.source.start;
      return segment.kind === "renamed" ? segment : { start: Math.max(start + shift, segment.start), end: end + shift };
    };
  }

  finish(): MappedText {
    const text = this.pieces.join("");
    const locate = this.locator();
    const twins = new Map<string, Segment>();
    for (const [source, emitted] of this.twins) {
      const [key, span] = [`${source.file.path}@${source.start}`, locate(emitted)];
      if (!span || twins.has(key)) continue;
      const kind = text.slice(span.start, span.end) === textOf(source.file, source) ? "copied" : "renamed";
      const twin: Segment = { start: span.start, end: span.end, kind, source, isRepeat: true, isSilent: false };
      twins.set(key, twin);
    }
    return new MappedText(this.file, text, this.segments, [...twins.values()]);
  }

  private patchesIn(file: FileSummary, { start, end }: Span): Patch[] {
    const patches = this.patches.get(file) ?? [];
    if (this.unsorted.delete(patches)) patches.sort(outerFirst);
    const from = (position: number): number => lowerBound(patches, position, (patch) => patch.start);
    return patches.slice(from(start), from(end));
  }

  private add(kind: Segment["kind"], text: string, source: Written, isSilent = this.manner.isSilent): void {
    if (text === "") return;
    this.pieces.push(text);
    const { isRepeat } = this.manner;
    const last = this.segments.at(-1);
    const start = last?.end ?? 0;
    const runsOn = kind === "copied" && last?.kind === kind && last.isRepeat === isRepeat;
    if (runsOn && last.source.file === source.file && last.source.end === source.start) {
      last.end += text.length;
      last.source.end = source.end;
    } else this.segments.push({ start, end: start + text.length, kind, source: { ...source }, isRepeat, isSilent });
  }
}
