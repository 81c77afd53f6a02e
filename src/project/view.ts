// The project as one group saw it. It remembers each answer, so that it can tell when the group is out of date.
import path from "node:path";
import { isRelative } from "../model/anchors";
import type { Files } from "./files";
import { ALWAYS_CHECKED, type Namespace, type NamespaceIndex } from "./namespace";
import type { Package } from "./package";
import type { Source } from "./source";
import { filesMeantBy } from "./specifiers";

/** What a group's output depends on. A host must rebuild when one of the files changes, or a folder's listing. */
export interface Reads {
  files: string[];
  folders: string[];
}

export class View {
  private readonly sources = new Map<string, Source | undefined>();
  private readonly resolutions = new Map<string, string | undefined>();
  private readonly listings = new Map<string, unknown>();
  private readonly packages = new Map<string, Package>();
  private readonly indexes = new Map<Namespace, NamespaceIndex>();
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
    const found = this.files.packageOf(file);
    this.packages.set(path.dirname(file), found);
    return found;
  }

  namespacesOf(file: string): NamespaceIndex[] {
    this.packageOf(file);
    return this.findNamespaces(file).map((namespace) => {
      if (!this.indexes.has(namespace)) this.indexes.set(namespace, namespace.current());
      return this.indexes.get(namespace)!;
    });
  }

  /** The file that a relative specifier means, if there is one. */
  resolve(specifier: string, importer: string): string | undefined {
    if (!isRelative(specifier)) return undefined;
    const key = `${path.dirname(importer)}\0${path.extname(importer)}\0${specifier}`;
    if (!this.resolutions.has(key))
      this.resolutions.set(
        key,
        filesMeantBy(specifier, importer).find((file) => this.exists(file)),
      );
    return this.resolutions.get(key);
  }

  /** Like `resolve`, where the answer decides who is in the group. */
  resolveLink(specifier: string, importer: string): string | undefined {
    const file = this.resolve(specifier, importer);
    if (file) this.linkFiles.add(file);
    else if (isRelative(specifier)) this.linkFolders.add(path.resolve(importer, "..", specifier, ".."));
    return file;
  }

  /** The modules read only to look for errors are left out: a change to one of them changes no output. */
  reads(): Reads {
    const indexes = [...this.indexes.values()];
    const manifests = Array.from(this.packages.values(), (found) => found.manifest?.path ?? []).flat();
    const files = [
      ...manifests,
      ...this.linkFiles,
      ...indexes.flatMap((index) => index.sources.map((source) => source.path)),
    ];
    const folders = [...this.linkFolders, ...indexes.flatMap((index) => index.folders)];
    return { files: [...new Set(files)].sort(), folders: [...new Set(folders)].sort() };
  }

  /** Unless `thorough`, the files of a very large group are left to the sweeps of their namespaces. */
  isFresh(thorough: boolean): boolean {
    const { files } = this;
    for (const [folder, found] of this.packages) if (files.packageOf(path.join(folder, "file")) !== found) return false;
    for (const [namespace, index] of this.indexes) if (namespace.current() !== index) return false;
    for (const [folder, listing] of this.listings) if (files.disk.folder(folder) !== listing) return false;
    const checked = thorough || this.sources.size <= ALWAYS_CHECKED ? this.sources.keys() : this.linkFiles;
    for (const file of checked)
      if (this.sources.has(file) && files.source(file) !== this.sources.get(file)) return false;
    return true;
  }

  private exists(file: string): boolean {
    const folder = path.dirname(file);
    this.listings.set(folder, this.files.disk.folder(folder));
    return file === this.handed?.path || this.files.exists(file);
  }
}
