// A model's or a helper's file as JavaScript, with the way back to what was written.
import type { FileText, Place } from "../../diagnostics/diagnostic";
import { lineAndColumn, lineStarts } from "../../diagnostics/lines";
import { moduleFailed } from "../../diagnostics/template-catalogue";
import { removeTypes } from "../../syntax/remove-types";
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

  const { code, map } = removeTypes(file.path, file.text, {
    keepsImports: false,
    errorAt: (line, column, cause) =>
      new Fault(moduleFailed(placeAt(file, offsetOf(file.text, line, column)), causeOf(cause))),
  });
  return {
    file,
    code,
    placeAt(offset, length) {
      const { TraceMap, originalPositionFor } =
        require("@jridgewell/trace-mapping") as typeof import("@jridgewell/trace-mapping");
      const { line, column } = originalPositionFor(new TraceMap(map), lineAndColumn(lineStarts(code), offset));
      return placeAt(file, offsetOf(file.text, line ?? 1, column ?? 0), length);
    },
  };
}

/** Turns a position into an offset. Lines count from 1 and columns from 0. */
export function offsetOf(text: string, line: number, column: number): number {
  return (lineStarts(text)[line - 1] ?? 0) + column;
}
