import type * as ts from "typescript";
import type { Documents } from "./documents";
import type { Mapping } from "./mapping";
import type { Splice } from "./splice";
import { nodesAround, type TypeScript } from "./typescript";

/** What every feature works with. */
export interface Context {
  typescript: TypeScript;
  documents: Documents;
  mapping: Mapping;
  /** The server's own service, which is shown homes and facades. It knows the members of every type. */
  merged: ts.LanguageService;
  /** A service over each file's own text. It knows what each file has in scope, imports and exports. */
  own: ts.LanguageService;
  /** Only while completions are listed. `documents` and `mapping` then lag behind in one method. */
  splice(): Splice | undefined;
}

export type Features = Partial<ts.LanguageService>;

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

/** Asks about a position in the merged text, or in the file's own if that is the only one to have it. */
export function ask<Answer>(
  context: Context,
  fileName: string,
  position: number,
  question: (service: ts.LanguageService, fileName: string, position: number) => Answer,
  toWritten: (answer: NonNullable<Answer>, shownName: string) => Answer,
): Answer {
  const shown = context.mapping.toShown(fileName, position);
  if (!shown || isInModuleStatement(context, fileName, position)) return question(context.own, fileName, position);
  const answer = question(context.merged, shown.fileName, shown.position);
  return answer ? toWritten(answer, shown.fileName) : answer;
}
