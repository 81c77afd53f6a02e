// Through Babel, a watcher can only be told of files that exist, and only by a compilation that succeeds. So the merger
// watches the folders, and when an output goes out of date, the host gets a signal to compile that file again.
import fs from "node:fs";
import type { Dependencies } from "../../merger/dependencies";
import type { Merger } from "../../merger/merger";
import { RebuildSignal, type Repeats } from "../../merger/rebuild-signal";

interface Request {
  signal: RebuildSignal;
  /** The host sees an edit to one of these for itself. */
  followed: string[];
  repeats?: Repeats;
}

const FIRST_REPEAT = 2000;

const requests = new Map<string, Request>();
const watching = new WeakSet<Merger>();
let compilations = 0;

/** Has the file's own timestamp updated when its output goes out of date. `repeats` is for a host that may miss that. */
export function touchWhenOutdated(merger: Merger, dependencies: Dependencies, repeats: boolean): void {
  const progress = (): number => compilations;
  follow(merger, dependencies, {
    signal: new RebuildSignal(),
    followed: [dependencies.file],
    repeats: repeats ? { firstWait: FIRST_REPEAT, progress } : undefined,
  });
}

const signals = new Map<string, RebuildSignal>();

/**
 * Has a signal sent when the output goes out of date, for a host that is told of the named files. Returns the signal's
 * file.
 */
export function signalWhenOutdated(merger: Merger, dependencies: Dependencies): string | undefined {
  const { file, namedFiles } = dependencies;
  if (!signals.has(file)) signals.set(file, new RebuildSignal());
  const signal = signals.get(file)!;
  follow(merger, dependencies, { signal, followed: [file, ...namedFiles] });
  return signal.ensureFile();
}

/** Says that the file's output depends on nothing any more. */
export function stopFollowing(file: string): void {
  requests.get(file)?.signal.stop();
  requests.delete(file);
}

function follow(merger: Merger, dependencies: Dependencies, request: Request): void {
  if (!watching.has(merger)) merger.watch(onOutdated);
  watching.add(merger);
  compilations++;
  stopFollowing(dependencies.file);
  requests.set(dependencies.file, request);
  merger.track(dependencies);
}

function onOutdated(outdated: string[], changed: ReadonlySet<string>): void {
  for (const file of outdated) {
    const request = requests.get(file);
    if (!request || !fs.existsSync(file)) stopFollowing(file);
    else if (!request.followed.some((each) => changed.has(each) && fs.existsSync(each)))
      request.signal.send([file], request.repeats);
  }
}
