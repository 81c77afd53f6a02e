// Makes JavaScript of TypeScript with the compiler that newer versions of Node have built in, so that code behaves alike
// on all of them.

interface RemovalOptions {
  /** Whether an import stays though only types are taken from it, as it does in Node. */
  keepsImports: boolean;
  /** Makes the error to throw for code that does not compile. The line counts from 1, and the column from 0. */
  errorAt(line: number, column: number, cause: Error): Error;
}

/** Returns the JavaScript, and its source map as JSON. */
export function removeTypes(file: string, text: string, options: RemovalOptions): { code: string; map: string } {
  const { transformSync } = require("@swc/wasm-typescript") as typeof import("@swc/wasm-typescript");
  const transform = { verbatimModuleSyntax: options.keepsImports, nativeClassProperties: true, noEmptyExport: true };
  try {
    const { code, map } = transformSync(text, { mode: "transform", filename: file, sourceMap: true, transform });
    return { code, map: map! };
  } catch (error) {
    const { startLine = 1, startColumn = 0 } = error as { startLine?: number; startColumn?: number };
    throw options.errorAt(startLine, startColumn, error as Error);
  }
}
