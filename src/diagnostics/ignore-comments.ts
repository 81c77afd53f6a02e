// Finds the comment that silences one warning:
//
//   // partial-classes-ignore decorators-dropped
//   /** @replace */
//   @Checked label: string;
//
// It stands on the line above one of the warning's places, or among the comments and decorators that lead up to it.
import type { Diagnostic, Place } from "./diagnostic";
import { lineAndColumn, lineStarts } from "./lines";

const KEYWORD = "partial-classes-ignore";
/** Templates and models have comments of their own: `##` in VTL, `#` in YAML and `<!--` in XML. */
export const IGNORE_COMMENT = new RegExp(
  String.raw`^\s*(?://|/?\*+|#+\*?|<!--)\s*${KEYWORD}\s+([\w-]+(?:[\s,]+\w[\w-]*)*)`,
);
/** A line that holds a comment, or a piece of one, and no code. */
const COMMENT_LINE = /^\s*(?:\/\/|##|(?!.*\*\/\s*\S)(?:\/\*|\*[\s/]))/;

export function isIgnored({ name, places }: Diagnostic): boolean {
  const namesIt = (line: string): boolean =>
    IGNORE_COMMENT.exec(line)?.[1]!
      .split(/[\s,]+/)
      .includes(name) ?? false;
  return places.some((at) => at.file.text.includes(KEYWORD) && linesLeadingTo(at).some(namesIt));
}

function linesLeadingTo({ file: { text }, start, declarationStart = start }: Place): string[] {
  const starts = lineStarts(text);
  const lines = starts.map((offset, index) => text.slice(offset, starts[index + 1]));
  const linesAbove = (offset: number): number => lineAndColumn(starts, offset).line - 1;
  let first = linesAbove(declarationStart) - 1;
  while (first > 0 && COMMENT_LINE.test(lines[first]!) && COMMENT_LINE.test(lines[first - 1]!)) first--;
  return lines.slice(Math.max(0, first), linesAbove(start));
}
