import path from "node:path";
import { limitExceeded, unreadableFile } from "../diagnostics/catalogue";
import { wholeFile, type Diagnostic } from "../diagnostics/diagnostic";
import { appendTo } from "../model/multimap";
import type { Files } from "./files";
import { canJoin } from "./joining";
import type { Outline } from "./generation";
import type { Globs } from "./globs";
import type { Source } from "./source";
import { Sweeps } from "./sweeps";

const MOST_FILES = 100_000;

/** A namespace at one moment. It stays the same object until a file or a folder in it changes. */
export interface NamespaceIndex {
  sources: Source[];
  folders: string[];
  /** The same object for as long as the same files exist, whatever is in them. */
  listing: object;
  /** The files that may declare a type of each name. */
  byTypeName: ReadonlyMap<string, Source[]>;
  /** What could not be read, and so may hide a part. */
  failures: Diagnostic[];
}

/** A folder, or an entry of the `namespaces` option. */
export class Namespace {
  private index?: NamespaceIndex;
  private readonly sweeps: Sweeps;

  constructor(
    private readonly files: Files,
    private readonly extent: string | Globs,
  ) {
    this.sweeps = new Sweeps(files.disk);
  }

  /** Any file can gain a part through an edit, which only looking at each file reveals. */
  current(): NamespaceIndex {
    const { files, extent, sweeps } = this;
    if (typeof extent === "string") files.disk.folder(extent);
    // This comes first, since a changed model is a sign of change.
    const generation = files.generationOf(path.join(typeof extent === "string" ? extent : extent.root, "file"));
    if (!sweeps.isDue() && this.index) return this.index;

    const index = this.sweep(generation?.outline.parts);
    sweeps.finish(index.sources.length + index.folders.length, !this.index);
    return (this.index = index);
  }

  private sweep(outputs: Outline["parts"] = new Map()): NamespaceIndex {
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
    paths.push(
      ...(typeof extent === "string"
        ? (outputs.get(extent) ?? [])
        : [...outputs.values()].flat().filter((file) => extent.matches(file))),
    );
    if (paths.length > MOST_FILES) {
      const what = `A namespace has more than ${MOST_FILES.toLocaleString("en")} source files`;
      failures.push(limitExceeded(wholeFile(folders[0]!.path), what, "Split it into smaller folders or namespaces."));
      paths.length = 0;
    }

    const sources = [...new Set(paths)].flatMap((file) => files.source(file) ?? []);
    const folderPaths = folders.map((folder) => folder.path);
    const { index } = this;
    const isSame = index && sameItems(index.sources, sources) && sameItems(index.folders, folderPaths);
    if (isSame && index.failures.length === 0 && failures.length === 0) return index;

    const byTypeName = new Map<string, Source[]>();
    for (const source of sources) {
      if (source.readFailure) failures.push(source.readFailure);
      for (const name of source.typeNames) appendTo(byTypeName, name, source);
    }
    const entryOf = ({ path: file, output }: Source): string => `${output?.isWritten} ${file}`;
    const hasSameFiles =
      index && sameItems(index.sources.map(entryOf), sources.map(entryOf)) && sameItems(index.folders, folderPaths);
    return { sources, folders: folderPaths, listing: hasSameFiles ? index.listing : {}, byTypeName, failures };
  }
}

/** Whether a group that looked up only these names would find in `now` what it found in `before`. */
export function answersAlike(before: NamespaceIndex, now: NamespaceIndex, names: Iterable<string>): boolean {
  if (before.listing !== now.listing || before.failures.length + now.failures.length > 0) return false;
  return Array.from(names).every((name) =>
    sameItems(before.byTypeName.get(name) ?? [], now.byTypeName.get(name) ?? []),
  );
}

function sameItems<T>(a: T[], b: T[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}
