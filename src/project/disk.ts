// The only reader of the file system. A snapshot is the same object for as long as its content is the same,
// so whatever was worked out from one is fresh if `disk.file(path) === snapshot`.
import fs from "node:fs";
import path from "node:path";

export const LARGEST_FILE = 64 * 1024 * 1024;
export const TOO_LARGE = "too large";

export interface FileSnapshot {
  path: string;
  /** One of the two. */
  bytes?: Buffer;
  failure?: string;
}

export interface FolderSnapshot {
  path: string;
  files: ReadonlySet<string>;
  folders: readonly string[];
  failure?: string;
}

type Timestamps = Pick<fs.Stats, "mtimeMs" | "ctimeMs" | "size" | "ino">;

interface Entry<Snapshot> {
  snapshot: Snapshot | undefined;
  /** The timestamps that the snapshot was read at, or undefined if they could not be trusted. */
  timestamps: Timestamps | undefined;
  checkedIn: number;
}

export class Disk {
  private readonly files = new Map<string, Entry<FileSnapshot>>();
  private readonly folders = new Map<string, Entry<FolderSnapshot>>();
  private readonly caseIgnored = new WeakMap<FolderSnapshot, boolean>();
  private readonly realPathsThisRound = new Map<string, string>();
  private unsaved = new Map<string, FileSnapshot>();
  round = 0;
  /** Goes up whenever something is seen, or suspected, to have changed. */
  changes = 0;

  constructor(private readonly onRemoved: (file: string) => void = () => {}) {}

  /** Starts a round. Each path is looked at once in a round, so that one compilation sees one state of it. */
  startRound(): void {
    this.round++;
    this.realPathsThisRound.clear();
  }

  suspectChange(): void {
    this.changes++;
  }

  /** Has these texts read in place of their files, until the next call. Anything else may have changed too. */
  layOver(texts: [file: string, text: string][]): void {
    const snapshotOf = (file: string, bytes: Buffer): FileSnapshot =>
      this.unsaved.get(file)?.bytes!.equals(bytes) ? this.unsaved.get(file)! : { path: file, bytes };
    this.unsaved = new Map(texts.map(([file, text]) => [file, snapshotOf(file, Buffer.from(text))]));
    this.suspectChange();
  }

  /** Reads a file through the cache. Returns undefined if it does not exist. */
  file(file: string): FileSnapshot | undefined {
    return this.unsaved.get(file) ?? this.check(this.files, file, readFile);
  }

  /** Lists a folder through the cache. Returns undefined if it does not exist. */
  folder(folder: string): FolderSnapshot | undefined {
    return this.check(this.folders, folder, (_folder, _stats, previous) => {
      const snapshot = readFolder(folder);
      if (previous && snapshot && listingOf(previous) === listingOf(snapshot)) return previous;
      for (const name of previous?.files ?? []) if (!snapshot?.files.has(name)) this.forget(path.join(folder, name));
      return snapshot;
    });
  }

  /** Whether the files of a folder open under their names in any letter case. */
  ignoresCase(folder: string): boolean {
    const listing = this.folder(folder);
    if (!listing) return false;
    if (!this.caseIgnored.has(listing)) {
      const unlisted = Array.from(listing.files, (name) => name.toUpperCase()).find((name) => !listing.files.has(name));
      this.caseIgnored.set(listing, unlisted !== undefined && fs.existsSync(path.join(folder, unlisted)));
    }
    return this.caseIgnored.get(listing)!;
  }

  /** Follows the symbolic links in a path, as far as the path exists. */
  realPath(file: string): string {
    if (!this.realPathsThisRound.has(file)) this.realPathsThisRound.set(file, this.findRealPath(file));
    return this.realPathsThisRound.get(file)!;
  }

  private findRealPath(file: string): string {
    const real = attempt(() => fs.realpathSync.native(file));
    if (typeof real === "string") return real;
    const folder = path.dirname(file);
    return folder === file ? file : path.join(this.realPath(folder), path.basename(file));
  }

