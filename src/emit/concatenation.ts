// Babel knows one text per output. The home's is all the files of its group, one after another, and a source map
// from that text leads back to each file. Stack traces, coverage and debuggers all follow it.
import path from "node:path";
import type { SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { FileText, Span } from "../diagnostics/diagnostic";
import { lineStarts } from "../diagnostics/lines";
import type { Origin } from "../syntax/parse";

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: (string | null)[];
  names: string[];
  mappings: string;
}

/** The map of a file that some other tool wrote, back to what it was written from. */
export interface IncomingMap {
  /** The home's are as its host names them. Those of another file are absolute paths, or URLs. */
  sources: string[];
  sourcesContent: (string | null)[];
  names: string[];
  lines(): readonly Readonly<SourceMapSegment>[][];
}

type Commented = FileText & { comments: readonly Span[] };

const [WORD, SPACE, COMMENT, OTHER] = [0, 1, 2, 3];

export class Concatenation<File extends Commented> {
  readonly text: string;
  readonly origins = new Map<File, Origin>();

  /** The first file is the home. */
  constructor(private readonly files: File[]) {
    let origin = { index: 0, line: 1 };
    for (const file of files) {
      this.origins.set(file, origin);
      origin = {
        index: origin.index + file.text.length + 1,
        line: origin.line + lineStarts(`${file.text}\n`).length - 1,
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
  ): { encoded: SourceMap; decoded: Omit<SourceMap, "mappings"> & { mappings: SourceMapSegment[][] } } {
    const { files } = this;
    const homeFolder = path.dirname(files[0]!.path);
    const nameOf = (source: string): string =>
      path.isAbsolute(source)
        ? path.join(path.dirname(homeName), path.relative(homeFolder, source)).replaceAll(path.sep, "/")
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
          const { encode } = require("@jridgewell/sourcemap-codec") as typeof import("@jridgewell/sourcemap-codec");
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
}

/** One file's share of the map. */
interface Piece {
  file: Commented;
  map: IncomingMap | undefined;
  firstSource: number;
  firstName: number;
}

function linesOf({ text }: FileText): string[] {
  return `${text}\n`.split(/\r\n|[\n\r\u2028\u2029]/).slice(0, -1);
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
function identitySegments({ text, comments }: Commented, source: number): SourceMapSegment[][] {
  const starts = lineStarts(`${text}\n`);
  let nextComment = 0;
  return starts.slice(0, -1).map((start, line) => {
    const segments: SourceMapSegment[] = [];
    let previous = OTHER;
    for (let index = start; index < starts[line + 1]!; index++) {
      while (nextComment < comments.length && comments[nextComment]!.end <= index) nextComment++;
      const isInComment = nextComment < comments.length && comments[nextComment]!.start < index;
      const kind = isInComment ? COMMENT : kindOf(text.charCodeAt(index));
      if (kind === OTHER || kind !== previous) segments.push([index - start, source, line, index - start]);
      previous = kind;
    }
    return segments;
  });
}

function kindOf(code: number): number {
  const isLetter = (code | 32) >= 97 && (code | 32) <= 122;
  return isLetter || (code >= 48 && code <= 57) || code === 36 || code === 95
    ? WORD
    : code === 32 || code === 9
      ? SPACE
      : OTHER;
}
