// A search for the occurrences of a name. Where the compiler takes one name for several, it starts again from each.
import type * as ts from "typescript";
import type { Context } from "../context";
import { namesakesAt, propertiesAt } from "../namesakes";
import { fileNameOf, type FilePosition } from "../places";

/** The places to search from. A server searches from each in turn, and hands what it found to `follow`. */
export class SearchStarts {
  private readonly starts = new Map<string, FilePosition>();

  constructor(
    first: FilePosition | undefined,
    private readonly startsFrom: (found: ts.DocumentSpan) => FilePosition[],
  ) {
    if (first) this.add(first);
  }

  /** Yields each start, also those that are added meanwhile. */
  [Symbol.iterator](): Iterator<FilePosition> {
    return this.starts.values();
  }

  follow(found: readonly ts.DocumentSpan[]): void {
    for (const start of found.flatMap(this.startsFrom)) this.add(start);
  }

  private add(start: FilePosition): void {
    this.starts.set(`${start.fileName}@${start.position}`, start);
  }
}

/** Starts a search of the files' own texts, to which each part is a type of its own. */
export function startsInOwn({ documents, mapping }: Context, first: FilePosition): SearchStarts {
  return new SearchStarts(first, ({ fileName, textSpan }) => {
    const { merged, mapped } = documents.get(fileName) ?? {};
    return (merged ? namesakesAt(merged.layout.linked, { file: mapped!.file, start: textSpan.start }) : [])
      .filter(({ file }) => mapping.isReachable(file))
      .map(({ file, start }) => ({ fileName: fileNameOf(file), position: start }));
  });
}

/** Starts a search of the merged text, in which a replaced constructor's property is both a field and a parameter. */
export function startsInMerged({ documents, mapping }: Context, first: FilePosition): SearchStarts {
  return new SearchStarts(mapping.toShown(first.fileName, first.position), (found) => {
    const merged = documents.get(found.fileName)?.merged;
    return mapping
      .originsOfAll([found])
      .flatMap((origin) => propertiesAt(merged!.layout.linked, origin))
      .flatMap(({ file, start }) => merged!.locate(file.path, start))
      .map(({ text, position }) => ({ fileName: fileNameOf(text.file), position }));
  });
}
