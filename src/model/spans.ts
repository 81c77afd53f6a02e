import type { FileText, Span } from "../diagnostics/diagnostic";
import { lowerBound } from "../diagnostics/lines";

const startOf = (span: Span): number => span.start;

/** The items that start inside `span`, from a list in source order. */
export function within<T extends Span>(items: readonly T[], { start, end }: Span): T[] {
  return items.slice(lowerBound(items, start, startOf), lowerBound(items, end, startOf));
}

export function textOf(file: FileText, { start, end }: Span): string {
  return file.text.slice(start, end);
}

export function byStart(a: Span, b: Span): number {
  return a.start - b.start;
}
