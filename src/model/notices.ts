import type { Span } from "../diagnostics/diagnostic";
import { spanAt, textOf } from "./spans";
import type { FileSummary } from "./summary";

const NOTICE = /^\/[*/]!|@license|@preserve|@copyright|\bcopyright\b|SPDX-License-Identifier|@jsx/i;

/** Licences and pragmas between the top-level statements. They have to survive whatever becomes of those. */
export function noticesOf(file: FileSummary): Span[] {
  return file.comments.filter(
    (comment) => !spanAt(file.top.statements, comment.start) && NOTICE.test(textOf(file, comment)),
  );
}
