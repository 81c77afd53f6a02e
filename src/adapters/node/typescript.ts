// TypeScript on a Node that has none built in. It is compiled by what newer versions use, and so behaves alike.
import type { SourceMap } from "../../merger/api";
import type { Output } from "../../merger/output";
import { withInlineMap, writtenAt } from "../source-maps";

const AS_NODE_DOES = { verbatimModuleSyntax: true, nativeClassProperties: true, noEmptyExport: true };

/** Whether this is a TypeScript file that Node itself cannot run. */
export function needsCompiler(file: string): boolean {
  return !(process.features as { typescript?: unknown }).typescript && /\.[cm]?ts$/.test(file);
}

/** Compiles a file's output, or its own text if it has no part. The result has a source map. */
export function removeTypes(file: string, written: string, output: Output | undefined): string {
  const { transformSync } = require("@swc/wasm-typescript") as typeof import("@swc/wasm-typescript");
  let compiled;
  try {
    const options = { mode: "transform", filename: file, sourceMap: true, transform: AS_NODE_DOES } as const;
    compiled = transformSync(output?.code ?? written, options);
  } catch (error) {
    const { message, startLine = 1, startColumn = 0 } = error as Error & { startLine?: number; startColumn?: number };
    const at = (output && writtenAt(output, startLine, startColumn)) ?? { file, line: startLine, column: startColumn };
    throw new SyntaxError(`${at.file}:${at.line}:${at.column + 1}: ${message}`, { cause: error });
  }
  const map = JSON.parse(compiled.map!) as SourceMap;
  return withInlineMap(compiled.code, output ? output.mapThrough(map) : map);
}
