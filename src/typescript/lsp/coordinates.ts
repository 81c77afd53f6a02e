// Between the protocol's lines and columns and the offsets that the shared rules work with.
import type * as ts from "typescript";
import * as lsp from "vscode-languageserver-protocol";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { distinct, type FilePosition } from "../editor/places";
import { fileNameAt } from "./uris";

/** Converts the positions in one set of texts: those that are written, or those that the compiler is shown. */
export class Coordinates {
  constructor(private readonly find: (fileName: string) => TextDocument | undefined) {}

  documentOf(fileName: string): TextDocument {
    const document = this.find(fileName);
    if (!document) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, `${fileName} cannot be read.`);
    return document;
  }

  placeOf({ textDocument, position }: lsp.TextDocumentPositionParams): FilePosition {
    const fileName = fileNameAt(textDocument.uri);
    return { fileName, position: this.documentOf(fileName).offsetAt(position) };
  }

  paramsAt({ fileName, position }: FilePosition): lsp.TextDocumentPositionParams {
    const document = this.documentOf(fileName);
    return { textDocument: { uri: document.uri }, position: document.positionAt(position) };
  }

  textSpanOf(fileName: string, range: lsp.Range): ts.TextSpan {
    const document = this.documentOf(fileName);
    const start = document.offsetAt(range.start);
    return { start, length: document.offsetAt(range.end) - start };
  }

  rangeOf(fileName: string, { start, length }: ts.TextSpan): lsp.Range {
    const document = this.documentOf(fileName);
    return { start: document.positionAt(start), end: document.positionAt(start + length) };
  }

  /** Converts a location. `context` is the whole declaration that the location is the name of. */
  documentSpanOf({ uri, range }: lsp.Location, context?: lsp.Range): ts.DocumentSpan {
    const fileName = fileNameAt(uri);
    return {
      fileName,
      textSpan: this.textSpanOf(fileName, range),
      contextSpan: context && this.textSpanOf(fileName, context),
    };
  }

  locationOf({ fileName, textSpan }: ts.DocumentSpan): lsp.Location {
    return { uri: this.documentOf(fileName).uri, range: this.rangeOf(fileName, textSpan) };
  }

  textChangesOf(fileName: string, edits: lsp.TextEdit[]): ts.TextChange[] {
    return edits.map(({ range, newText }) => ({ span: this.textSpanOf(fileName, range), newText }));
  }

  textEditsOf(fileName: string, changes: readonly ts.TextChange[]): lsp.TextEdit[] {
    return changes.map(({ span, newText }) => ({ range: this.rangeOf(fileName, span), newText }));
  }

  /** The edits of text. What is done to whole files is left to `fileOperationsOf`. */
  changesOf({ changes = {}, documentChanges = [] }: lsp.WorkspaceEdit): ts.FileTextChanges[] {
    const versioned = documentChanges.filter((each) => "edits" in each);
    const byUri = [
      ...Object.entries(changes),
      ...versioned.map(({ textDocument, edits }) => [textDocument.uri, edits] as const),
    ];
    return byUri.map(([uri, edits]) => {
      const fileName = fileNameAt(uri);
      return { fileName, textChanges: this.textChangesOf(fileName, edits as lsp.TextEdit[]) };
    });
  }

  /** Converts edits for the editor. It names no versions, since those of the server behind are not the editor's. */
  editOf(changes: readonly ts.FileTextChanges[], operations: FileOperation[] = []): lsp.WorkspaceEdit {
    const byUri = distinct(changes, ({ fileName }) => fileName).map(({ fileName }) => {
      const all = changes.flatMap((each) => (each.fileName === fileName ? each.textChanges : []));
      return [this.documentOf(fileName).uri, this.textEditsOf(fileName, all)] as const;
    });
    if (operations.length === 0) return { changes: Object.fromEntries(byUri) };
    const edits = byUri.map(([uri, edits]) => ({ textDocument: { uri, version: null }, edits }));
    return { documentChanges: [...edits, ...operations] };
  }
}

type FileOperation = lsp.CreateFile | lsp.RenameFile | lsp.DeleteFile;

export function fileOperationsOf({ documentChanges = [] }: lsp.WorkspaceEdit): FileOperation[] {
  return documentChanges.filter((each) => "kind" in each);
}
