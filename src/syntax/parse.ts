import type { ParserOptions, types as t } from "@babel/core";
import { lineAndColumn, lineStarts } from "../diagnostics/lines";
import type { Babel, ParsedFile, ParseError } from "./babel";
import { hasPlugin } from "./dialect";
import { findCandidates, hideCandidates, SIGNATURE_SHIFT, type Candidate } from "./keywords";
import { commentAt, findMarkers, type Marker } from "./markers";
import { forEachChild } from "./nodes";

export interface ParsedSource {
  ast: ParsedFile;
  /** Keyed by the class, interface, enum or member that is marked. */
  markers: Map<t.Node, Marker>;
  /** Errors that a part may have on its own, and that the other parts may cure. */
  deferredErrors: ParseError[];
}

/** Where the text starts, when it is parsed as if appended to other text. */
export interface Origin {
  index: number;
  line: number;
}

const CURABLE_ERRORS = new Set([
  "InvalidPrivateFieldResolution",
  "SuperNotAllowed",
  "OverrideNotInSubClass",
  "NonAbstractClassHasAbstractMethod",
  "VarRedeclaration",
  "DuplicateExport",
  "DuplicateDefaultExport",
  "DuplicateConstructor",
]);

/** False means certainly not; true means that only parsing can tell. */
export function mayHaveMarker(text: string): boolean {
  return text.includes("@partial") || findCandidates(text, false).some((candidate) => candidate.likely);
}

/** Parses both spellings. Positions in the tree are those of `text`. Throws the parser's own error. */
export function parseSource(babel: Babel, text: string, options: ParserOptions, origin?: Origin): ParsedSource {
  const offset = origin?.index ?? 0;
  const start = origin && { startIndex: origin.index, startLine: origin.line, startColumn: 0 };
  const candidates = findCandidates(text, !hasPlugin(options, "typescript"));
  const hidden = new Set(candidates.filter((candidate) => candidate.likely));
  const demanded = new Set<Candidate>();

  // Each round hides one more word, or shows at least one again; no word changes sides more than twice.
  for (;;) {
    const keywords = candidates.filter((candidate) => hidden.has(candidate));
    const standardText = hideCandidates(text, keywords);
    const { ast, error } = tryParse(babel, standardText, { ...options, ...start, errorRecovery: true });
    if (!ast || error) {
      if (!reconsider(candidates, hidden, demanded, (error!.pos ?? NaN) - offset)) throw error;
      continue;
    }

    const markers = findMarkers(babel, ast, standardText, offset, keywords);
    const confirmed = new Set(Array.from(markers.values(), (marker) => marker.keyword));
    const mistaken = keywords.filter((word) => !confirmed.has(word) && !restoreInComment(ast, text, offset, word));
    if (mistaken.length === 0) {
      restoreSignatures(babel, ast, markers, text, origin);
      const deferredErrors = ast.errors?.splice(0) ?? [];
      return { ast, markers, deferredErrors };
    }
    for (const word of mistaken) {
      hidden.delete(word);
      demanded.add(word);
    }
  }
}

function tryParse(babel: Babel, text: string, options: ParserOptions): { ast?: ParsedFile; error?: ParseError } {
  try {
    const ast = babel.parse(text, options);
    return { ast, error: ast.errors?.find((error) => !CURABLE_ERRORS.has(error.reasonCode ?? "")) };
  } catch (error) {
    return { error: error as ParseError };
  }
}

/** Changes its mind about the last candidate before an error, unless that is settled. */
function reconsider(
  candidates: Candidate[],
  hidden: Set<Candidate>,
  settled: Set<Candidate>,
  errorAt: number,
): boolean {
  const word = candidates.findLast((candidate) => candidate.start <= errorAt);
  if (word && !hidden.has(word) && !settled.has(word) && errorAt <= word.next) {
    hidden.add(word);
    settled.add(word);
    return true;
  }
  const suspect = candidates.findLast((candidate) => candidate.start <= errorAt && hidden.has(candidate));
  return suspect !== undefined && !settled.has(suspect) && hidden.delete(suspect);
}

/** Prose often says "partial class". Mending the comment saves parsing again. */
function restoreInComment(ast: t.File, text: string, offset: number, word: Candidate): boolean {
  const comment = commentAt(ast.comments ?? [], word.start + offset);
  if (!comment || (word.signatureEnd ?? word.end) + offset > comment.end!) return false;
  const start = comment.start! - offset + "//".length;
  comment.value = text.slice(start, start + comment.value.length);
  return true;
}

/** Moves each signature that made room for `{}` back to where it was written. */
function restoreSignatures(
  babel: Babel,
  ast: t.File,
  markers: Map<t.Node, Marker>,
  text: string,
  origin?: Origin,
): void {
  const { index: offset, line: firstLine } = origin ?? { index: 0, line: 1 };
  let starts: number[] | undefined;
  const positionAt = (index: number): t.SourceLocation["start"] => {
    const { line, column } = lineAndColumn((starts ??= lineStarts(text)), index - offset);
    return { line: line + firstLine - 1, column, index };
  };

  for (const [method, { keyword }] of markers) {
    if (!keyword?.signatureEnd) continue;
    const from = keyword.start + offset;
    const to = keyword.signatureEnd + offset;
    const moved = (index: number): number => (index > from ? Math.min(index + SIGNATURE_SHIFT, to) : index);
    const restore = (node: t.Node | t.Comment): void => {
      node.start = moved(node.start!);
      node.end = moved(node.end!);
      node.loc = { ...node.loc!, start: positionAt(node.start), end: positionAt(node.end) };
      if ("range" in node && node.range) node.range = [node.start, node.end];
    };
    const restoreTree = (node: t.Node): void => {
      restore(node);
      forEachChild(babel, node, restoreTree);
    };
    restoreTree(method);
    for (const comment of ast.comments ?? []) if (from < comment.start! && comment.start! < to) restore(comment);
  }
}
