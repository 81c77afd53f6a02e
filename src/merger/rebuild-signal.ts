// Has a host build again that can only be told to watch files, by changing a file that it watches.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** The wait doubles from one repeat to the next, so a host that has lost interest is soon left alone. */
const LONGEST_WAIT = 600_000;
const ONE_DAY = 86_400_000;

/** How to repeat a signal, for a host that can miss one, as most do while they start or finish a build. */
export interface Repeats {
  firstWait: number;
  /** A count that goes up while the host works. A busy host may yet come to the file, and would compile it twice. */
  progress?(): number;
}

let temporaryFolder: string | undefined;
let signalFiles = 0;

export class RebuildSignal {
  private created?: string;
  private sent = 0;
  private nextRepeat?: NodeJS.Timeout;

  /**
   * Makes sure of a temporary file for the host to watch, and returns its path. It is gone when the process ends, so no
   * later build trusts what nobody watched in between. Returns undefined if there is no place to write it.
   */
  ensureFile(): string | undefined {
    if (this.created && fs.existsSync(this.created)) return this.created;
    try {
      const file = this.created ?? path.join(ensureTemporaryFolder(), String(signalFiles++));
      // Temporary folders get cleaned.
      fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
      fs.writeFileSync(file, "", { flag: "wx" });
      // A file younger than the build would count as a change to it.
      const past = new Date(Date.now() - ONE_DAY);
      fs.utimesSync(file, past, past);
      return (this.created = file);
    } catch {
      return (this.created = undefined);
    }
  }

  /** Changes the temporary file. Where the host was given none, it updates the timestamps of the outdated sources. */
  send(outdated: string[], repeats?: Repeats): void {
    this.stop();
    try {
      const file = this.created && this.ensureFile();
      if (file) fs.writeFileSync(file, String(++this.sent));
      else for (const source of outdated.filter(fs.existsSync)) fs.utimesSync(source, new Date(), new Date());
    } catch (error) {
      return process.emitWarning(`A part changed, and a rebuild could not be asked for: ${(error as Error).message}`);
    }
    if (repeats && repeats.firstWait <= LONGEST_WAIT) this.repeatWhenQuiet(outdated, repeats);
  }

  /** Says that the host has heard. */
  stop(): void {
    clearTimeout(this.nextRepeat);
  }

  close(): void {
    this.stop();
    if (this.created) fs.rmSync(this.created, { force: true });
    this.created = undefined;
  }

  private repeatWhenQuiet(outdated: string[], repeats: Repeats): void {
    const { firstWait, progress } = repeats;
    const before = progress?.();
    this.nextRepeat = setTimeout(() => {
      if (progress?.() === before) this.send(outdated, { ...repeats, firstWait: firstWait * 2 });
      else this.repeatWhenQuiet(outdated, repeats);
    }, firstWait).unref();
  }
}

function ensureTemporaryFolder(): string {
  if (!temporaryFolder || !fs.existsSync(temporaryFolder)) {
    const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "partial-classes-signals-")));
    process.once("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
    temporaryFolder = folder;
  }
  return temporaryFolder;
}
