import path from "node:path";
import { limitExceeded, unreadableFile } from "../diagnostics/catalogue";
import { wholeFile, type Diagnostic } from "../diagnostics/diagnostic";
import { appendTo } from "../model/multimap";
import { sameItems } from "../model/same-items";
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
  /** The files that may replace a function or a constant of each name. */
  byReplacedName: ReadonlyMap<string, Source[]>;
  /** What could not be read, and so may hide a part. */
  failures: Diagnostic[];
}

/** Which files a namespace has. It holds for as long as its `basis` is the same. */
interface Listing {
  basis: unknown[];
  paths: string[];
  folders: string[];
  failures: Diagnostic[];
}

/** A folder, or an entry of the `namespaces` option. */
export class Namespace {
  private index?: NamespaceIndex;
  private listing?: Listing;
  private readonly sweeps: Sweeps;

  constructor(
    private readonly files: Files,
    private readonly extent: string | Globs,
  ) {
    this.sweeps = new Sweeps(files.disk);
  }

  /**
   * Returns the index as it is now. Any file can gain a part through an edit, which only looking at each file reveals.
   */
  current(): NamespaceIndex {
    const { files, extent, sweeps } = this;
    if (typeof extent === "string") files.disk.folder(extent);
    // This comes first, since a changed model is a sign of change.
    const generation = files.generationOver(typeof extent === "string" ? extent : extent.root);
    if (!sweeps.isDue() && this.index) return this.index;

    const index = this.sweep(generation?.outline.parts);
    sweeps.finish(index.sources.length + index.folders.length, !this.index);
    return (this.index = index);
  }

  private sweep(outputs: Outline["parts"] | undefined): NamespaceIndex {
    const { files, index } = this;
    const { paths, folders, failures: unlisted } = this.list(outputs);
    const sources = paths.map((file) => files.source(file)).filter((source) => source !== undefined);
    const isSame = index && sameItems(index.sources, sources) && sameItems(index.folders, folders);
    if (isSame && index.failures.length === 0 && unlisted.length === 0) return index;

    const failures = [...unlisted];
    const byTypeName = new Map<string, Source[]>();
    const byReplacedName = new Map<string, Source[]>();
    for (const source of sources) {
      if (source.readFailure) failures.push(source.readFailure);
      for (const name of source.typeNames) appendTo(byTypeName, name, source);
      for (const name of source.replacedNames) appendTo(byReplacedName, name, source);
    }
    const isSameEntry = (a: Source, b: Source): boolean =>
      a.path === b.path && a.output?.isWritten === b.output?.isWritten;
    const hasSameFiles = index && sameItems(index.sources, sources, isSameEntry) && sameItems(index.folders, folders);
    return { sources, folders, listing: hasSameFiles ? index.listing : {}, byTypeName, byReplacedName, failures };
  }

  private list(outputs: Outline["parts"] | undefined): Listing {
    const { files, extent } = this;
    const folders =
      typeof extent === "string" ? [{ path: extent, snapshot: files.disk.folder(extent) }] : extent.folders(files.disk);
    const basis = [outputs, ...folders.map(({ path: folder, snapshot }) => snapshot ?? folder)];
    if (this.listing && sameItems(this.listing.basis, basis)) return this.listing;

    const failures: Diagnostic[] = [];
    const paths = new Set<string>();
    const isMember = (file: string): boolean => typeof extent === "string" || extent.matches(file);
    for (const { path: folder, snapshot } of folders) {
      if (snapshot?.failure)
        failures.push(unreadableFile(wholeFile(folder), snapshot.failure, "Make the folder readable."));
      for (const name of snapshot?.files ?? []) {
        const file = path.join(folder, name);
        if (canJoin(name) && isMember(file)) paths.add(file);
      }
    }
    const generated = typeof extent === "string" ? outputs?.get(extent) : [...(outputs?.values() ?? [])].flat();
    for (const file of generated ?? []) if (isMember(file)) paths.add(file);
    if (paths.size > MOST_FILES) {
      const what = `A namespace has more than ${MOST_FILES.toLocaleString("en")} source files`;
      failures.push(limitExceeded(wholeFile(folders[0]!.path), what, "Split it into smaller folders or namespaces."));
      paths.clear();
    }
    return (this.listing = { basis, paths: [...paths], folders: folders.map((folder) => folder.path), failures });
  }
}

/** A way to find the files of a namespace that have to do with a name. */
export type LookUp = (index: NamespaceIndex, name: string) => Source[];

export const mayDeclareType: LookUp = (index, name) => index.byTypeName.get(name) ?? [];

export const mayReplaceValue: LookUp = (index, name) => index.byReplacedName.get(name) ?? [];

/** The files that may replace anything, whatever the name. */
export const mayReplaceAnyValue: LookUp = (index) => [...index.byReplacedName.values()].flat();

/**
 * The files that may declare a value. No pattern finds every name that a declaration can give, so this has all the
 * files with the word in them.
 */
export const mayDeclareValue: LookUp = (index, name) => index.sources.filter((source) => source.mentions(name));

/** Whether a group that looked up only these names would find in `now` what it found in `before`. */
export function answersAlike(before: NamespaceIndex, now: NamespaceIndex, asked: Map<LookUp, Set<string>>): boolean {
  if (before.listing !== now.listing || before.failures.length + now.failures.length > 0) return false;
  return Array.from(asked).every(([lookUp, names]) =>
    Array.from(names).every((name) => sameItems(lookUp(before, name), lookUp(now, name))),
  );
}
