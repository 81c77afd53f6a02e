// The public entry point, `babel-plugin-partial-classes/inspect`: what an editor's lenses and views are made from.
import { classicSyntax, type TypeScript } from "../editor/classic-syntax";
import { findTypeScript } from "../lsp/find-typescript";
import { nativeSyntax } from "../lsp/native-syntax";
import type { Inspector } from "./api";
import { declarationsIn } from "./declarations";
import { implement } from "./implement";
import { AskedDocuments } from "./asked-documents";
import { mergedText, outputsOf, outputText } from "./views";

export type * from "./api";

export interface InspectorOptions {
  /** The folder that messages name files from. */
  cwd: string;
  /**
   * The module of TypeScript 5.9 or 6, to read half-typed text with. Without it, the project's TypeScript 7 is used.
   */
  typescript?: object;
}

export async function createInspector({ cwd, typescript }: InspectorOptions): Promise<Inspector> {
  const syntax = typescript ? classicSyntax(typescript as TypeScript) : await nativeSyntax(findTypeScript([cwd]));
  const asked = new AskedDocuments(syntax, cwd);
  return {
    declarationsIn: (question) => declarationsIn(asked.open(question), question),
    implement: (question) => implement(asked, question),
    mergedText: (question) => mergedText(asked.open(question), question),
    outputsOf: (question) => outputsOf(asked.open(question), question),
    outputText: (question) => outputText(asked.open(question), question),
  };
}
