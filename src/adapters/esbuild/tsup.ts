// What tsup needs on top of esbuild. It shows an esbuild plugin none of its options, so they are told by their effects.
import { subscribe } from "node:diagnostics_channel";
import fs from "node:fs";
import type { Worker } from "node:worker_threads";
import type { Watch } from "../../merger/api";
import type { Merger } from "../../merger/merger";
import { RebuildSignal } from "../../merger/rebuild-signal";
import { cannotWriteDeclarations } from "../foreign-declarations";
import type { Build } from "./host";

/** tsup sees a change to a file that it has loaded, and would build twice if it were told as well. */
const HEAD_START = 300;
const FIRST_REPEAT = 1000;
/** With `experimentalDts`, tsup has written this folder before the build starts. */
const DRAFT_DECLARATIONS = ".tsup/declaration";

export function isTsupLoaded(): boolean {
  return Object.keys(require.cache).some((file) => /[\\/]node_modules[\\/]tsup[\\/]/.test(file));
}

export class Tsup {
  private readonly signal = new RebuildSignal();
  private watch?: Watch;

  constructor() {
    subscribe("worker_threads", (started) => refuseDeclarations((started as { worker: Worker }).worker));
  }

  setUp(build: Build, merger: Merger): void {
    if (!build.initialOptions.define?.TSUP_FORMAT) return;
    if (fs.existsSync(DRAFT_DECLARATIONS))
      throw cannotWriteDeclarations("tsup", "Turn off `experimentalDts`, delete the folder `.tsup`");
    // tsup's watcher ignores `watchFiles`. It does build again when the timestamp of a loaded file changes.
    this.watch ??= merger.watch((outdated) => this.askForBuild(outdated), HEAD_START);
    build.onStart(() => this.signal.stop());
    // tsup ignores what changes during a build. This has to come before esbuild's own `onEnd`, which takes the same news.
    build.onEnd(() => this.askForBuild(merger.invalidate()));
  }

  private askForBuild(outdated: string[]): void {
    if (outdated.length > 0) this.signal.send(outdated, { firstWait: FIRST_REPEAT });
  }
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
