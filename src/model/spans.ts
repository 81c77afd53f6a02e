import { contains, type FileText, type Span } from "../diagnostics/diagnostic";
import { lowerBound } from "../diagnostics/lines";
import { skipTrivia } from "../syntax/signature";
import type { Access, FileSummary } from "./summary";

export const startOf = (span: Span): number => span.start;

/** The items that start inside `span`, from a list in source order. */
export function within<T extends Span>(items: readonly T[], { start, end }: Span): T[] {
  return items.slice(lowerBound(items, start, startOf), lowerBound(items, end, startOf));
}

/** The item that holds a position, from a list in source order whose items do not overlap. */
export function spanAt<T extends Span>(items: readonly T[], position: number): T | undefined {
  const item = items[lowerBound(items, position + 1, ({ end }) => end)];
  return item && item.start <= position ? item : undefined;
}

export function textOf(file: FileText, { start, end }: Span): string {
  return file.text.slice(start, end);
}

/** The text with a space for each comment, for judging what it means. */
export function codeOf(file: FileText & { comments: readonly Span[] }, span: Span): string {
  const edges = [span.start, ...within(file.comments, span).flatMap(({ start, end }) => [start, end]), span.end];
  return edges.flatMap((start, index) => (index % 2 === 0 ? file.text.slice(start, edges[index + 1]) : [])).join(" ");
}

/**
 * Whether a span declares a name. That is known for the name of one of the file's classes, and for any name in a tagged
 * member.
 */
export function declaresWithin(file: FileSummary, span: Span, name: string): boolean {
  return within(file.references, span).some((each) => each.name === name && each.role === "declaration");
}

/** Whether an access is the target of a plain `=`, which sets it without reading it. */
export function isOnlySet(file: FileText, { isWritten, end }: Access): boolean {
  return Boolean(isWritten) && file.text[skipTrivia(file.text, end)] === "=";
}

/** The position at which the last token before a position ends. */
export function endOfTokenBefore(file: FileSummary, position: number): number {
  let end = position;
  while (end > 0 && /\s/.test(file.text[end - 1]!)) end--;
  const comment = spanAt(file.comments, end - 1);
  return comment ? endOfTokenBefore(file, comment.start) : end;
}

export function byStart(a: Span, b: Span): number {
  return a.start - b.start;
}

/** Sorts by position, with a span before those inside it. */
export function outerFirst(a: Span, b: Span): number {
  return byStart(a, b) || b.end - a.end;
}

/** Lists the names that a stretch of code takes from outside itself. */
export function outerNamesIn(file: FileSummary, span: Span): string[] {
  return within(file.references, span).flatMap(({ name, binding }) =>
    binding && contains(span, binding.span.start) ? [] : name,
  );
}
