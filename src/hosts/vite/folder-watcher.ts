// Watches folders without what is below them, which no bundler offers. The bundler watches a file of ours in their
// place, and that file changes when a result is out of date.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { Compiler } from "./compiler";

export class FolderWatcher {
  private readonly watchers = new Map<string, fs.FSWatcher>();
  private signal?: string;
  private signalsSent = 0;

  constructor(private readonly compiler: Compiler) {}

  /** The file to watch in the folder's place. */
  signalFor(folder: string): string {
    if (!this.signal) {
      this.signal = path.join(fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "partial-classes-"))), "signal");
      fs.writeFileSync(this.signal, "");
    }
    if (!this.watchers.has(folder)) {
      const watcher = fs.watch(folder, { persistent: false }, (_event, name) =>
        this.notice(path.join(folder, name ?? "")),
      );
      // The folder is gone, which the next build finds out.
      watcher.on("error", () => this.watchers.delete(folder) && this.send());
      this.watchers.set(folder, watcher);
    }
    return this.signal;
  }

  close(): void {
    for (const watcher of this.watchers.values()) watcher.close();
    this.watchers.clear();
    if (this.signal) fs.rmSync(path.dirname(this.signal), { recursive: true, force: true });
    this.signal = undefined;
  }

  private notice(changed: string): void {
    const { compiler } = this;
    const allFolders = (): string[] => compiler.allDependencies().flatMap(({ folders }) => folders);
    const before = new Set(allFolders());
    // Only a build can have a new folder of a namespace watched.
    if (compiler.takeOutdated(changed).length > 0 || allFolders().some((folder) => !before.has(folder))) this.send();
  }

  private send(): void {
    if (this.signal) fs.writeFileSync(this.signal, String(++this.signalsSent));
  }
}
