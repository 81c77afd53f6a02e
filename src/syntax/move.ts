import type { types as t } from "@babel/core";
import type { Babel } from "./babel";
import { forEachChild } from "./nodes";
import type { Origin } from "./parse";

/** Gives a tree the positions that it would have if its text began at `origin`. It costs less than parsing again. */
export function moveTree(babel: Babel, ast: t.File, { index, line }: Origin): void {
  const moved = (position: t.SourceLocation["start"]): t.SourceLocation["start"] => ({
    line: position.line + line - 1,
    column: position.column,
    index: position.index + index,
  });
  // Nodes share locations, so each gets a new one.
  function move(node: t.Node | t.Comment): void {
    const { start, end, filename, identifierName } = node.loc!;
    node.loc = { start: moved(start), end: moved(end), filename, identifierName };
    node.start! += index;
    node.end! += index;
  }
  const seen = new Set<t.Node>();
  function visit(node: t.Node): void {
    // A few shorthands use one node in two places.
    if (node.type === "Identifier" && seen.size === seen.add(node).size) return;
    move(node);
    forEachChild(babel, node, visit);
  }

  visit(ast);
  ast.comments?.forEach(move);
}
