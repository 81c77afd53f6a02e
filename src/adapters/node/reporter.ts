// Shows warnings as Node's own, and tells `node --watch` what the loaded modules depend on.
import { MessageChannel, receiveMessageOnPort, type MessagePort } from "node:worker_threads";
import type { Warning } from "../../diagnostics/print";

export interface Report {
  files?: string[];
  folders?: string[];
  warnings?: Warning[];
}

/** Node sets this in a process that it runs under `--watch`. */
export const isWatched = Boolean(process.env.WATCH_REPORT_DEPENDENCIES);

/** Any other Node restarts only for a file that it was told of by name. */
const NODE_WATCHES_FOLDERS = process.platform === "linux" && process.versions.node.startsWith("20.");
const NEW_PARTS_UNSEEN =
  "The program has ended, so Node will not see a new part.\n" +
  "  Fix: Save another part after adding one. Without `--test`, you can pass `--watch-path=src` in place of `--watch`.";

export class Reporter {
  private readonly shown = new Set<string>();
  private readonly folders = new Set<string>();
  private port?: MessagePort;

  constructor() {
    // While the program runs, the merger watches the folders: Node would restart for any file that is written there.
    process.on("exit", () => {
      for (let sent; (sent = this.port && receiveMessageOnPort(this.port));) this.show(sent.message as Report);
      this.handOverFolders();
    });
  }

  show({ files = [], folders = [], warnings = [] }: Report): void {
    askNodeToWatch(files);
    for (const folder of folders) this.folders.add(folder);
    for (const { message } of warnings) this.warn(message);
  }

  /** Returns a port through which another thread can send its reports. */
  openPort(): MessagePort {
    const { port1, port2 } = new MessageChannel();
    this.port = port1.on("message", (report: Report) => this.show(report));
    port1.unref();
    return port2;
  }

  /** Has Node watch the folders once the program has ended, or says that it cannot. */
  private handOverFolders(): void {
    if (NODE_WATCHES_FOLDERS) askNodeToWatch([...this.folders]);
    // With `--watch-path`, Node watches whole folders, and opens no channel to the program.
    else if (this.folders.size > 0 && process.connected) this.warn(NEW_PARTS_UNSEEN, "PARTIAL_CLASSES_WATCH");
  }

  private warn(message: string, code?: string): void {
    // `process.emitWarning` waits for the next tick, which a program that exits or fails never reaches.
    if (!this.shown.has(message))
      process.emit("warning", Object.assign(new Error(message), { name: "PartialClassesWarning", code }));
    this.shown.add(message);
  }
}

/** Sends the message that Node's own loader sends for each module. */
function askNodeToWatch(paths: string[]): void {
  if (isWatched && paths.length > 0 && process.connected) process.send!({ "watch:require": paths });
}
