// Has a host build again that can only be told to watch files, by changing a file that it watches.
import { randomUUID } from "node:crypto";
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
  private file?: string;
  private sent = 0;
  private nextRepeat?: NodeJS.Timeout;

  /**
   * Names a temporary file for a host that can watch a missing one. It is not written until there is a signal to send.
   * Returns undefined if there is no temporary folder.
   */
  nameFile(): string | undefined {
    temporaryFolder ??= nameTemporaryFolder();
    return (this.file ??= temporaryFolder && path.join(temporaryFolder, String(signalFiles++)));
  }

  /**
   * Makes sure of a temporary file for the host to watch, and returns its path. It is gone when the process ends, so no
   * later build trusts what nobody watched in between. Returns undefined if there is no place to write it.
   */
  ensureFile(): string | undefined {
    const file = this.nameFile();
    if (!file || fs.existsSync(file)) return file;
    try {
      // Temporary folders get cleaned, so it may be missing again.
      fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
      fs.writeFileSync(file, "", { flag: "wx" });
      // A file younger than the build would count as a change to it.
      const past = new Date(Date.now() - ONE_DAY);
      fs.utimesSync(file, past, past);
      return file;
    } catch {
      return (this.file = undefined);
    }
  }

  /**
   * If anything is outdated, changes the temporary file. Where the host was given none, it updates the timestamps of the
   * outdated sources.
   */
  send(outdated: string[], repeats?: Repeats): void {
    if (outdated.length === 0) return;
    this.stop();
    try {
      const file = this.file && this.ensureFile();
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
    if (this.file) removeIfThere(this.file);
    this.file = undefined;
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

/** Picks this process's folder, without making it. It is named by its real path, which is what hosts report. */
function nameTemporaryFolder(): string | undefined {
  if (!fs.existsSync(os.tmpdir())) return undefined;
  const folder = path.join(fs.realpathSync(os.tmpdir()), `partial-classes-signals-${randomUUID()}`);
  process.once("exit", () => removeIfThere(folder));
  return folder;
}

/** Removes a file or a folder. Its path may lead through a file, or through a folder that is closed to this process. */
function removeIfThere(file: string): void {
  if (fs.existsSync(file)) fs.rmSync(file, { recursive: true, force: true });
}
