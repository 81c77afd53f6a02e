import type * as ts from "typescript";
import type { Revision } from "../revision";
import { withoutKeywords } from "../own-text";
import { overlap, fromTextSpan } from "../places";

/** The words after which the compiler's parser takes no modifier. */
const ENDS_MODIFIERS = /(?:\b(?:default(?:\s+abstract)?|const|get|set)|\*)[ \t]*$/;

/**
 * Makes the text to format. The formatter would not indent a line that starts with a comment, so it is shown a modifier
 * wherever it can be.
 */
export function textToFormat({ own, keywords }: Revision): string {
  const asModifiers = keywords.filter(({ start }) => !ENDS_MODIFIERS.test(own.slice(Math.max(0, start - 30), start)));
  return withoutKeywords(own, asModifiers, "private");
}

/** Leaves out any edit that would join a keyword to the word beside it, or part it from what it marks. */
export function keepingKeywords({ keywords, written }: Revision, edits: ts.TextChange[]): ts.TextChange[] {
  return edits.filter(({ span, newText }) => {
    const edited = fromTextSpan(span);
    const leavesNoGap = newText === "" && /\w/.test(written[edited.start - 1] ?? "");
    return !keywords.some(
      (keyword) =>
        overlap(edited, keyword) ||
        (edited.start === keyword.end && !/^[ \t]+$/.test(newText)) ||
        (edited.end === keyword.start && leavesNoGap),
    );
  });
}
