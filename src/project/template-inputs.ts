// What one run of the templates read, so that it runs again only when some of that has changed.
import path from "node:path";
import type { InputReader } from "../generate/inputs";
import type { Disk, FileSnapshot, FolderSnapshot } from "./disk";
import { Globs } from "./globs";
import type { Reads } from "./reads";

export class TemplateInputs implements InputReader {
  private readonly files = new Map<string, FileSnapshot | undefined>();
  private readonly folders = new Map<string, FolderSnapshot | undefined>();
  private readonly matches = new Map<string, string[]>();

  constructor(
    private readonly root: string,
    private readonly disk: Disk,
  ) {}

  get size(): number {
    return this.files.size + this.folders.size;
  }

  read(file: string): Buffer | undefined {
    const snapshot = this.disk.file(file);
    this.files.set(file, snapshot);
    if (snapshot?.failure) throw new Error(snapshot.failure);
    return snapshot?.bytes;
  }

  glob(pattern: string): string[] {
    if (!/[*?[{(]/.test(pattern)) return [];
    const globs = new Globs(this.root, pattern);
    const found = globs.folders(this.disk).flatMap(({ path: folder, snapshot }) => {
      this.folders.set(folder, this.disk.folder(folder));
      // Editors keep their locks and drafts in hidden files.
      const names = [...(snapshot?.files ?? [])].filter((name) => name[0] !== "." || path.basename(pattern)[0] === ".");
      return names.map((name) => path.join(folder, name)).filter((file) => globs.matches(file));
    });
    this.matches.set(pattern, found.sort());
    return found;
  }

  /** Whether all that was read is still the same. A folder may change in ways that change no match. */
  isFresh(): boolean {
    const { disk } = this;
    for (const [file, snapshot] of this.files) if (disk.file(file) !== snapshot) return false;
    if ([...this.folders].every(([folder, snapshot]) => disk.folder(folder) === snapshot)) return true;
    const before = new Map(this.matches);
    const foldersBefore = [...this.folders.keys()].join("\0");
    this.folders.clear();
    const matchesTheSame = [...before].every(([pattern, found]) => this.glob(pattern).join("\0") === found.join("\0"));
    return matchesTheSame && [...this.folders.keys()].join("\0") === foldersBefore;
  }

  /** Lists what was read. What is missing cannot be watched, so the folder in which it would appear is. */
  reads(): Reads {
    const files = [...this.files.keys()];
    const missing = files.filter((file) => !this.files.get(file));
    const folders = [...this.folders.keys(), ...missing].map((start) => this.nearestFolder(start));
    return { files: files.filter((file) => this.files.get(file)), folders: [...new Set(folders)] };
  }

  private nearestFolder(start: string): string {
    return this.disk.folder(start) || path.dirname(start) === start ? start : this.nearestFolder(path.dirname(start));
  }
}
