// The parser of TypeScript 5 and 6, which run in this process.
import type * as ts from "typescript";
import { fileNameOf } from "./places";
import type { Syntax } from "./syntax";

/** The host's own compiler, which is never one that this package loads. */
export type TypeScript = typeof ts;

export function classicSyntax(typescript: TypeScript): Syntax {
  return {
    ...typescript,
    parse: (path, text) =>
      typescript.createSourceFile(fileNameOf({ path }), text, typescript.ScriptTarget.Latest, true),
    errorsOf(tree) {
      // Without this internal, Babel's errors alone say where a text is broken.
      const { parseDiagnostics = [] } = tree as { parseDiagnostics?: ts.DiagnosticWithLocation[] };
      return parseDiagnostics.map(({ start, length, code, messageText }) => ({
        start,
        end: start + length,
        code,
        message: typescript.flattenDiagnosticMessageText(messageText, "\n"),
      }));
    },
  };
}
