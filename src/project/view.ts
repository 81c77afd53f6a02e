// The project as one group saw it. It keeps the first answer to each question, so that it can tell when the group is
// out of date. A later answer in its place would make a stale group look fresh.
import path from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { isRelative } from "../model/anchors";
import { sameItems } from "../model/same-items";
import type { FileSummary } from "../model/summary";
import { SOURCE_FILE } from "../syntax/dialect";
import { aliasTargets } from "./aliases";
import type { FolderSnapshot } from "./disk";
import type { Files } from "./files";
import type { Outline } from "./generation";
import { spellAsListed } from "./letter-case";
import { answersAlike, type LookUp, type Namespace, type NamespaceIndex } from "./namespace";
import type { Package } from "./package";
import { readsOf, type Reads } from "./reads";
import type { Source } from "./source";
import { filesMeantBy, stemOf } from "./specifiers";
import { ALWAYS_CHECKED } from "./sweeps";
import { tsconfigsOf, type CompilerOptions, type Tsconfig } from "./tsconfig";

export class View {
  private readonly sources = new Map<string, Source | undefined>();
  private readonly resolutions = new Map<string, string | undefined>();
  private readonly listings = new Map<string, FolderSnapshot | undefined>();
  private readonly packages = new Map<string, Package>();
  private readonly indexes = new Map<Namespace, NamespaceIndex>();
  private readonly outlines = new Map<Package, Outline>();
  private readonly tsconfigs = new Map<string, Tsconfig[]>();
  private readonly questions: { ask: () => unknown[]; answer: unknown[] }[] = [];
  private readonly asked = new Map<LookUp, Set<string>>();
  private readonly linkFiles = new Set<string>();
  private readonly linkFolders = new Set<string>();

  constructor(
    readonly files: Files,
    private readonly findNamespaces: (file: string) => Namespace[],
    /** Code that a host handed over, which wins over the disk. */
    private readonly handed?: Source,
  ) {}

  source(file: string): Source | undefined {
    if (file === this.handed?.path) return this.handed;
    if (!this.sources.has(file)) this.sources.set(file, this.files.source(file));
    return this.sources.get(file);
  }

  packageOf(file: string): Package {
    if (!path.isAbsolute(file)) return this.files.packageOf(file);
    const folder = path.dirname(file);
    if (!this.packages.has(folder)) this.packages.set(folder, this.files.packageOver(folder));
    return this.packages.get(folder)!;
  }

  namespacesOf(file: string): NamespaceIndex[] {
    this.packageOf(file);
    return this.findNamespaces(file).map((namespace) => {
      if (!this.indexes.has(namespace)) this.indexes.set(namespace, namespace.current());
      return this.indexes.get(namespace)!;
    });
  }

  /** The files of a namespace that have to do with a name. */
  find(lookUp: LookUp, index: NamespaceIndex, name: string): Source[] {
    this.asked.set(lookUp, (this.asked.get(lookUp) ?? new Set<string>()).add(name));
    return lookUp(index, name).flatMap(({ path: file }) => this.source(file) ?? []);
  }

  /** Asks a question of the project. The group is out of date once the answer holds other items. */
  track<T>(ask: () => T[]): T[] {
    const answer = ask();
    this.questions.push({ ask, answer });
    return answer;
  }

  /** Whether the group has met a package that generates. */
  get seesTemplates(): boolean {
    return this.outlines.size > 0;
  }

  isInMemory(file: string): boolean {
    return (
      this.outlineOf(file) !== undefined &&
      this.files.output(file) !== undefined &&
      !this.source(file)!.output?.isWritten
    );
  }

  /**
   * Why templates may have failed to give this file's types a part. Any edit of a model can give any type one, so
   * every group of a package depends on all of its templates.
   */
  generationFailures(file: string): Diagnostic[] {
    const manifest = this.packageOf(file).manifest?.path;
    // The templates of a package further up may be aiming at this one.
    const aimedHere = this.manifestsAbove(manifest)
      .flatMap((above) => this.outlineOf(above)?.failures ?? [])
      .filter(({ places }) => places[0]?.file.path === manifest);
    return [...(this.outlineOf(file)?.failures ?? []), ...aimedHere];
  }

  /** The file that a relative specifier means, if there is one. */
  resolve(specifier: string, importer: string): string | undefined {
    if (!isRelative(specifier)) return undefined;
    const key = `${path.dirname(importer)}\0${path.extname(importer)}\0${specifier}`;
    if (!this.resolutions.has(key)) this.resolutions.set(key, this.firstFileAmong([specifier], importer));
    return this.resolutions.get(key);
  }

  /** Resolves a relative specifier or an alias, unless conditions decide where that leads. */
  resolveAlias(specifier: string, importer: string, stems?: ReadonlySet<string>): string | undefined {
    if (isRelative(specifier)) return this.resolve(specifier, importer);
    const [file, ...others] = this.filesBehindAlias(specifier, importer, stems);
    return others.every((other) => other === file) ? file : undefined;
  }

