// Through Babel, a watcher can only be told of files that exist, and only by a compilation that succeeds. So the plugin
// watches the folders itself, and when an output goes out of date, it touches a file that the host does watch.
import fs from "node:fs";
import path from "node:path";
import { lookAgain, type Dependencies } from "../../../merger/dependencies";
import { FolderWatchers } from "../../../merger/folder-watchers";

/** How to have the host compile a file again. */
interface Signal {
  toTouch: string;
  /** The host sees an edit to one of these for itself. */
  followed?: string[];
  /** For a host that misses what changes while it starts. */
  repeats?: boolean;
}

interface Reminder extends Signal {
  dependencies: Dependencies;
  nextTouch?: NodeJS.Timeout;
}

/** The wait doubles from one touch to the next, so a host that has lost interest is soon left alone. */
const FIRST_WAIT = 2000;
const LONGEST_WAIT = 600_000;

const reminders = new Map<string, Reminder>();
const watchers = new FolderWatchers((changed, files) => files.forEach((file) => schedule(file, changed)));
/** For each file that may be out of date, the paths that changed. */
const pending = new Map<string, Set<string>>();
let compilations = 0;

/** The file is being compiled. This takes the place of its previous reminder. */
export function remind(dependencies: Dependencies, signal: Signal): void {
  const { path: file, code } = dependencies.compilation;
  const previous = reminders.get(file)?.dependencies;
  // The host has seen a change that the watchers may not have: it can poll, or the folder is not the one it was.
  if (previous && previous !== dependencies) schedule(file, path.dirname(file));
  if (previous && previous.compilation.code !== code) watchers.announce(path.dirname(file));
  compilations++;
  forget(file);
  reminders.set(file, { ...signal, dependencies });
  watchFoldersOf(dependencies);
}

export function forget(file: string): void {
  clearTimeout(reminders.get(file)?.nextTouch);
  reminders.delete(file);
}

function watchFoldersOf({ allFolders, compilation }: Dependencies): void {
  for (const folder of allFolders) watchers.watch(folder, compilation.path);
}

function schedule(file: string, changed: string): void {
  if (pending.size === 0) setImmediate(review);
  pending.set(file, (pending.get(file) ?? new Set<string>()).add(changed));
}

function review(): void {
  watchers.dropMoved();
  const due = Array.from(pending, ([file, changed]) => ({ file, changed, reminder: reminders.get(file) }));
  pending.clear();
  lookAgain(due.flatMap(({ reminder }) => reminder?.dependencies ?? []));

  for (const { file, changed, reminder } of due) {
    if (!reminder || !fs.existsSync(file)) {
      forget(file);
      continue;
    }
    const { dependencies, followed = [] } = reminder;
    const isSeenByHost = [file, ...followed].some((each) => changed.has(each) && fs.existsSync(each));
    if (!isSeenByHost) reminder.dependencies = dependencies.refreshed();
    if (reminder.dependencies.fingerprint !== dependencies.fingerprint) touch(reminder, FIRST_WAIT);
    watchFoldersOf(reminder.dependencies);
  }
}

function touch(reminder: Reminder, wait: number): void {
  clearTimeout(reminder.nextTouch);
  try {
    fs.utimesSync(reminder.toTouch, new Date(), new Date());
  } catch (error) {
    return process.emitWarning(`A part changed, and a rebuild could not be asked for: ${(error as Error).message}`);
  }
  if (reminder.repeats && wait <= LONGEST_WAIT) touchWhenQuiet(reminder, wait);
}

/** A host that is busy may yet come to this file, and would then compile it twice. */
function touchWhenQuiet(reminder: Reminder, wait: number): void {
  const before = compilations;
  const next = (): void => (compilations === before ? touch(reminder, wait * 2) : touchWhenQuiet(reminder, wait));
  reminder.nextTouch = setTimeout(next, wait).unref();
}
