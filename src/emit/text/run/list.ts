// Lays out a list of statements or members. Between two items that were neighbours, the space is copied as written.
// Anywhere else an item gets a line of its own, with its comments.
import type { Span } from "../../../diagnostics/diagnostic";
import { indentAt } from "../../../diagnostics/lines";
import { textOf } from "../../../model/spans";
import type { FileSummary } from "../../../model/summary";
import { at, type Written } from "../mapped-text";
import { spaceAt } from "../tokens";
import type { Emission } from "./emission";
import { hasLineBreak, startsWithBlankLine } from "./lines";

export interface ListOptions {
  /** The indentation of an item that had no line of its own. */
  indent: string;
  /** The place in a part up to which the output has just been copied, if the list may go on from there. */
  from?: { file: FileSummary; end: number };
  /** Whether two items that shared a line stay on it after others have been given lines of their own. */
  keepsSharedLines?: boolean;
  /** Whether the output already stands where the first item goes. */
  isIndented?: boolean;
}

export class List {
  private from: ListOptions["from"];
  private isEmpty = true;
  private isRearranged: boolean;
  private wantsBlankLine = false;

  constructor(
    private readonly emission: Emission,
    private readonly options: ListOptions,
  ) {
    this.from = options.from;
    this.isRearranged = !options.from;
  }

  /**
   * Writes what goes before an item. `before` is its own stretch of comments and space, and `commented` holds the
   * stretches whose comments it gets, in order. Returns whether the item follows what it followed in its part.
   */
  startItem(before: Written, item: Span, commented = [before]): boolean {
    const { out, comments } = this.emission;
    const { file } = before;
    const isInPlace = this.follows(before) && commented.every((each) => each === before || !comments.in(each)[0]);
    if (isInPlace) out.copy(file, before);
    else {
      const isTall = hasLineBreak(file, item) || commented.some((each) => comments.in(each).length > 0);
      if (isTall || startsWithBlankLine(file, before)) this.separate();
      this.startLine(this.indentOf(before));
      this.writeComments(commented);
    }
    this.isEmpty = false;
    this.wantsBlankLine = hasLineBreak(file, item);
    return isInPlace;
  }

  /** Writes the rest of an item's line. A merged type has one such stretch for each part. */
  endItem(...stretches: Written[]): void {
    const { out, comments } = this.emission;
    const last = stretches.at(-1)!;
    for (const comment of stretches.slice(0, -1).flatMap((each) => comments.in(each))) {
      out.scaffold(" ");
      out.copy(comment.file, comment);
      out.newLine();
    }
    out.copy(last.file, last);
    this.from = last;
  }

  /** Starts a line for an item that no part wrote. */
  startLine(indent = this.options.indent): void {
    const { out } = this.emission;
    if (!this.isEmpty || !this.options.isIndented) {
      out.newLine();
      out.scaffold(this.wantsBlankLine && !this.isEmpty ? `\n${indent}` : indent);
    }
    this.from = undefined;
    this.isEmpty = this.wantsBlankLine = false;
    this.isRearranged = true;
  }

  /** The indentation that the item after a stretch gets. */
  indentOf(before: Written): string {
    return this.startsLine(before) ? indentAt(before.file, before.end) : this.options.indent;
  }

  /** Asks for a blank line before the next item, unless that is in its place. */
  separate(): void {
    this.wantsBlankLine = true;
  }

  /** Writes the comments of a stretch that has no item after it. */
  writeLooseComments(stretch: Written): void {
    const { out, comments } = this.emission;
    const { file } = stretch;
    const kept = comments.in(stretch);
    if (kept.length === 0) return;
    const span = { start: kept[0]!.start, end: kept.at(-1)!.end };
    this.wantsBlankLine = !this.follows(stretch) || startsWithBlankLine(file, stretch);
    this.startLine();
    out.copy(file, span);
    out.newLine();
    this.separate();
  }

  /** Writes what goes before the closing brace. `tails` holds what each part has there. */
  close(tails: Written[], indent: string): void {
    const { out, comments } = this.emission;
    const last = tails.at(-1)!;
    for (const tail of tails.slice(0, -1)) this.writeLooseComments(tail);
    if (this.follows(last)) return out.copy(last.file, last);
    if (this.isEmpty && comments.in(last).length === 0) return;
    this.writeLooseComments(last);
    out.newLine();
    out.scaffold(indent);
  }

  private follows(before: Written): boolean {
    if (this.from?.file !== before.file || this.from.end !== before.start) return false;
    return !this.isRearranged || Boolean(this.options.keepsSharedLines) || this.startsLine(before);
  }

  private startsLine({ file, start, end }: Written): boolean {
    return start === 0 || hasLineBreak(file, { start: start - 1, end });
  }

  /** Writes the comments of several stretches. One that several parts repeat is written once. */
  private writeComments(stretches: Written[]): void {
    const { out, comments } = this.emission;
    const seen = new Set<string>();
    for (const stretch of stretches) {
      const { file } = stretch;
      const unseen = comments.in(stretch).filter((comment) => !seen.has(textOf(file, comment)));
      for (const comment of unseen) {
        seen.add(textOf(file, comment));
        out.copy(file, comment);
        out.verbatim(file, at(file, spaceAt(file, comment.end)));
      }
    }
  }
}
