// What the lines of a part look like: their indentation, and where they are blank.
import type { Span } from "../../../diagnostics/diagnostic";
import { indentAt } from "../../../diagnostics/lines";
import { textOf } from "../../../model/spans";
import type { FileSummary } from "../../../model/summary";
import { spaceAt, withBlanks } from "../tokens";
import type { Patch, Writer } from "../writer";

/** The indentation of the lines inside a pair of braces, or one level more than the brace's own line if it has none. */
export function indentInside(file: FileSummary, braces: Span): string {
  const outer = indentAt(file, braces.start);
  const inner = /\n([ \t]*)[^\s}]/.exec(textOf(file, braces))?.[1] ?? "";
  return inner.length > outer.length ? inner : outer + (outer.includes("\t") ? "\t" : "  ");
}

export function hasLineBreak({ text }: FileSummary, { start, end }: Span): boolean {
  return text.slice(start, end).includes("\n");
}

/** Whether a blank line comes first in the space before an item. */
export function startsWithBlankLine(file: FileSummary, { start }: Span): boolean {
  return /\n[^]*\n/.test(file.text.slice(Math.max(start - 1, 0), spaceAt(file, start).end));
}

/** What to take out to remove a span: its whole line if it is alone there, and otherwise the blanks after it. */
export function withItsLine(file: FileSummary, span: Span): Span {
  const { text } = file;
  let { start } = span;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  const { end } = withBlanks(file, span);
  const lineBreak = /^\r?\n/.exec(text.slice(end, end + 2))?.[0];
  if (!lineBreak) return { start: span.start, end };
  return start === 0 || text[start - 1] === "\n" ? { start, end: end + lineBreak.length } : { start, end };
}

/** Indents the lines of a span further. It leaves alone a span in which a line break may be part of a value. */
export function indenting(file: FileSummary, span: Span, indent: string, out: Writer): Patch[] {
  const text = textOf(file, span);
  if (/`|\\\r?\n/.test(text) || (file.hasJsx && text.includes("<"))) return [];
  return Array.from(text.matchAll(/\n(?!\r?\n)/g), ({ index }) => {
    const lineBreak = { start: span.start + index, end: span.start + index + 1 };
    const write = (): void => {
      out.verbatim(file, lineBreak);
      out.scaffold(indent);
    };
    return { ...lineBreak, write };
  });
}
