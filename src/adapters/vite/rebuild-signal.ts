// A bundler's watcher has blind spots: it starts after the build, and Rollup's takes a file that appears as a build
// ends for one that was always there. So the groups' folders are watched here too. The bundler watches a file of
// ours, and that file changes while a result is out of date.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { FolderWatchers } from "../../merger/folder-watchers";
import type { Compiler } from "./compiler";

/** The bundler sees most changes by itself, and would build twice if it were told as well. */
const HEAD_START = 100;
const FIRST_WAIT = 250;
const LONGEST_WAIT = 60_000;

export class RebuildSignal {
  /** How long the bundler waits for more changes before it builds. Each change of the file starts that wait anew. */
  buildDelay = 0;
  private readonly watchers = new FolderWatchers((changed) => this.notice(changed));
  private readonly changed = new Set<string>();
  private created?: string;
  private sent = 0;
  private nextLook?: NodeJS.Timeout;
  private reminder?: NodeJS.Timeout;

  constructor(private readonly compiler: Compiler) {}

  /** For the bundler to watch. */
  ensureFile(): string {
    this.created ??= path.join(fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "partial-classes-"))), "signal");
    if (!fs.existsSync(this.created)) {
      // Temporary folders get cleaned.
      fs.mkdirSync(path.dirname(this.created), { recursive: true, mode: 0o700 });
      fs.writeFileSync(this.created, "");
    }
    return this.created;
  }

  /** A build has started, and reads everything afresh. */
  pause(): void {
    clearTimeout(this.nextLook);
    this.nextLook = undefined;
    this.changed.clear();
    this.watchers.close();
  }

  /** Each folder is watched first and looked at afterwards, so that no change falls in between. */
  look(): void {
    this.watchers.dropMoved();
    // Looking can reveal more to watch, such as a namespace's new folder.
    for (this.watchGroups(); this.changed.size > 0; this.watchGroups()) {
      const changed = [...this.changed];
      this.changed.clear();
      if (this.compiler.takeOutdated(changed).length === 0) continue;
      this.pause();
      return this.askForBuild(this.buildDelay + FIRST_WAIT);
    }
    clearTimeout(this.nextLook);
    this.nextLook = undefined;
  }

  /** The bundler is going to load all that was out of date. */
  stopReminding(): void {
    clearTimeout(this.reminder);
  }

  close(): void {
    this.pause();
    this.stopReminding();
    if (this.created) fs.rmSync(path.dirname(this.created), { recursive: true, force: true });
    this.created = undefined;
  }

  private watchGroups(): void {
    const onePerGroup = new Map(this.compiler.allDependencies().map((each) => [each.group, each]));
    onePerGroup.delete(undefined);
    for (const { allFolders } of onePerGroup.values()) for (const folder of allFolders) this.watchers.watch(folder);
  }

  private notice(changed: string): void {
    this.changed.add(changed);
    this.nextLook ??= setTimeout(() => this.look(), this.buildDelay + HEAD_START).unref();
  }

  /** The bundler can miss a change to this file as well, so it goes on changing until one is seen. */
  private askForBuild(wait: number): void {
    this.stopReminding();
    fs.writeFileSync(this.ensureFile(), String(++this.sent));
    if (wait <= LONGEST_WAIT) this.reminder = setTimeout(() => this.askForBuild(wait * 2), wait).unref();
  }
}
