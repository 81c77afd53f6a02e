const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/g;
const BLANKS = /[ \t]*/y;

/** The offset at which each line starts, counting lines as JavaScript parsers do. */
export function lineStarts(text: string): number[] {
  const starts = [0];
  while (LINE_BREAK.test(text)) starts.push(LINE_BREAK.lastIndex);
  return starts;
}

const knownLineStarts = new WeakMap<object, number[]>();

/** Returns the `lineStarts` of a file, and keeps them: a large generated file outlives many edits of its parts. */
export function lineStartsOf(file: { readonly text: string }): number[] {
  if (!knownLineStarts.has(file)) knownLineStarts.set(file, lineStarts(file.text));
  return knownLineStarts.get(file)!;
}

/** Returns the indentation of the line that holds a position. */
export function indentAt({ text }: { readonly text: string }, position: number): string {
  BLANKS.lastIndex = position === 0 ? 0 : text.lastIndexOf("\n", position - 1) + 1;
  return BLANKS.exec(text)![0];
}

/** Returns the line ending for text that is added to this one. */
export function newLineOf(text: string): string {
  return text.includes("\r\n") ? "\r\n" : "\n";
}

/** The index of the first item whose key is at least `value`, in a list sorted by that key. */
export function lowerBound<T>(items: readonly T[], value: number, keyOf: (item: T) => number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (keyOf(items[middle]!) < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Finds the line and column of an offset. Lines count from 1 and columns from 0, as in Babel and source maps. */
export function lineAndColumn(starts: readonly number[], offset: number): { line: number; column: number } {
  const line = lowerBound(starts, offset + 1, (start) => start);
  return { line, column: offset - starts[line - 1]! };
}
