import { contains, type Span } from "../diagnostics/diagnostic";
import { lowerBound } from "../diagnostics/lines";
import { textOf } from "./spans";
import type { FileSummary } from "./summary";

const NOTICE = /^\/[*/]!|@license|@preserve|@copyright|\bcopyright\b|SPDX-License-Identifier|@jsx/i;

/** Licences and pragmas between the top-level statements. They have to survive whatever becomes of those. */
export function noticesOf(file: FileSummary): Span[] {
  const { statements } = file.top;
  return file.comments.filter((comment) => {
    const next = statements[lowerBound(statements, comment.start + 1, ({ end }) => end)];
    return !(next && contains(next, comment.start)) && NOTICE.test(textOf(file, comment));
  });
}
