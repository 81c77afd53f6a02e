// The project's files as they will be. Nothing reaches the disk before `save`.
import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import path from "node:path";
import { replaceFile } from "../generate/apply";
import { causeOf } from "../generate/fault";
import { withoutMark } from "../syntax/decode";
import { CannotEdit } from "./config/values";

/** Both texts are exact, with any byte-order mark. */
export interface PendingFile {
  name: string;
  /** The old text, or undefined for a new file. */
  before: string | undefined;
  after: string;
}

/** A file is named by its path from the root, with slashes. */
export class PendingFiles {
  private changed = new Map<string, PendingFile>();

  constructor(readonly root: string) {}

  get changes(): PendingFile[] {
    return [...this.changed.values()];
  }

  has(name: string): boolean {
    return this.changed.has(name) || fs.existsSync(this.pathOf(name));
  }

  /** Lists the names in the root folder that match. */
  named(pattern: RegExp): string[] {
    const names = new Set([...fs.readdirSync(this.root), ...this.changed.keys()]);
    return [...names].filter((name) => pattern.test(name)).sort();
  }

  /** Returns the text without a byte-order mark, or undefined if there is no such file. */
  read(name: string): string | undefined {
    const text = this.exactText(name);
    return text && withoutMark(text);
  }

  write(name: string, text: string): void {
    const current = this.exactText(name);
    const after = (current?.startsWith("\uFEFF") ? "\uFEFF" : "") + text;
    if (after === current) return;
    if (isForeign(name)) throw new CannotEdit(`${name} is outside this package`);
    const { before } = this.changed.get(name) ?? { before: current };
    this.changed.set(name, { name, before, after });
  }

  /** Runs an edit, and returns the names of the files that it changed. If it throws, all that it wrote is undone. */
  transact(edit: () => void): string[] {
    const earlier = new Map(this.changed);
    try {
      edit();
    } catch (error) {
      this.changed = earlier;
      throw error;
    }
    return this.changes.filter((change) => change !== earlier.get(change.name)).map(({ name }) => name);
  }

  /** Writes each file whole or not at all. It writes none if one has changed on the disk since it was read. */
  save(): void {
    const outdated = this.changes.find(({ name, before }) => this.savedText(name) !== before);
    if (outdated) throw new CannotEdit(`${outdated.name} has changed in the meantime`);
    for (const { name, before, after } of this.changes) {
      const file = before === undefined ? this.pathOf(name) : fs.realpathSync(this.pathOf(name));
      const temporary = `${file}.${process.pid}.tmp`;
      try {
        fs.writeFileSync(temporary, after);
        replaceFile(file, temporary);
      } catch (error) {
        fs.rmSync(temporary, { force: true });
        throw new CannotEdit(`${name} could not be written: ${causeOf(error)}`);
      }
    }
  }

  pathOf(name: string): string {
    return path.resolve(this.root, name);
  }

  private exactText(name: string): string | undefined {
    return this.changed.get(name)?.after ?? this.savedText(name);
  }

  private savedText(name: string): string | undefined {
    let bytes: Buffer;
    try {
      bytes = fs.readFileSync(this.pathOf(name));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
      throw new CannotEdit(`${name} cannot be read: ${causeOf(error)}`);
    }
    if (!isUtf8(bytes) || bytes.includes(0)) throw new CannotEdit(`${name} is not saved as UTF-8`);
    return bytes.toString();
  }
}

/** Whether a path from the root leads out of the package, or into one that it has installed. */
export function isForeign(name: string): boolean {
  return path.isAbsolute(name) || /^\.\.\/|(?:^|\/)node_modules\//.test(name);
}
