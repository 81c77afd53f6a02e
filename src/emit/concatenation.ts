// Babel knows one text per output. The home's is all the files of its group, one after another, and a source map
// from that text leads back to each file. Stack traces, coverage and debuggers all follow it.
import path from "node:path";
import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { FileText, Span } from "../diagnostics/diagnostic";
import { lineStarts, lowerBound } from "../diagnostics/lines";
import { withSlashes } from "../diagnostics/paths";
import type { TextStart } from "../syntax/move";

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: (string | null)[];
  names: string[];
  mappings: string;
}

export type DecodedMap = Omit<SourceMap, "mappings"> & { mappings: SourceMapSegment[][] };

/** The map of a file that some other tool wrote, back to what it was written from. */
export interface IncomingMap {
  /**
   * The original files. The home's are as its host names them, and those of another file are absolute paths or URLs.
   */
  sources: string[];
  sourcesContent: (string | null)[];
  names: string[];
  lines(): readonly Readonly<SourceMapSegment>[][];
}

type Commented = FileText & { comments: readonly Span[] };

const WORD = 0;
const SPACE = 1;
const OTHER = 2;

export class Concatenation<File extends Commented> {
  readonly text: string;
  readonly origins = new Map<File, TextStart>();

  /** Joins the files, of which the first is the home. */
  constructor(private readonly files: File[]) {
    let origin = { index: 0, line: 1 };
    for (const file of files) {
      this.origins.set(file, origin);
      origin = {
        index: origin.index + file.text.length + 1,
        line: origin.line + linesOf(file).length,
      };
    }
    this.text = files.map((file) => file.text).join("\n");
  }

  /** The file that holds a line of the text. */
  fileAt(line: number): File {
    return this.files.findLast((file) => this.origins.get(file)!.line <= line) ?? this.files[0]!;
  }

  /**
   * `homeName` is what the host calls the home in a map. The lines of `unmapped` files lead nowhere.
   * The mappings are only worked out if they are read, and only encoded for a reader that needs that.
   */
  sourceMap(
    homeName: string,
    incoming: ReadonlyMap<File, IncomingMap | undefined>,
    unmapped?: ReadonlySet<File>,
  ): { encoded: SourceMap; decoded: DecodedMap } {
    const { files } = this;
    const homeFolder = path.dirname(files[0]!.path);
    const nameOf = (source: string): string =>
      path.isAbsolute(source)
        ? withSlashes(path.join(path.dirname(homeName), path.relative(homeFolder, source)))
        : source;

    const sources: string[] = [];
    const sourcesContent: (string | null)[] = [];
    const names: string[] = [];
    const pieces = files.map((file, index) => {
      const map = incoming.get(file);
      const piece = { file, map, firstSource: sources.length, firstName: names.length };
      const own = map?.sources ?? [index === 0 ? homeName : file.path];
      for (const [position, source] of own.entries()) {
        sources.push(index === 0 ? source : nameOf(source));
        sourcesContent.push(map ? (map.sourcesContent[position] ?? null) : file.text);
      }
      for (const name of map?.names ?? []) names.push(name);
      return piece;
    });

    let lines: SourceMapSegment[][] | undefined;
    const decode = (): SourceMapSegment[][] =>
      (lines ??= pieces.flatMap((piece) =>
        unmapped?.has(piece.file) ? linesOf(piece.file).map(() => []) : segmentsOf(piece),
      ));
    const head = { version: 3 as const, sources, sourcesContent, names };
    let mappings: string | undefined;
    return {
      encoded: {
        ...head,
        get mappings() {
          return (mappings ??= encode(decode()));
        },
      },
      decoded: {
        ...head,
        get mappings() {
          return decode();
        },
      },
    };
  }

  /** Turns a map that leads to this text into one that leads to the files, which are its `sources`. It uses `map` up. */
  leadToFiles(map: DecodedMap, { sources, sourcesContent }: DecodedMap): SourceMap {
    const firstLines = this.files.map((file) => this.origins.get(file)!.line - 1);
    for (const line of map.mappings) {
      for (const segment of line) {
        if (segment.length === 1) continue;
        segment[1] = lowerBound(firstLines, segment[2] + 1, Number) - 1;
        segment[2] -= firstLines[segment[1]]!;
      }
    }
    return { ...map, sources, sourcesContent, mappings: encode(map.mappings) };
  }
}

/** One file's share of the map. */
interface Piece {
  file: Commented;
  map: IncomingMap | undefined;
  firstSource: number;
  firstName: number;
}

/** Where each of the file's lines starts. A CR at its end makes one line break with the LF that joins it to the next. */
function linesOf({ text }: FileText): number[] {
  return lineStarts(`${text}\n`).slice(0, -1);
}

function segmentsOf({ file, map, firstSource, firstName }: Piece): SourceMapSegment[][] {
  if (!map) return identitySegments(file, firstSource);
  return linesOf(file).map((_, line) =>
    (map.lines()[line] ?? []).map((segment) => {
      const moved: SourceMapSegment = [...segment];
      if (moved.length !== 1) moved[1] += firstSource;
      if (moved.length === 5) moved[4] += firstName;
      return moved;
    }),
  );
}

/** A segment wherever a node can start or end: at each edge of a word, of white space, and of any other character. */
function identitySegments(file: Commented, source: number): SourceMapSegment[][] {
  const { text, comments } = file;
  const starts = linesOf(file);
  const lines: SourceMapSegment[][] = [];
  let nextComment = 0;
  let index = 0;
  for (let line = 0; line < starts.length; line++) {
    const start = starts[line]!;
    const end = starts[line + 1] ?? text.length + 1;
    const segments: SourceMapSegment[] = index > start ? [[0, source, line, 0]] : [];
    for (let previous = OTHER; index < end;) {
      const kind = kindOf(text.charCodeAt(index));
      if (kind === OTHER || kind !== previous) segments.push([index - start, source, line, index - start]);
      previous = kind;
      index = index === comments[nextComment]?.start ? comments[nextComment++]!.end : index + 1;
    }
    lines.push(segments);
  }
  return lines;
}

function kindOf(code: number): number {
  const isLetter = (code | 32) >= 97 && (code | 32) <= 122;
  return isLetter || (code >= 48 && code <= 57) || code === 36 || code === 95
    ? WORD
    : code === 32 || code === 9
      ? SPACE
      : OTHER;
}
