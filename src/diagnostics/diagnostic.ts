/** Offsets into a file's text, in UTF-16 code units. */
export interface Span {
  start: number;
  end: number;
}

export interface FileText {
  path: string;
  text: string;
}

export interface Place extends Span {
  file: FileText;
  /** What this place has to do with the fault, when there are several. */
  label?: string;
  /**
   * Where a declaration's decorators and modifiers begin, if this is its name. An ignore comment may stand above them.
   */
  declarationStart?: number;
}

export interface Diagnostic {
  name: string;
  message: string;
  fix: string;
  /** The place to look at first comes first. */
  places: Place[];
}

export function diagnostic(name: string, places: Place[], message: string, fix: string): Diagnostic {
  return { name, message, fix, places };
}

export function place(file: FileText, { start, end }: Span, label?: string): Place {
  return { file, start, end, label };
}

/** Makes the place for a fault of a whole file, or of one whose text could not be read. */
export function wholeFile(path: string): Place {
  return { file: { path, text: "" }, start: 0, end: 0 };
}

export function contains(outer: Span, position: number): boolean {
  return outer.start <= position && position < outer.end;
}

/** Keeps one of each diagnostic. A broken file is reported by every group that it may belong to. */
export function withoutRepeats(diagnostics: Diagnostic[]): Diagnostic[] {
  const keyOf = ({ name, message, places }: Diagnostic): string =>
    JSON.stringify([name, message, places.map(({ file, start }) => [file.path, start])]);
  return [...new Map(diagnostics.map((diagnostic) => [keyOf(diagnostic), diagnostic])).values()];
}

/** Lists the path of each place that these diagnostics name. */
export function pathsNamedBy(diagnostics: Diagnostic[]): string[] {
  return diagnostics.flatMap(({ places }) => places.map(({ file }) => file.path));
}
