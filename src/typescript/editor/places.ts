// Positions and spans, in TypeScript's shape and in this package's.
import type * as ts from "typescript";
import type { Span } from "../../diagnostics/diagnostic";

export interface FilePosition {
  fileName: string;
  position: number;
}

export const fromTextSpan = ({ start, length }: ts.TextSpan): Span => ({ start, end: start + length });
export const toTextSpan = ({ start, end }: Span): ts.TextSpan => ({ start, length: end - start });
export const overlap = (a: Span, b: Span): boolean => a.start < b.end && b.start < a.end;

/** TypeScript writes every path with forward slashes. */
export const fileNameOf = ({ path }: { path: string }): string => path.replaceAll("\\", "/");

/** The first item of each key. */
export function distinct<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => !seen.has(keyOf(item)) && seen.add(keyOf(item)));
}

export const placeKey = ({ fileName, textSpan }: ts.DocumentSpan): string => `${fileName}@${textSpan.start}`;