  /**
   * The file that an alias leads to under each of its conditions. `stems` are those of the files that matter, in lower
   * case: an alias that cannot lead to one of them is not followed to the disk.
   */
  filesBehindAlias(specifier: string, importer: string, stems?: ReadonlySet<string>): (string | undefined)[] {
    if (!path.isAbsolute(importer)) return [];
    const choices = aliasTargets(specifier, importer, this.packageOf(importer), this.tsconfigsOf(importer));
    const matters = !stems || choices.flat().some((target) => stems.has(stemOf(target).toLowerCase()));
    return matters ? choices.map((targets) => this.firstFileAmong(targets, importer)) : [];
  }

  /** The options of the tsconfig that applies to a file, if any does. The group then depends on that config. */
  compilerOptionsOf(file: string): CompilerOptions {
    return this.tsconfigsOf(file)[0]?.options ?? {};
  }

  /** The summary of a module outside the group, on whose content the group's output depends. */
  moduleBehind(specifier: string, importer: string): FileSummary | undefined {
    const file = this.resolveAlias(specifier, importer);
    if (!file || !SOURCE_FILE.test(file)) return undefined;
    this.linkFiles.add(file);
    return this.source(file)?.summary();
  }

  /** Resolves a relative specifier whose target decides who is in the group. */
  resolveLink(specifier: string, importer: string): string | undefined {
    const file = this.resolve(specifier, importer);
    if (file) this.linkFiles.add(file);
    else if (isRelative(specifier)) this.linkFolders.add(path.resolve(importer, "..", specifier, ".."));
    return file;
  }

  /** The modules read only to look for errors are left out: a change to one of them changes no output. */
  reads(): Reads {
    const manifests = Array.from(this.packages.values(), (found) => found.manifest?.path ?? []).flat();
    const linked = [...this.linkFiles].filter((file) => this.sources.get(file)?.output?.isWritten !== false);
    const own = { files: [...new Set([...manifests, ...linked])], folders: [...this.linkFolders] };
    return readsOf(
      [...this.indexes.values()],
      Array.from(this.outlines.values(), (outline) => outline.reads),
      own,
    );
  }

  /**
   * Whether every answer still holds. Unless `thorough`, the files of a very large group are left to the sweeps of
   * their namespaces.
   */
  isFresh(thorough: boolean): boolean {
    const { files } = this;
    for (const [folder, found] of this.packages) if (files.packageOver(folder) !== found) return false;
    for (const [{ root }, outline] of this.outlines) if (files.generationOver(root)?.outline !== outline) return false;
    for (const [namespace, index] of this.indexes) {
      const current = namespace.current();
      if (current !== index && !answersAlike(index, current, this.asked)) return false;
      this.indexes.set(namespace, current);
    }
    for (const [folder, listing] of this.listings) if (files.disk.folder(folder) !== listing) return false;
    if (!this.questions.every(({ ask, answer }) => sameItems(ask(), answer))) return false;
    const checked = thorough || this.sources.size <= ALWAYS_CHECKED ? this.sources.keys() : this.linkFiles;
    for (const file of checked)
      if (this.sources.has(file) && files.source(file) !== this.sources.get(file)) return false;
    return true;
  }

  private manifestsAbove(manifest: string | undefined): string[] {
    if (!manifest || manifest.includes("node_modules")) return [];
    // That package may gain templates.
    const [outer] = this.track(() => [this.files.packageOver(path.dirname(path.dirname(manifest)))]);
    const above = outer!.manifest?.path;
    return above && above !== manifest ? [above, ...this.manifestsAbove(above)] : [];
  }

  private outlineOf(file: string): Outline | undefined {
    const outline = this.files.generationOf(file)?.outline;
    // The first answer is the one that the group was formed from.
    if (outline && !this.outlines.has(this.files.packageOf(file))) this.outlines.set(this.packageOf(file), outline);
    return outline;
  }

  private tsconfigsOf(file: string): Tsconfig[] {
    if (!path.isAbsolute(file)) return [];
    const read = (config: string): Source | undefined => {
      const source = this.source(config);
      if (source) this.linkFiles.add(config);
      return source;
    };
    if (!this.tsconfigs.has(file)) this.tsconfigs.set(file, tsconfigsOf(file, this.packageOf(file).root, read));
    return this.tsconfigs.get(file)!;
  }

  /** The first file that one of these relative or absolute paths means. */
  private firstFileAmong(targets: string[], importer: string): string | undefined {
    const start = path.dirname(importer);
    const ignoresCase = path.isAbsolute(importer) && this.files.disk.ignoresCase(start);
    for (const written of targets.flatMap((target) => filesMeantBy(target, importer))) {
      const file = ignoresCase ? spellAsListed(written, start, (folder) => this.listing(folder)) : written;
      if (this.exists(file)) return file;
    }
    return undefined;
  }

  private listing(folder: string): FolderSnapshot | undefined {
    if (!this.listings.has(folder)) this.listings.set(folder, this.files.disk.folder(folder));
    return this.listings.get(folder);
  }

  private exists(file: string): boolean {
    this.outlineOf(file);
    this.listing(path.dirname(file));
    return file === this.handed?.path || this.files.exists(file);
  }
}
