// The project's files as they will be. Nothing reaches the disk before `save`.
import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import path from "node:path";
import { replaceFile } from "../generate/apply";
import { causeOf } from "../generate/fault";
import { isFolder } from "../project/disk";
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

  /** Lists the files of a folder whose own names match. */
  named(pattern: RegExp, folder = "."): string[] {
    const saved = this.isFolder(folder) ? fs.readdirSync(this.pathOf(folder)) : [];
    const names = new Set([...saved.map((name) => path.posix.join(folder, name)), ...this.changed.keys()]);
    const isInFolder = (name: string): boolean => name === path.posix.join(folder, path.posix.basename(name));
    return [...names].filter((name) => isInFolder(name) && pattern.test(path.posix.basename(name))).sort();
  }

  isFolder(name: string): boolean {
    return isFolder(this.pathOf(name));
  }

  /** Returns the text in the form of `plainText`, or undefined if there is no such file. */
  read(name: string): string | undefined {
    const text = this.exactText(name);
    return text && plainText(text);
  }

  /** Sets the text of a file, and gives it back what `plainText` took. */
  write(name: string, text: string): void {
    const current = this.exactText(name);
    const after =
      (current?.startsWith("\uFEFF") ? "\uFEFF" : "") +
      (endsLinesWithCr(current ?? "") ? text.replaceAll("\n", "\r") : text);
    if (after === current) return;
    if (isForeign(name)) throw new CannotEdit(`${name} is outside this package`);
    const { before } = this.changed.get(name) ?? { before: current };
    this.changed.set(name, { name, before, after });
  }

  /** Runs an edit, and returns whether it changed a file. If it throws, all that it wrote is undone. */
  transact(edit: () => void): boolean {
    const earlier = new Map(this.changed);
    try {
      edit();
    } catch (error) {
      this.changed = earlier;
      throw error;
    }
    return this.changes.some((change) => change !== earlier.get(change.name));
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

/** Takes off a byte-order mark. Lines that end with CR alone get LF, which all the parsers read. */
export function plainText(text: string): string {
  return withoutMark(endsLinesWithCr(text) ? text.replaceAll("\r", "\n") : text);
}

function endsLinesWithCr(text: string): boolean {
  return text.includes("\r") && !text.includes("\n");
}

/** Whether a path from the root leads out of the package, or into one that it has installed. */
export function isForeign(name: string): boolean {
  return path.isAbsolute(name) || /^\.\.\/|(?:^|\/)node_modules\//.test(name);
}
