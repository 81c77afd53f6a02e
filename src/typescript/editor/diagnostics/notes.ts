// What the compiler's diagnostics and this language's have in common: a message, and where a file shows it.
import type { FileText, Place, Span } from "../../../diagnostics/diagnostic";
import { lineAndColumn, lineStarts } from "../../../diagnostics/lines";
import type { Origin } from "../../../emit/text/check/text";
import type { Context } from "../context";
import type { Document } from "../document";
import { fileNameOf } from "../places";

/** A message about a span of a file. */
export interface Note extends Span {
  fileName: string;
  /** The text that the span is in. It is undefined while that is the text which the compiler was shown. */
  file?: FileText;
  message: string;
}

export function noteAt({ file, start, end }: Place, message: string): Note {
  return { fileName: fileNameOf(file), file, start, end, message };
}

/**
 * Finds where a document shows a place. A template's output cannot be opened, so its places are shown at the type's
 * name in the home.
 */
export function shownIn(
  { documents }: Context,
  document: Document,
  { file, start, end }: Place | Origin,
): { span: Span; note: string } | undefined {
  const { group } = document;
  const member = group.files.find((each) => each.path === file.path);
  const output = documents.files.output(file.path);
  if (!output) return file.path === document.path ? { span: { start, end }, note: "" } : undefined;
  if (group.home?.path !== document.path) return undefined;
  const holder = member?.parts.find((part) => part.start <= start && start <= part.end);
  const parts = group.home.parts.filter((part) => part.tags.has("partial"));
  const starts = lineStarts(file.text);
  const { line } = lineAndColumn(starts, start);
  const code = file.text.slice(starts[line - 1], starts[line]).trim();
  const span = (parts.find(({ name }) => name === holder?.name) ?? parts[0])?.nameSpan ?? { start: 0, end: 0 };
  return { span, note: `\nIn line ${line}: ${code}\n${output.output!.origin}` };
}
