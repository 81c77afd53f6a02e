// The comments by which a file asks to be left out of coverage reports.
import type { Span } from "../diagnostics/diagnostic";
import { perFile } from "../model/per-file";
import { textOf } from "../model/spans";

/** Matches the text of such a comment after its `//` or `/*`. */
export const IGNORE_FILE = /^\s*(?:istanbul|[cv]8|node:coverage)\s+ignore\s+file\b/;

export const coverageHintsOf = perFile((file): Span[] => {
  if (!file.text.includes("ignore")) return [];
  return file.comments.filter((comment) => IGNORE_FILE.test(textOf(file, comment).slice(2)));
});
