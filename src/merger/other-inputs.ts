// For an editor, which follows the sources itself: whether anything else that groups rest on has changed, such as
// options, models, templates and the listings of folders. It plans nothing, so it can be asked at each keystroke.
import path from "node:path";
import type { FileSnapshot, FolderSnapshot } from "../project/disk";
import type { Group } from "../project/group";
import type { Watch } from "./api";
import { FolderWatchers } from "./folder-watchers";
import type { Merger } from "./merger";

export class OtherInputs {
  private readonly files = new Map<string, FileSnapshot | undefined>();
  private readonly folders = new Map<string, FolderSnapshot | undefined>();
  private watchers?: FolderWatchers;

  constructor(private readonly merger: Merger) {}

  /** Records what a group has read, as it is now, less the files that the editor follows. */
  add({ reads }: Group, isFollowed: (file: string) => boolean): void {
    const { disk } = this.merger.project.files;
    for (const file of reads.files) {
      if (isFollowed(file)) continue;
      this.files.set(file, disk.file(file));
      this.watchers?.watch(path.dirname(file));
    }
    for (const folder of reads.folders) {
      this.folders.set(folder, disk.folder(folder));
      this.watchers?.watch(folder);
    }
  }

  haveChanged(): boolean {
    const { files } = this.merger.project;
    files.startRound();
    for (const [file, snapshot] of this.files) if (files.disk.file(file) !== snapshot) return true;
    for (const [folder, snapshot] of this.folders) if (files.disk.folder(folder) !== snapshot) return true;
    return false;
  }

  clear(): void {
    this.files.clear();
    this.folders.clear();
    this.watchers?.dropMoved();
  }

  /** Watches what is added from now on. `onChange` is called while `haveChanged` holds, once for a burst of changes. */
  watch(onChange: () => void): Watch {
    let nextLook: NodeJS.Immediate | undefined;
    const look = (): void => {
      nextLook = undefined;
      if (this.haveChanged()) onChange();
    };
    const watchers = (this.watchers = new FolderWatchers(() => (nextLook ??= setImmediate(look))));
    return {
      close() {
        clearImmediate(nextLook);
        watchers.close();
      },
    };
  }
}
