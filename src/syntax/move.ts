import type { types as t } from "@babel/core";
import type { Babel } from "./babel";
import { forEachChild } from "./nodes";

/** Where a text starts, once it is appended to other text. */
export interface TextStart {
  index: number;
  line: number;
}

/**
 * Gives a tree the positions that it would have if its text began at `origin`. The parser's own `startIndex` is missing
 * before Babel 7.26.0, and wrong before 7.26.2.
 */
export function moveTree(babel: Babel, ast: t.File, { index, line }: TextStart): void {
  // Nodes share positions, and sometimes whole locations. One that has moved no longer agrees with its node.
  function movePosition(position: t.SourceLocation["start"], before: number): void {
    if (position.index !== before) return;
    position.index += index;
    position.line += line - 1;
  }
  function move(node: t.Node | t.Comment): void {
    movePosition(node.loc!.start, node.start!);
    movePosition(node.loc!.end, node.end!);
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
