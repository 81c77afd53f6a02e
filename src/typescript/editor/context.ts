import type * as ts from "typescript";
import type { Documents } from "./documents";
import type { Mapping } from "./mapping";
import type { FilePosition } from "./places";
import type { Splice } from "./splice";
import { nodesAround, type Syntax } from "./syntax";

/** What every rule of the editor works with, in either server. */
export interface Context {
  syntax: Syntax;
  documents: Documents;
  mapping: Mapping;
  /**
   * Returns the splice. There is one only while completions are listed, and `documents` and `mapping` then lag behind
   * in one method.
   */
  splice(): Splice | undefined;
}

/**
 * Whether a position is in an import or an export list. Merging rewrites these statements, so what is asked about one
 * is asked of the file's own text.
 */
export function isInModuleStatement({ syntax, documents }: Context, fileName: string, position: number): boolean {
  const tree = documents.get(fileName) && documents.revisionOf(fileName)?.tree;
  if (!tree) return false;
  const isModuleStatement = (node: ts.Node): boolean =>
    syntax.isImportDeclaration(node) || syntax.isImportEqualsDeclaration(node) || syntax.isExportDeclaration(node);
  return [position, position - 1].some((at) =>
    nodesAround(tree, at).some((node) => isModuleStatement(node) && node.getStart() <= position),
  );
}

/** Finds where to ask about a position in the merged text. Returns undefined if only the file's own text can answer. */
export function placeToAsk(context: Context, fileName: string, position: number): FilePosition | undefined {
  return isInModuleStatement(context, fileName, position) ? undefined : context.mapping.toShown(fileName, position);
}
