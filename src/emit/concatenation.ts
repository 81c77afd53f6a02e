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
  sourcesContent: string[];
  names: string[];
  mappings: string;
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

  /** `homeName` is what the host calls the home in a map. The mappings are only worked out if they are read. */
  sourceMap(homeName: string): SourceMap {
    const { files } = this;
    const homeFolder = path.dirname(files[0]!.path);
    const nameOf = (file: File): string =>
      path.join(path.dirname(homeName), path.relative(homeFolder, file.path)).replaceAll(path.sep, "/");
    let mappings: string | undefined;
    return {
      version: 3,
      sources: [homeName, ...files.slice(1).map(nameOf)],
      sourcesContent: files.map((file) => file.text),
      names: [],
      get mappings() {
        const { encode } = require("@jridgewell/sourcemap-codec") as typeof import("@jridgewell/sourcemap-codec");
        return (mappings ??= encode(files.flatMap(segmentsOf)));
      },
    };
  }
}

function segmentsOf({ text }: FileText, source: number): SourceMapSegment[][] {
  return `${text}\n`
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .slice(0, -1)
    .map((content, line) => {
      const columns = [...Array.from(content.matchAll(TOKEN_EDGE), (match) => match.index), content.length];
      return columns.map((column): SourceMapSegment => [column, source, line, column]);
    });
}
