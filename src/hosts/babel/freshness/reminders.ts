// Through Babel, a watcher can only be told of files that exist, and only by a compilation that succeeds. So the plugin
// watches the folders itself, and when an output goes out of date, it touches a file that the host does watch.
import fs from "node:fs";
import path from "node:path";
import { lookAgain, type Dependencies } from "../../dependencies";

interface Reminder {
  dependencies: Dependencies;
  /** The host sees an edit to one of these for itself. */
  followed: string[];
  toTouch: string;
}

const reminders = new Map<string, Reminder>();
const watchers = new Map<string, { watcher: fs.FSWatcher; files: Set<string> }>();
/** For each file that may be out of date, the paths that changed. */
const pending = new Map<string, Set<string>>();

/** Takes the place of the file's previous reminder. */
export function remind(dependencies: Dependencies, toTouch: string, followed: string[] = []): void {
  const { files, folders, compilation } = dependencies;
  reminders.set(compilation.path, { dependencies, followed, toTouch });
  for (const folder of [...folders, ...files.map((file) => path.dirname(file))]) watch(folder, compilation.path);
}

function watch(folder: string, file: string): void {
  if (!watchers.has(folder)) {
    try {
      const watcher = fs.watch(folder, { persistent: false }, (_event, name) => notice(folder, name));
      watcher.on("error", () => unwatch(folder));
      watchers.set(folder, { watcher, files: new Set() });
      // The folder was read a moment before it was watched.
      schedule(file, folder);
    } catch (error) {
      // A folder that cannot be watched leaves the host with the files that it follows.
      if ((error as NodeJS.ErrnoException).code === "ENOENT") watch(path.dirname(folder), file);
      return;
    }
  }
  watchers.get(folder)!.files.add(file);
}

function unwatch(folder: string): void {
  watchers.get(folder)?.watcher.close();
  watchers.delete(folder);
}

function notice(folder: string, name: string | null): void {
  for (const file of watchers.get(folder)?.files ?? []) schedule(file, path.join(folder, name ?? ""));
  // The folder itself was removed or renamed. One that takes its place needs a new watcher.
  if (name === path.basename(folder)) unwatch(folder);
}

function schedule(file: string, changed: string): void {
  if (pending.size === 0) setImmediate(review);
  pending.set(file, (pending.get(file) ?? new Set<string>()).add(changed));
}

function review(): void {
  const due = Array.from(pending, ([file, changed]) => ({ file, changed, reminder: reminders.get(file) }));
  pending.clear();
  lookAgain(due.flatMap(({ reminder }) => reminder?.dependencies ?? []));

  for (const { file, changed, reminder } of due) {
    if (!reminder || !fs.existsSync(file)) {
      reminders.delete(file);
      continue;
    }
    const { dependencies, followed, toTouch } = reminder;
    const isSeenByHost = [file, ...followed].some((each) => changed.has(each) && fs.existsSync(each));
    const current = isSeenByHost ? dependencies : dependencies.refreshed();
    if (current.fingerprint !== dependencies.fingerprint) touch(toTouch);
    remind(current, toTouch, followed);
  }
}

function touch(file: string): void {
  try {
    fs.utimesSync(file, new Date(), new Date());
  } catch (error) {
    process.emitWarning(`A part changed, and a rebuild could not be asked for: ${(error as Error).message}`);
  }
}
