// Hiding a keyword moves a few tokens. This puts the tree and the errors back on the text as it was written.
import type { types as t } from "@babel/core";
import { lineAndColumn, lineStarts, lowerBound } from "../diagnostics/lines";
import type { Babel, ParseError } from "./babel";
import { keywordBefore, writtenPosition, type Candidate } from "./keywords";
import { commentAt, type Marker } from "./markers";
import { forEachChild } from "./nodes";

/** Moves each signature that made room for `{}` back to where it was written, and takes separators off fields. */
export function restorePositions(babel: Babel, ast: t.File, markers: Map<t.Node, Marker>, text: string): void {
  const comments = ast.comments ?? [];
  const positionAt = locator(text);
  const move = (node: t.Node | t.Comment, start: number, end: number): void => {
    Object.assign(node, { start, end, loc: { ...node.loc, start: positionAt(start), end: positionAt(end) } });
    if ("range" in node && node.range) node.range = [start, end];
  };

  for (const [member, { keyword }] of markers) {
    if (keyword?.separates) {
      const field = nodeEndingAt(babel, ast.program, keyword.start + 1);
      if (field) move(field, field.start!, endOfTokenBefore(text, comments, keyword.start));
    }
    if (!keyword?.signatureEnd) continue;
    const written = (index: number): number => writtenPosition(keyword, index);
    const restore = (node: t.Node | t.Comment): void => move(node, written(node.start!), written(node.end!));
    const restoreTree = (node: t.Node): void => {
      restore(node);
      forEachChild(babel, node, restoreTree);
    };
    restoreTree(member);
    const firstFrom = (index: number): number => lowerBound(comments, index, (comment) => comment.start!);
    comments.slice(firstFrom(keyword.start), firstFrom(keyword.signatureEnd)).forEach(restore);
  }
}

export function restoreError(error: ParseError, keywords: Candidate[], text: string): void {
  if (error.pos === undefined) return;
  const keyword = keywordBefore(keywords, error.pos);
  const pos = keyword ? writtenPosition(keyword, error.pos) : error.pos;
  if (pos === error.pos) return;
  const loc = locator(text)(pos);
  const message = error.message.replace(/\(\d+:\d+\)$/, `(${loc.line}:${loc.column})`);
  // Some versions of the parser define these as getters.
  Object.defineProperties(error, Object.getOwnPropertyDescriptors({ pos, loc, message }));
}

function locator(text: string): (index: number) => t.SourceLocation["start"] {
  let starts: number[] | undefined;
  return (index) => ({ ...lineAndColumn((starts ??= lineStarts(text)), index), index });
}

function nodeEndingAt(babel: Babel, node: t.Node, end: number): t.Node | undefined {
  let found = node.end === end ? node : undefined;
  forEachChild(babel, node, (child) => {
    if (child.start! < end && end <= child.end!) found ??= nodeEndingAt(babel, child, end);
  });
  return found;
}

export function endOfTokenBefore(text: string, comments: t.Comment[], position: number): number {
  for (;;) {
    const end = text.slice(0, position).trimEnd().length;
    const comment = commentAt(comments, end - 1);
    if (!comment) return end;
    position = comment.start!;
  }
}
