import path from "node:path";
import { limitExceeded, unreadableFile } from "../diagnostics/catalogue";
import { wholeFile, type Diagnostic } from "../diagnostics/diagnostic";
import { appendTo } from "../model/multimap";
import { canJoin, type Files } from "./files";
import type { Globs } from "./globs";
import type { Source } from "./source";

const MOST_FILES = 100_000;
/** Up to this many files and folders are looked at for every file that is compiled. */
export const ALWAYS_CHECKED = 64;
/** A larger namespace is swept again once this many times the cost of a sweep has passed. */
const SWEEP_SPACING = 50;

/** A namespace at one moment. It stays the same object until a file or a folder in it changes. */
export interface NamespaceIndex {
  sources: Source[];
  folders: string[];
  /** The files that may declare a type of each name. */
  byTypeName: ReadonlyMap<string, Source[]>;
  /** What could not be read, and so may hide a part. */
  failures: Diagnostic[];
}

/** A folder, or an entry of the `namespaces` option. */
export class Namespace {
  private index?: NamespaceIndex;
  private changesAtSweep = 0;
  private nextSweep = 0;

  constructor(
    private readonly files: Files,
    private readonly extent: string | Globs,
  ) {}

  /**
   * Any file can gain a part through an edit, which only looking at each file reveals. Doing so for each file
   * compiled would cost the square of their number, so a large namespace is swept on any sign of change, and at intervals.
   */
  current(): NamespaceIndex {
    const { disk } = this.files;
    if (typeof this.extent === "string") disk.folder(this.extent);
    const started = performance.now();
    if (this.index && disk.changes === this.changesAtSweep && started < this.nextSweep) return this.index;

    const previous = this.index;
    const index = this.sweep();
    const isSmall = index.sources.length + index.folders.length <= ALWAYS_CHECKED;
    // The first sweep reads every file, and says little about the cost of the next.
    const cost = Math.min(performance.now() - started, previous ? Infinity : index.sources.length / 100);
    this.nextSweep = isSmall ? 0 : performance.now() + cost * SWEEP_SPACING;
    this.changesAtSweep = disk.changes;
    return (this.index = index);
  }

  private sweep(): NamespaceIndex {
    const { files, extent } = this;
    const folders =
      typeof extent === "string" ? [{ path: extent, snapshot: files.disk.folder(extent) }] : extent.folders(files.disk);
    const failures: Diagnostic[] = [];
    const paths: string[] = [];
    for (const { path: folder, snapshot } of folders) {
      if (snapshot?.failure)
        failures.push(unreadableFile(wholeFile(folder), snapshot.failure, "Make the folder readable."));
      for (const name of snapshot?.files ?? []) {
        const file = folder + path.sep + name;
        if (canJoin(name) && (typeof extent === "string" || extent.matches(file))) paths.push(path.normalize(file));
      }
    }
    if (paths.length > MOST_FILES) {
      const what = `A namespace has more than ${MOST_FILES.toLocaleString("en")} source files`;
      failures.push(limitExceeded(wholeFile(folders[0]!.path), what, "Split it into smaller folders or namespaces."));
      paths.length = 0;
    }

    const sources = paths.flatMap((file) => files.source(file) ?? []);
    const folderPaths = folders.map((folder) => folder.path);
    const { index } = this;
    const isSame = index && sameItems(index.sources, sources) && sameItems(index.folders, folderPaths);
    if (isSame && index.failures.length === 0 && failures.length === 0) return index;

    const byTypeName = new Map<string, Source[]>();
    for (const source of sources) {
      if (source.readFailure) failures.push(source.readFailure);
      for (const name of source.typeNames) appendTo(byTypeName, name, source);
    }
    return { sources, folders: folderPaths, byTypeName, failures };
  }
}

function sameItems<T>(a: T[], b: T[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}
