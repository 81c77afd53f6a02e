// A TypeScript file's output as JavaScript, for a host that has no compiler.
import { removeTypes } from "../syntax/remove-types";
import type { Merged, SourceMap } from "./api";
import type { Dependencies } from "./dependencies";
import type { Output } from "./output";
import { writtenAt } from "./written-at";

/** Compiles a file's output, or its own text if it has no part. The map and any error lead to what was written. */
export function asJavaScript({ file, code }: Dependencies, output: Output | undefined): Pick<Merged, "code" | "map"> {
  const compiled = removeTypes(file, output?.code ?? code, {
    keepsImports: true,
    errorAt(line, column, cause) {
      const at = (output && writtenAt(output, line, column)) ?? { file, line, column };
      return new SyntaxError(`${at.file}:${at.line}:${at.column + 1}: ${cause.message}`, { cause });
    },
  });
  const map = JSON.parse(compiled.map) as SourceMap;
  return { code: compiled.code, map: output ? output.mapThrough(map) : map };
}
