// A model's or a helper's file as JavaScript, with the way back to what was written.
import type { FileText, Place } from "../../diagnostics/diagnostic";
import { lineAndColumn, lineStarts } from "../../diagnostics/lines";
import { moduleFailed } from "../../diagnostics/template-catalogue";
import { Fault, causeOf } from "../fault";
import { placeAt } from "../inputs";

export interface Script {
  file: FileText;
  code: string;
  /** Turns an offset in `code` into a place in `file`. */
  placeAt(offset: number, length?: number): Place;
}

export function scriptOf(file: FileText): Script {
  if (!/\.[cm]?ts$/.test(file.path))
    return { file, code: file.text, placeAt: (offset, length) => placeAt(file, offset, length) };

  const { code, map } = removeTypes(file);
  return {
    file,
    code,
    placeAt(offset, length) {
      const { TraceMap, originalPositionFor } =
        require("@jridgewell/trace-mapping") as typeof import("@jridgewell/trace-mapping");
      const { line, column } = originalPositionFor(new TraceMap(map!), lineAndColumn(lineStarts(code), offset));
      return placeAt(file, offsetOf(file.text, line ?? 1, column ?? 0), length);
    },
  };
}

/** Turns a position into an offset. Lines count from 1 and columns from 0. */
export function offsetOf(text: string, line: number, column: number): number {
  return (lineStarts(text)[line - 1] ?? 0) + column;
}

/**
 * Removes types with the compiler that newer versions of Node have built in, so that a model behaves alike on all of
 * them.
 */
function removeTypes(file: FileText): { code: string; map?: string } {
  const { transformSync } = require("@swc/wasm-typescript") as typeof import("@swc/wasm-typescript");
  try {
    const transform = { noEmptyExport: true, nativeClassProperties: true };
    return transformSync(file.text, { mode: "transform", filename: file.path, sourceMap: true, transform });
  } catch (error) {
    const { startLine = 1, startColumn = 0 } = error as { startLine?: number; startColumn?: number };
    throw new Fault(moduleFailed(placeAt(file, offsetOf(file.text, startLine, startColumn)), causeOf(error)));
  }
}
