// For an editor or a linter, which needs the text of files that it was not handed. They are read through the merger's
// cache, so that both see one state of the disk.
import type { Disk, FileSnapshot } from "../project/disk";
import { foldersBelow } from "../project/scan";
import { Sweeps } from "../project/sweeps";
import { decode, withoutMark } from "../syntax/decode";
import type { Merger } from "./merger";

export { isSkippedFolder } from "../project/scan";

export class SavedFiles {
  /** Says when a host that has no watcher should look at all of its files again. */
  readonly sweeps: Sweeps;
  private readonly disk: Disk;
  private readonly texts = new WeakMap<FileSnapshot, string>();

  constructor(private readonly merger: Merger) {
    this.disk = merger.project.files.disk;
    this.sweeps = new Sweeps(this.disk);
  }

  /** Starts a round. Until the next, each path is looked at only once. */
  startRound(): void {
    this.merger.project.files.startRound();
  }

  /** Reads a file, without its byte-order mark. Returns undefined if it does not exist or cannot be read. */
  textOf(file: string): string | undefined {
    const snapshot = this.disk.file(file);
    if (!snapshot?.bytes) return undefined;
    if (!this.texts.has(snapshot)) this.texts.set(snapshot, withoutMark(decode(snapshot.bytes).text));
    return this.texts.get(snapshot);
  }

  exists(file: string): boolean {
    return this.disk.file(file) !== undefined;
  }

  /** Lists these folders, and those below them in which a source may appear, each with the names of its files. */
  listingsBelow(roots: Iterable<string>): [folder: string, names: ReadonlySet<string>][] {
    return [...foldersBelow(this.disk, roots)].flatMap(([folder, listing]) =>
      listing ? [[folder, listing.files]] : [],
    );
  }
}
