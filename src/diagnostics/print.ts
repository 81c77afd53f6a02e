import path from "node:path";
import type { Diagnostic, Place } from "./diagnostic";
import { lineAndColumn, lineStartsOf } from "./lines";
import { relativePath } from "./paths";

export interface PrintOptions {
  /** Paths are printed relative to this folder. */
  cwd?: string;
  color?: boolean;
}

/** Past this many, places are listed without their code frames. */
const MOST_FRAMES = 60;
const LONGEST_FRAMED_LINE = 400;

/** What a build throws. Tools that want the places as data read `diagnostics`. */
export class PartialClassesError extends Error {
  override readonly name = "PartialClassesError";
  declare readonly diagnostics: Diagnostic[];

  constructor(diagnostics: Diagnostic[], options?: PrintOptions) {
    super(printDiagnostics(diagnostics, options));
    // Hidden, because hosts print and serialise an error's properties, and these hold whole files.
    Object.defineProperty(this, "diagnostics", { value: diagnostics });
  }
}

/** A warning as hosts and `metadata.partialClasses` get it. */
export interface Warning {
  name: string;
  /** Printed as an error would be, with each place as `file:line:column`, and the fix. */
  message: string;
}

export function printWarning(warning: Diagnostic, options?: PrintOptions): Warning {
  return { name: warning.name, message: printDiagnostics([warning], options) };
}

/** Words a warning for the console, where nothing else says which tool it is from. A line break ends it. */
export function consoleTextOf(message: string): string {
  return `partial-classes: warning ${message}\n`;
}

export function printDiagnostics(diagnostics: Diagnostic[], options: PrintOptions = {}): string {
  const { cwd = process.cwd(), color = false } = options;
  let frames = 0;

  function printPlace(at: Place): string {
    const starts = lineStartsOf(at.file);
    const { line, column } = lineAndColumn(starts, at.start);
    const heading = `  ${displayPath(at.file.path, cwd)}:${line}:${column + 1}${at.label ? ` - ${at.label}` : ""}`;
    const lineLength = (starts[line] ?? at.file.text.length) - starts[line - 1]!;
    if (at.file.text === "" || lineLength > LONGEST_FRAMED_LINE || ++frames > MOST_FRAMES) return heading;
    const width = Math.max(1, Math.min(at.end - at.start, lineLength - column - 1));
    return `${heading}\n${codeFrame(at.file.text, line, column + 1, width, color).replace(/^/gm, "    ")}`;
  }

  return diagnostics
    .map(({ name, message, places, fix }) =>
      [`[${name}] ${message}`, ...places.map(printPlace), `  Fix: ${fix}`].join("\n"),
    )
    .join("\n\n");
}

export function displayPath(file: string, cwd: string): string {
  return path.isAbsolute(file) ? relativePath(cwd, file) || "." : file;
}

function codeFrame(text: string, line: number, column: number, width: number, color: boolean): string {
  const { codeFrameColumns } = require("@babel/code-frame") as typeof import("@babel/code-frame");
  const marked = { start: { line, column }, end: { line, column: column + width } };
  return codeFrameColumns(text, marked, { linesAbove: 1, linesBelow: 1, forceColor: color });
}
