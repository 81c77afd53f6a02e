// Runs a command on a whole project again whenever something that it may read changes.
import path from "node:path";
import { Disk } from "../project/disk";
import { foldersBelow } from "../project/scan";
import { FolderWatchers, statOf } from "./folder-watchers";

/** An editor's save is often several events. */
const QUIET_MILLISECONDS = 60;
const MAY_BE_INPUT = /\.(?:[cm]?[jt]sx?|json|ya?ml|xml)$/;

export interface WatchedTask {
  /** A new source anywhere below this folder sets the task off. */
  root: string;
  /** Whether the task itself writes this file or folder. */
  isOutput(file: string): boolean;
  /** Whether a new file of this name matters. By default, sources and data files do. */
  mayBeInput?(file: string): boolean;
  /** Does the work, and returns the files and folders that it read. */
  run(): string[];
}

/** Runs the task now and after each change, until the process ends. */
export function rerunOnChange(task: WatchedTask): void {
  const { root, isOutput, mayBeInput = isSourceOrData } = task;
  const watchers = new FolderWatchers((changed) => matters(changed) && schedule(), true);
  let inputs = new Set<string>();
  let nextRun: NodeJS.Timeout | undefined;

  /** Whether a change calls for a run. A log file that this very command writes must not set it off. */
  function matters(file: string): boolean {
    if (inputs.has(file) || watchers.has(file)) return true;
    if (isOutput(file)) return false;
    return mayBeInput(file) || (!isHidden(file) && Boolean(statOf(file)?.isDirectory()));
  }

  function schedule(): void {
    clearTimeout(nextRun);
    nextRun = setTimeout(run, QUIET_MILLISECONDS);
  }

  function run(): void {
    watchers.dropMoved();
    clearTimeout(nextRun);
    const folders = foldersBelow(new Disk(), [root], isOutput).keys();
    for (const folder of [...folders, ...Array.from(inputs, folderOf)]) watchers.watch(folder);

    const startedAt = Date.now();
    const read = task.run().filter((input) => !input.split(path.sep).includes("node_modules"));
    // What was deleted is no longer read, and may come back.
    inputs = new Set([...read, ...[...inputs].filter((input) => !statOf(input))]);
    const unwatched = [...inputs].filter((input) => !watchers.has(folderOf(input)));
    for (const input of unwatched) watchers.watch(folderOf(input));
    if (unwatched.some((input) => lastChangeOf(input) >= startedAt)) schedule();
  }

  run();
}

export function isSourceOrData(file: string): boolean {
  return MAY_BE_INPUT.test(file) && !isHidden(file);
}

function isHidden(file: string): boolean {
  return path.basename(file).startsWith(".");
}

/** The folder whose watcher sees a change to this file or folder, or sees it come back. */
function folderOf(input: string): string {
  return statOf(input)?.isDirectory() || input === path.dirname(input) ? input : folderOf(path.dirname(input));
}

function lastChangeOf(input: string): number {
  return (statOf(input) ?? statOf(folderOf(input)))?.ctimeMs ?? Infinity;
}
