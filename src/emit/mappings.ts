// Reads and writes a source map's `mappings` one segment at a time. The usual codecs make an array of each segment,
// and for a generated client with a million of them, collecting those is most of what an edit costs.
const DIGITS = Buffer.from("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");
const VALUES = new Uint8Array(128);
DIGITS.forEach((digit, value) => (VALUES[digit] = value));

const [COMMA, SEMICOLON] = [44, 59];
/** The bit of a digit that says that another follows. */
const MORE = 32;
/** A comma, and five numbers of seven digits. */
const LONGEST_SEGMENT = 36;

/** The value for a segment that has no source, or no name. */
export const NONE = -1;

/** Receives one segment of a map. Everything counts from 0. */
export type OnSegment = (
  line: number,
  column: number,
  source: number,
  sourceLine: number,
  sourceColumn: number,
  name: number,
) => void;

export function forEachSegment(mappings: string, onSegment: OnSegment): void {
  let [index, line, column, source, sourceLine, sourceColumn, name] = [0, 0, 0, 0, 0, 0, 0];

  function readNumber(): number {
    let value = 0;
    for (let shift = 0, digit = MORE; digit & MORE; shift += 5) {
      digit = VALUES[mappings.charCodeAt(index++)]!;
      value |= (digit & ~MORE) << shift;
    }
    return value & 1 ? -(value >>> 1) : value >>> 1;
  }

  function hasNumber(): boolean {
    const code = index < mappings.length ? mappings.charCodeAt(index) : COMMA;
    return code !== COMMA && code !== SEMICOLON;
  }

  while (index < mappings.length) {
    if (!hasNumber()) {
      if (mappings.charCodeAt(index++) === SEMICOLON) [line, column] = [line + 1, 0];
      continue;
    }
    column += readNumber();
    if (!hasNumber()) {
      onSegment(line, column, NONE, 0, 0, NONE);
      continue;
    }
    source += readNumber();
    sourceLine += readNumber();
    sourceColumn += readNumber();
    onSegment(line, column, source, sourceLine, sourceColumn, hasNumber() ? (name += readNumber()) : NONE);
  }
}

export class MappingsWriter {
  private bytes = Buffer.allocUnsafe(4096);
  private length = 0;
  // Each number is written as its distance from the one before.
  private line = 0;
  private column = 0;
  private source = 0;
  private sourceLine = 0;
  private sourceColumn = 0;
  private name = 0;

  /** Adds a segment. They have to come in the order of their place in the output. */
  add(line: number, column: number, source: number, sourceLine: number, sourceColumn: number, name: number): void {
    this.reserve(line - this.line + LONGEST_SEGMENT);
    if (line > this.line) this.column = 0;
    else if (this.length > 0) this.bytes[this.length++] = COMMA;
    for (; this.line < line; this.line++) this.bytes[this.length++] = SEMICOLON;

    this.writeNumber(column - this.column);
    this.column = column;
    if (source === NONE) return;
    this.writeNumber(source - this.source);
    this.writeNumber(sourceLine - this.sourceLine);
    this.writeNumber(sourceColumn - this.sourceColumn);
    this.source = source;
    this.sourceLine = sourceLine;
    this.sourceColumn = sourceColumn;
    if (name === NONE) return;
    this.writeNumber(name - this.name);
    this.name = name;
  }

  toString(): string {
    return this.bytes.toString("latin1", 0, this.length);
  }

  private writeNumber(number: number): void {
    let rest = number < 0 ? (-number << 1) | 1 : number << 1;
    for (; rest >= MORE; rest >>>= 5) this.bytes[this.length++] = DIGITS[(rest & (MORE - 1)) | MORE]!;
    this.bytes[this.length++] = DIGITS[rest]!;
  }

  private reserve(count: number): void {
    if (this.length + count > this.bytes.length) this.bytes = Buffer.concat([this.bytes], (this.length + count) * 2);
  }
}
