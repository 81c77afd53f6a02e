// A bundler's watcher has blind spots: it starts after the build, and Rollup's takes a file that appears as a build
// ends for one that was always there. So the groups' folders are watched here too. The bundler watches a file of
// ours, and that file changes while a result is out of date.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { Compiler } from "./compiler";
import { isWithin } from "./ids";

/** One save is several events. */
const SETTLING_TIME = 5;
const REMINDER_INTERVAL = 250;

export class FolderWatcher {
  private readonly watchers = new Map<string, fs.FSWatcher>();
  private readonly changed = new Set<string>();
  private signalFile?: string;
  private signalsSent = 0;
  private nextLook?: NodeJS.Timeout;
  private reminder?: NodeJS.Timeout;

  constructor(private readonly compiler: Compiler) {}

  /** The file for the bundler to watch. */
  signal(): string {
    if (!this.signalFile) {
      const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "partial-classes-")));
      this.signalFile = path.join(folder, "signal");
      fs.writeFileSync(this.signalFile, "");
    }
    return this.signalFile;
  }

  /** A build has started, and reads everything afresh. */
  pause(): void {
    clearTimeout(this.nextLook);
    clearInterval(this.reminder);
    this.nextLook = this.reminder = undefined;
    this.changed.clear();
    for (const watcher of this.watchers.values()) watcher.close();
    this.watchers.clear();
  }

  /** The build has read all that it is going to. */
  resume(): void {
    if (this.signalFile) this.look();
  }

  close(): void {
    this.pause();
    if (this.signalFile) fs.rmSync(path.dirname(this.signalFile), { recursive: true, force: true });
    this.signalFile = undefined;
  }

  /** Each folder is watched first and looked at afterwards, so that no change falls in between. */
  private look(): void {
    this.nextLook = undefined;
    // Looking can reveal more to watch, such as a namespace's new folder.
    for (this.watchMore(); this.changed.size > 0; this.watchMore()) {
      const changed = [...this.changed];
      this.changed.clear();
      if (this.compiler.takeOutdated(changed).length > 0) return this.askForBuild();
    }
  }

  private watchMore(): void {
    const onePerGroup = new Map(this.compiler.allDependencies().map((each) => [each.group, each]));
    onePerGroup.delete(undefined);
    for (const { files, folders } of onePerGroup.values())
      for (const folder of [...folders, ...files.map((file) => path.dirname(file))]) this.watch(folder);
  }

  private watch(folder: string): void {
    if (this.watchers.has(folder)) return;
    try {
      const watcher = fs.watch(folder, { persistent: false }, (_event, name) =>
        this.notice(name && name !== path.basename(folder) ? path.join(folder, name) : folder),
      );
      this.watchers.set(
        folder,
        watcher.on("error", () => this.notice(folder)),
      );
      this.changed.add(folder);
    } catch (error) {
      // The folder above tells when this one appears.
      const isMissing = ["ENOENT", "ENOTDIR", "EACCES"].includes((error as NodeJS.ErrnoException).code!);
      if (!isMissing || folder === path.dirname(folder)) throw error;
      this.watch(path.dirname(folder));
    }
  }

  private notice(changed: string): void {
    // A watcher stays with the folder that was deleted or moved, and not with the one that takes its place.
    for (const [folder, watcher] of this.watchers) {
      if (isWithin(changed, folder) && this.watchers.delete(folder)) watcher.close();
    }
    this.changed.add(changed);
    this.nextLook ??= setTimeout(() => this.lookBetweenBuilds(), SETTLING_TIME).unref();
  }

  private lookBetweenBuilds(): void {
    try {
      this.look();
    } catch {
      // The build meets the same fault, and has a way to report it.
      this.askForBuild();
    }
  }

  /** The bundler can miss a change to this file as well, so it goes on changing until the build starts. */
  private askForBuild(): void {
    this.pause();
    const send = (): void => fs.writeFileSync(this.signal(), String(++this.signalsSent));
    send();
    this.reminder = setInterval(send, REMINDER_INTERVAL).unref();
  }
}
