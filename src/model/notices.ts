import type { Span } from "../diagnostics/diagnostic";
import { perFile } from "./per-file";
import { spanAt, textOf } from "./spans";

const NOTICE = /^\/[*/]!|@license|@preserve|@copyright|\bcopyright\b|SPDX-License-Identifier|@jsx/i;

/** Licences and pragmas between the top-level statements. They have to survive whatever becomes of those. */
export const noticesOf = perFile((file): Span[] => {
  return file.comments.filter(
    (comment) => !spanAt(file.top.statements, comment.start) && NOTICE.test(textOf(file, comment)),
  );
});
