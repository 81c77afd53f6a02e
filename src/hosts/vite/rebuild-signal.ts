// A bundler's watcher has blind spots: it starts after the build, and Rollup's takes a file that appears as a build
// ends for one that was always there. So the groups' folders are watched here too. The bundler watches a file of
// ours, and that file changes while a result is out of date.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { FolderWatchers } from "../folder-watchers";
import type { Compiler } from "./compiler";

/** The bundler sees most changes by itself, and would build twice if it were told as well. */
const HEAD_START = 100;
const REMINDER_INTERVAL = 250;

export class RebuildSignal {
  private readonly watchers = new FolderWatchers((changed) => this.notice(changed));
  private readonly changed = new Set<string>();
  private created?: string;
  private sent = 0;
  private nextLook?: NodeJS.Timeout;
  private reminder?: NodeJS.Timeout;

  constructor(private readonly compiler: Compiler) {}

  /** For the bundler to watch. */
  get file(): string {
    if (!this.created) {
      this.created = path.join(fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "partial-classes-"))), "signal");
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
      if (this.compiler.takeOutdated(changed).length > 0) return this.askForBuild();
    }
    clearTimeout(this.nextLook);
    this.nextLook = undefined;
  }

  hostSaw(changed: string): void {
    if (changed === this.created) clearInterval(this.reminder);
  }

  close(): void {
    this.pause();
    clearInterval(this.reminder);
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
    this.nextLook ??= setTimeout(() => this.look(), HEAD_START).unref();
  }

  /** The bundler can miss a change to this file as well, so it goes on changing until one is seen. */
  private askForBuild(): void {
    this.pause();
    const send = (): void => fs.writeFileSync(this.file, String(++this.sent));
    send();
    clearInterval(this.reminder);
    this.reminder = setInterval(send, REMINDER_INTERVAL).unref();
  }
}
