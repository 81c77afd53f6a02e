// What tsup needs on top of esbuild. It shows an esbuild plugin none of its options, so they are told by their effects.
import { subscribe } from "node:diagnostics_channel";
import fs from "node:fs";
import path from "node:path";
import type { Worker } from "node:worker_threads";
import type { Merger } from "../../merger/merger";
import { RebuildSignal } from "../../merger/rebuild-signal";
import { cannotWriteDeclarations } from "../foreign-declarations";
import type { BuildRequests } from "./esbuild";
import type { Build } from "./host";

/** tsup sees a change to a file that it has loaded, and would build twice if it were told as well. */
const HEAD_START = 300;
const FIRST_REPEAT = 1000;
/** With `experimentalDts`, tsup has written this folder before the build starts. */
const DRAFT_DECLARATIONS = ".tsup/declaration";

/** Whether this process has loaded the package of this name. */
export function isLoaded(name: string): boolean {
  const folder = path.join(path.sep, "node_modules", name, path.sep);
  return Object.keys(require.cache).some((file) => file.includes(folder));
}

export class Tsup {
  private readonly signal = new RebuildSignal();
  private readonly followed = new Set<Merger>();

  constructor() {
    subscribe("worker_threads", (started) => refuseDeclarations((started as { worker: Worker }).worker));
  }

  /** Returns the way to ask tsup for a build, or undefined if this build is not one of tsup's. */
  setUp(build: Build, merger: Merger): BuildRequests | undefined {
    if (!build.initialOptions.define?.TSUP_FORMAT) return undefined;
    if (fs.existsSync(DRAFT_DECLARATIONS))
      throw cannotWriteDeclarations("tsup", "Turn off `experimentalDts`, delete the folder `.tsup`");
    // tsup's watcher ignores `watchFiles`. It does build again when the timestamp of a loaded file changes.
    const send = (outdated: string[]): void => this.signal.send(outdated, { firstWait: FIRST_REPEAT });
    if (!this.followed.has(merger)) onceWatching(() => merger.watch(send, HEAD_START));
    this.followed.add(merger);
    build.onStart(() => this.signal.stop());
    return { send };
  }
}

/**
 * Calls back once tsup watches, and so never in a build that runs once. The only sign is that it loads chokidar, after
 * its first build. A watcher that starts late still finds what has changed since the files were merged.
 */
function onceWatching(callback: () => void): void {
  if (isLoaded("chokidar")) callback();
  else setTimeout(onceWatching, HEAD_START, callback).unref();
}

/** Fails, before anything is written, when tsup sends a worker the options for `dts`. */
function refuseDeclarations(worker: Worker): void {
  const postMessage = worker.postMessage.bind(worker);
  worker.postMessage = (message: { options?: { dts?: unknown } } | undefined, ...rest) => {
    if (!message?.options?.dts) return postMessage(message, ...rest);
    void worker.terminate();
    throw cannotWriteDeclarations("tsup", "Turn off `dts`");
  };
}
