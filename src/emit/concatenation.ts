// Babel knows one text per output. The home's is all the files of its group, one after another, and a source map
// from that text leads back to each file. Stack traces, coverage and debuggers all follow it.
import path from "node:path";
import type { SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { FileText } from "../diagnostics/diagnostic";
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

const TOKEN_EDGE = /[\p{ID_Continue}$]+|\s+|[^]/gu;

export class Concatenation<File extends FileText> {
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
   * The mappings are only worked out if they are read.
   */
  sourceMap(
    homeName: string,
    incoming: ReadonlyMap<File, IncomingMap | undefined>,
    unmapped?: ReadonlySet<File>,
  ): SourceMap {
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

    let mappings: string | undefined;
    return {
      version: 3,
      sources,
      sourcesContent,
      names,
      get mappings() {
        const { encode } = require("@jridgewell/sourcemap-codec") as typeof import("@jridgewell/sourcemap-codec");
        return (mappings ??= encode(
          pieces.flatMap((piece) =>
            linesOf(piece.file).map((text, line) => (unmapped?.has(piece.file) ? [] : segmentsOf(piece, text, line))),
          ),
        ));
      },
    };
  }
}

/** One file's share of the map. */
interface Piece {
  map: IncomingMap | undefined;
  firstSource: number;
  firstName: number;
}

function linesOf({ text }: FileText): string[] {
  return `${text}\n`.split(/\r\n|[\n\r\u2028\u2029]/).slice(0, -1);
}

function segmentsOf({ map, firstSource, firstName }: Piece, text: string, line: number): SourceMapSegment[] {
  if (!map) {
    const columns = [...Array.from(text.matchAll(TOKEN_EDGE), (match) => match.index), text.length];
    return columns.map((column) => [column, firstSource, line, column]);
  }
  return (map.lines()[line] ?? []).map((segment) => {
    const moved: SourceMapSegment = [...segment];
    if (moved.length !== 1) moved[1] += firstSource;
    if (moved.length === 5) moved[4] += firstName;
    return moved;
  });
}
