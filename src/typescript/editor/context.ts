import type * as ts from "typescript";
import type { Documents } from "./documents";
import type { Mapping } from "./mapping";
import { nodesAround, type TypeScript } from "./syntax";

/** What every rule of the editor works with, in either server. */
export interface Context {
  typescript: TypeScript;
  documents: Documents;
  mapping: Mapping;
}

/** Merging rewrites these statements, so what is asked about one is asked of the file's own text. */
export function isInModuleStatement({ typescript, documents }: Context, fileName: string, position: number): boolean {
  const tree = documents.get(fileName) && documents.draftOf(fileName)?.tree;
  if (!tree) return false;
  const isModuleStatement = (node: ts.Node): boolean =>
    typescript.isImportDeclaration(node) ||
    typescript.isImportEqualsDeclaration(node) ||
    typescript.isExportDeclaration(node);
  return [position, position - 1].some((at) =>
    nodesAround(tree, at).some((node) => isModuleStatement(node) && node.getStart() <= position),
  );
}
