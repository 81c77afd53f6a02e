// The project's files as the language sees them: decoded, with their package, and with unsaved text and the
// outputs of templates laid over.
import path from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { isStamped } from "../generate/stamp";
import { Disk, type FileSnapshot } from "./disk";
import type { Generation } from "./generation";
import type { Options } from "./options";
import { Package } from "./package";
import { Source, type Parser } from "./source";

export interface FilesSettings {
  parser: Parser;
  /** Stands in for the package's root where there is no package.json. */
  cwd: string;
  overrides: Options;
  /** The text of a file that is open in an editor. */
  unsavedText?: (file: string) => string | undefined;
}

export class Files {
  readonly disk: Disk;
  private readonly sources = new WeakMap<FileSnapshot, Source>();
  private readonly packages = new WeakMap<FileSnapshot, Package>();
  private readonly handed = new Map<string, Source>();
  private readonly packagesThisRound = new Map<string, Package>();
  private readonly generations = new WeakMap<Package, Generation>();
  private readonly refreshedThisRound = new Set<Generation>();
  private packageless?: Package;

  constructor(
    readonly settings: FilesSettings,
    onRemoved: (file: string) => void,
  ) {
    this.disk = new Disk((file) => {
      this.handed.delete(file);
      onRemoved(file);
    });
  }

  startRound(): void {
    this.disk.startRound();
    this.packagesThisRound.clear();
    this.refreshedThisRound.clear();
  }

  /**
   * Reads a file through the cache, with unsaved text and outputs laid over. Returns undefined if it does not exist.
   */
  source(file: string): Source | undefined {
    const unsaved = this.settings.unsavedText?.(file);
    return unsaved === undefined ? (this.output(file) ?? this.saved(file)) : this.withText(file, unsaved);
  }

  /** The file with this text, whatever the disk holds. Only a template's output wins over it. */
  withText(file: string, handedText: string): Source {
    const output = this.output(file);
    if (output?.hasPartialType) return output;
    const saved = this.saved(file);
    const text = this.settings.parser.clean(handedText);
    // The text of a file in a wrong encoding is not cleaned, and has to fail whichever way it comes.
    if (saved && (saved.text === text || (saved.problem && this.settings.parser.clean(saved.text) === text)))
      return saved;
    if (this.handed.get(file)?.text !== text) this.handed.set(file, new Source(file, text, this.settings.parser));
    return this.handed.get(file)!;
  }

  exists(file: string): boolean {
    return this.disk.folder(path.dirname(file))?.files.has(path.basename(file)) || this.output(file) !== undefined;
  }

  /** The part that a template gives for this path, whether or not a copy of it is written. */
  output(file: string): Source | undefined {
    return this.generationOf(file)?.source(file);
  }

  /** Returns the up-to-date outputs of the file's package, or undefined if it has no templates. */
  generationOf(file: string): Generation | undefined {
    return this.generationOver(path.dirname(file));
  }

  /** Returns what `generationOf` gives for the files in a folder. */
  generationOver(folder: string): Generation | undefined {
    const owner = path.isAbsolute(folder) ? this.packageOver(folder) : undefined;
    if (!owner?.options.generate?.length) return undefined;
    if (!this.generations.has(owner)) {
      const { Generation } = require("./generation") as typeof import("./generation");
      this.generations.set(owner, new Generation(this, owner));
    }
    const generation = this.generations.get(owner)!;
    if (!this.refreshedThisRound.has(generation)) generation.refresh();
    this.refreshedThisRound.add(generation);
    return generation;
  }

  /** Adds to a message where its generated code comes from, since nobody can open that code to correct it. */
  withOrigins(diagnostic: Diagnostic): Diagnostic {
    const origins = new Set(diagnostic.places.flatMap(({ file }) => this.output(file.path)?.output?.origin ?? []));
    if (origins.size === 0) return diagnostic;
    return { ...diagnostic, message: [diagnostic.message.replace(/(?<![.?])$/, "."), ...origins].join(" ") };
  }

  packageOf(file: string): Package {
    return path.isAbsolute(file) ? this.packageOver(path.dirname(file)) : this.withoutPackage();
  }

  /** Finds the package of the files in a folder. */
  packageOver(folder: string): Package {
    let found = this.packagesThisRound.get(folder);
    if (!found) {
      const manifest = this.disk.file(path.join(folder, "package.json"));
      const above = path.dirname(folder);
      found = manifest ? this.packageAt(manifest) : above === folder ? this.withoutPackage() : this.packageOver(above);
      this.packagesThisRound.set(folder, found);
    }
    return found;
  }

  /** Whether the file's top-level types may be parts without saying so. */
  isUnmarked(file: string): boolean {
    return this.packageOf(file).unmarked.matches(file);
  }

  /** Whether other files may extend this one though it has no marker: it is `unmarked`, or a template wrote it. */
  isOpen(file: string, text: string): boolean {
    return this.isUnmarked(file) || isStamped(text);
  }

  isExcluded(file: string): boolean {
    return this.packageOf(file).excluded.matches(file);
  }

  private withoutPackage(): Package {
    return (this.packageless ??= new Package(this.settings.cwd, undefined, this.settings.overrides));
  }

  private packageAt(manifest: FileSnapshot): Package {
    if (!this.packages.has(manifest)) {
      this.packages.set(manifest, new Package(path.dirname(manifest.path), manifest, this.settings.overrides));
    }
    return this.packages.get(manifest)!;
  }

  private saved(file: string): Source | undefined {
    const snapshot = this.disk.file(file);
    if (snapshot && !this.sources.has(snapshot)) this.sources.set(snapshot, Source.of(snapshot, this.settings.parser));
    return snapshot && this.sources.get(snapshot);
  }
}
