// Prints each warning once in a run, though every worker comes upon it, with a warm cache too.
import fs from "node:fs";
import path from "node:path";
import { isMainThread } from "node:worker_threads";
import { consoleTextOf } from "../../diagnostics/print";
import type { Dependencies } from "../../merger/dependencies";
import { digestOf } from "../../merger/keys";

/** Names the run by Jest's main process. The date is there because a container gives out the same ids each time. */
const RUN = `${isMainThread && process.send ? process.ppid : process.pid}-${new Date().toISOString().slice(0, 10)}`;

export function showWarnings({ warnings }: Dependencies, cacheDirectory: string): void {
  for (const { message } of warnings) {
    if (isFirstInRun(path.join(cacheDirectory, "partial-classes-warnings", digestOf([message]))))
      process.stderr.write(`${consoleTextOf(message)}\n`);
  }
}

/**
 * Whether this run has yet to print a warning. A warning's folder in Jest's cache holds one file, named for the last
 * run that printed it.
 */
function isFirstInRun(folder: string): boolean {
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path.join(folder, RUN), "", { flag: "wx" });
    for (const name of fs.readdirSync(folder)) if (name !== RUN) fs.rmSync(path.join(folder, name), { force: true });
    return true;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "EEXIST";
  }
}