  private forget(file: string): void {
    this.files.delete(file);
    this.onRemoved(file);
  }

  private check<Snapshot>(
    entries: Map<string, Entry<Snapshot>>,
    key: string,
    read: (key: string, stats: fs.Stats | Error, previous: Snapshot | undefined) => Snapshot | undefined,
  ): Snapshot | undefined {
    const entry = entries.get(key);
    if (entry?.checkedIn === this.round) return entry.snapshot;
    const stats = attempt(() => fs.statSync(key, { throwIfNoEntry: false }));
    const found = stats instanceof Error ? undefined : stats;
    if (entry?.timestamps && found && areSameTimestamps(entry.timestamps, found)) {
      entry.checkedIn = this.round;
      return entry.snapshot;
    }
    const timestamps = found && timestampsOf(found);
    const snapshot = stats && read(key, stats, entry?.snapshot);
    if (entry && entry.snapshot !== snapshot) this.changes++;
    entries.set(key, { snapshot, timestamps, checkedIn: this.round });
    return snapshot;
  }
}

/** Whether a path leads to a folder. It asks the disk itself, and no cache. */
export function isFolder(name: string): boolean {
  return attempt(() => fs.statSync(name).isDirectory()) === true;
}

/**
 * Returns the timestamps, unless they are too young to prove anything: a second write within one tick of the file
 * system's clock changes none.
 */
function timestampsOf({ mtimeMs, ctimeMs, size, ino }: fs.Stats): Timestamps | undefined {
  const tick = ctimeMs % 1000 === 0 ? 2100 : 25;
  return Math.abs(Date.now() - ctimeMs) < tick ? undefined : { mtimeMs, ctimeMs, size, ino };
}

function areSameTimestamps(a: Timestamps, b: Timestamps): boolean {
  return a.mtimeMs === b.mtimeMs && a.ctimeMs === b.ctimeMs && a.size === b.size && a.ino === b.ino;
}

/** Runs a call of the file system. Returns undefined if the path leads nowhere, as when a file disappears during a build. */
function attempt<T>(action: () => T): T | Error | undefined {
  try {
    return action();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    return code === "ENOENT" || code === "ENOTDIR" ? undefined : new Error(message.split(",")[0]);
  }
}

function readFile(file: string, stats: fs.Stats | Error, previous: FileSnapshot | undefined): FileSnapshot | undefined {
  if (stats instanceof Error) return unreadable(file, stats, previous);
  if (!stats.isFile()) return undefined;
  if (stats.size > LARGEST_FILE) return { path: file, failure: TOO_LARGE };
  const bytes = attempt(() => fs.readFileSync(file));
  if (bytes instanceof Error) return unreadable(file, bytes, previous);
  return bytes && (previous?.bytes?.equals(bytes) ? previous : { path: file, bytes });
}

function unreadable(file: string, { message }: Error, previous: FileSnapshot | undefined): FileSnapshot {
  return previous?.failure === message ? previous : { path: file, failure: message };
}

function readFolder(folder: string): FolderSnapshot | undefined {
  const entries = attempt(() => fs.readdirSync(folder, { withFileTypes: true }));
  if (!entries) return undefined;
  if (entries instanceof Error) return { path: folder, files: new Set(), folders: [], failure: entries.message };

  const files: string[] = [];
  const folders: string[] = [];
  for (const entry of entries) {
    const target = entry.isSymbolicLink() ? attempt(() => fs.statSync(path.join(folder, entry.name))) : entry;
    (target && !(target instanceof Error) && target.isDirectory() ? folders : files).push(entry.name);
  }
  return { path: folder, files: new Set(files.sort()), folders: folders.sort() };
}

function listingOf({ files, folders, failure }: FolderSnapshot): string {
  return [failure, ...files, "", ...folders].join("/");
}
