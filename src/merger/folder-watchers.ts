// Watches folders without what is below them, also those that are missing or get replaced.
import fs from "node:fs";
import path from "node:path";

interface Watched {
  /** The folder's watcher, or undefined if the system refused one. */
  watcher: fs.FSWatcher | undefined;
  inode: number | undefined;
}

export class FolderWatchers {
  private readonly folders = new Map<string, Watched>();
  private hasWarned = false;

  constructor(
    /** After a call, the folders have to be asked for again, since one may have been dropped. */
    private readonly onChange: (changed: string) => void,
    private readonly keepsProcessAlive = false,
  ) {}

  has(folder: string): boolean {
    return this.folders.has(folder);
  }

  /** Watches a folder, or if it is missing, the nearest one above. Returns whether a new watcher was needed. */
  watch(folder: string): boolean {
    if (this.folders.has(folder)) return false;
    const inode = inodeOf(folder);
    let watcher: fs.FSWatcher | undefined;
    try {
      watcher = fs.watch(folder, { persistent: this.keepsProcessAlive }, (_event, name) => {
        // The folder's own name means that it was removed or renamed.
        if (name === path.basename(folder)) this.drop(folder);
        else this.onChange(path.join(folder, name ?? ""));
      });
      watcher.on("error", () => this.drop(folder));
    } catch (error) {
      // The folder above tells when this one appears.
      const isMissing = ["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code!);
      if (isMissing && folder !== path.dirname(folder)) return this.watch(path.dirname(folder));
      if (!this.hasWarned) process.emitWarning(`A change to a part may go unnoticed: ${(error as Error).message}`);
      this.hasWarned = true;
    }
    this.folders.set(folder, { watcher, inode });
    return true;
  }

  /** Drops the watchers of folders that are not where they were. One that moves with a folder above hears nothing. */
  dropMoved(): void {
    for (const [folder, { inode }] of this.folders) if (inodeOf(folder) !== inode) this.drop(folder);
  }

  close(): void {
    for (const { watcher } of this.folders.values()) watcher?.close();
    this.folders.clear();
  }

  private drop(folder: string): void {
    this.onChange(folder);
    this.folders.get(folder)?.watcher?.close();
    this.folders.delete(folder);
  }
}

function inodeOf(folder: string): number | undefined {
  return statOf(folder)?.ino;
}

/** Looks a path up. Returns undefined if it is gone, or closed to this process. */
export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
