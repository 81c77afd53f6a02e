// Runs `check` again whenever something that it may read changes.
import fs from "node:fs";
import path from "node:path";

/** An editor's save is often several events. */
const QUIET_MILLISECONDS = 60;
const MAY_BE_INPUT = /\.(?:[cm]?[jt]sx?|json|ya?ml|xml)$/;

export class Watcher {
  private readonly watchers = new Map<string, fs.FSWatcher>();
  private inputs = new Set<string>();
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly root: string,
    private readonly outDir: string | undefined,
    /** Returns the files and folders that it read. */
    private readonly check: () => string[],
  ) {}

  run(): void {
    // A folder that was deleted and made again needs a new watcher. The old ones go only once those are in place.
    const stale = [...this.watchers.values()];
    this.watchers.clear();
    for (const folder of [...this.foldersBelow(this.root), ...foldersOf(this.inputs)]) this.watch(folder);
    for (const watcher of stale) watcher.close();

    const startedAt = Date.now();
    const read = this.check().filter((input) => !input.split(path.sep).includes("node_modules"));
    // What was deleted is no longer read, and may come back.
    this.inputs = new Set([...read, ...[...this.inputs].filter((input) => !statOf(input))]);
    const unwatched = [...this.inputs].filter((input) => !this.watchers.has(path.dirname(input)));
    for (const folder of foldersOf(this.inputs)) this.watch(folder);
    if (unwatched.some((input) => (statOf(nearestExisting(input))?.ctimeMs ?? Infinity) >= startedAt)) this.schedule();
  }

  private foldersBelow(root: string): string[] {
    const folders = [root];
    for (const folder of folders) {
      for (const entry of attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? []) {
        const child = path.join(folder, entry.name);
        if (entry.isDirectory() && !/^\.|^node_modules$/.test(entry.name) && child !== this.outDir) folders.push(child);
      }
    }
    return folders;
  }

  private watch(folder: string): void {
    if (this.watchers.has(folder)) return;
    const onEvent = (_: string, name: string | null): void => {
      if (name === null || this.matters(path.join(folder, name))) this.schedule();
    };
    const watcher = attempt(() => fs.watch(folder, onEvent));
    if (watcher)
      this.watchers.set(
        folder,
        watcher.on("error", () => this.schedule()),
      );
  }

  /** A log file that this very command writes must not set it off. */
  private matters(file: string): boolean {
    if (this.inputs.has(file) || this.watchers.has(file)) return true;
    if (file === this.outDir || path.basename(file).startsWith(".")) return false;
    return MAY_BE_INPUT.test(file) || Boolean(statOf(file)?.isDirectory());
  }

  private schedule(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.run(), QUIET_MILLISECONDS);
  }
}

function foldersOf(inputs: Set<string>): Set<string> {
  const existing = Array.from(inputs, nearestExisting);
  return new Set(existing.map((input) => (statOf(input)?.isDirectory() ? input : path.dirname(input))));
}

function nearestExisting(file: string): string {
  return statOf(file) || file === path.dirname(file) ? file : nearestExisting(path.dirname(file));
}

function statOf(file: string): fs.Stats | undefined {
  return attempt(() => fs.statSync(file));
}

/** Nothing if the path is gone or closed to us. To run out of watchers is an error, since changes would be missed. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "EACCES", "EPERM"].includes((error as NodeJS.ErrnoException).code!)) return undefined;
    throw error;
  }
}
