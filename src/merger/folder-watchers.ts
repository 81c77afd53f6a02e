// Watches folders without what is below them, also those that are missing or get replaced. It keeps no process alive.
import fs from "node:fs";
import path from "node:path";

interface Watched {
  /** Nothing if the system refused one. */
  watcher: fs.FSWatcher | undefined;
  inode: number | undefined;
  /** The files on whose behalf it is watched. */
  files: Set<string>;
}

export class FolderWatchers {
  private readonly folders = new Map<string, Watched>();
  private hasWarned = false;

  /** After a call, the folders have to be asked for again, since one may have been dropped. */
  constructor(private readonly onChange: (changed: string, files: ReadonlySet<string>) => void) {}

  watch(folder: string, file = folder): void {
    const known = this.folders.get(folder);
    if (known) return void known.files.add(file);

    const inode = inodeOf(folder);
    let watcher: fs.FSWatcher | undefined;
    try {
      watcher = fs.watch(folder, { persistent: false }, (_event, name) => {
        // The folder's own name means that it was removed or renamed.
        if (name === path.basename(folder)) this.drop(folder);
        else this.announce(folder, name ?? "");
      });
      watcher.on("error", () => this.drop(folder));
    } catch (error) {
      // The folder above tells when this one appears.
      const isMissing = ["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code!);
      if (isMissing && folder !== path.dirname(folder)) return this.watch(path.dirname(folder), file);
      if (!this.hasWarned) process.emitWarning(`A change to a part may go unnoticed: ${(error as Error).message}`);
      this.hasWarned = true;
    }
    this.folders.set(folder, { watcher, inode, files: new Set([file]) });
    // The folder was read a moment before it was watched.
    this.announce(folder);
  }

  announce(folder: string, name = ""): void {
    const watched = this.folders.get(folder);
    if (watched) this.onChange(path.join(folder, name), watched.files);
  }

  /** When a folder further up is moved, the watcher goes along, and hears nothing of it. */
  dropMoved(): void {
    for (const [folder, { inode }] of this.folders) if (inodeOf(folder) !== inode) this.drop(folder);
  }

  close(): void {
    for (const { watcher } of this.folders.values()) watcher?.close();
    this.folders.clear();
  }

  private drop(folder: string): void {
    this.announce(folder);
    this.folders.get(folder)?.watcher?.close();
    this.folders.delete(folder);
  }
}

function inodeOf(folder: string): number | undefined {
  try {
    return fs.statSync(folder).ino;
  } catch {
    return undefined;
  }
}
