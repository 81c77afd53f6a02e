// Watches the folders that a merger's files depend on, and says which outputs a change has outdated.
import path from "node:path";
import type { Dependencies } from "./dependencies";
import { FolderWatchers } from "./folder-watchers";

/** `changed` has the files and folders that led to it. */
export type OnOutdated = (outdated: string[], changed: ReadonlySet<string>) => void;

export class Watcher {
  private readonly folders = new FolderWatchers((changed) => this.scheduleReview(changed));
  private changed = new Set<string>();
  private nextReview?: NodeJS.Timeout;

  constructor(
    private readonly tracked: ReadonlyMap<string, Dependencies>,
    /** Brings `tracked` up to date, and returns the files whose output has changed. */
    private readonly refresh: (changed: string[]) => string[],
    private readonly onOutdated: OnOutdated,
    private readonly delay: number,
  ) {
    this.watchAll();
  }

  /** Takes note that the host has asked about a file. */
  follow(dependencies: Dependencies, previous: Dependencies | undefined): void {
    this.watch(dependencies);
    // The host has seen a change that these watchers may not have: it can poll, or the folder is not the one it was.
    if (previous) this.scheduleReview(previous.code === dependencies.code ? undefined : path.dirname(previous.file));
  }

  close(): void {
    clearTimeout(this.nextReview);
    this.folders.close();
  }

  private watch({ allFolders }: Dependencies): void {
    for (const folder of allFolders) this.watchNew(folder);
  }

  /** Watches a folder. It was read a moment before, so it is looked at once more. */
  private watchNew(folder: string): void {
    if (this.folders.watch(folder)) this.scheduleReview(folder);
  }

  private watchAll(): void {
    const onePerGroup = new Map(Array.from(this.tracked.values(), (each) => [each.group ?? each, each]));
    for (const dependencies of onePerGroup.values()) this.watch(dependencies);
  }

  private scheduleReview(changed: string | undefined): void {
    if (changed) this.changed.add(changed);
    this.nextReview ??= setTimeout(() => this.review(), this.delay).unref();
  }

  private review(): void {
    this.folders.dropMoved();
    const { changed } = this;
    this.changed = new Set();
    this.nextReview = undefined;
    if (changed.size === 0) return;
    const outdated = this.refresh([...changed]);
    // A group may have come to depend on more, such as a namespace's new folder, though its output is the same.
    this.watchAll();
    if (outdated.length > 0) this.onOutdated(outdated, changed);
  }
}
