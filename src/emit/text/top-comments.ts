// The comments that TypeScript heeds only at the top of a file.
import type { Span } from "../../diagnostics/diagnostic";
import { textOf, within } from "../../model/spans";
import type { FileSummary } from "../../model/summary";
import { rebase } from "../../plan/locations";
import { skipTrivia } from "../../syntax/signature";
import { at } from "./mapped-text";
import type { Patch, Writer } from "./writer";

export const CHECKING = /^\/\/\/?\s*@ts-(no)?check\b/i;
export const REFERENCE = /^\/\/\/\s*<(?:reference|amd-)/;
const REFERENCED_PATH = /(?<=\spath\s*=\s*["'])[^"']+/;

/** The comments before a file's first token. */
export function topComments(file: FileSummary): Span[] {
  return within(file.comments, { start: 0, end: skipTrivia(file.text, file.shebang?.end ?? 0) });
}

/** Keeps the path of a `/// <reference path="…" />` leading to the same file from the home. */
export function referencePatches(file: FileSummary, comment: Span, home: FileSummary, out: Writer): Patch[] {
  const text = textOf(file, comment);
  const path = REFERENCE.test(text) && file !== home ? REFERENCED_PATH.exec(text) : null;
  if (!path) return [];
  const span = { start: comment.start + path.index, end: comment.start + path.index + path[0].length };
  return [{ ...span, write: () => out.name(rebase(path[0], file, home), at(file, span)) }];
}
