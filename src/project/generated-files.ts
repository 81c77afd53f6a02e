// Finds the generated files that may export a name, also where no namespace reaches: in a `.d.ts`, in another folder,
// or behind another package.json. No part joins them. They only explain why a part is alone.
import path from "node:path";
import { appendTo } from "../model/multimap";
import { sameItems } from "../model/same-items";
import { SOURCE_FILE } from "../syntax/dialect";
import type { Files } from "./files";
import { Globs, startsPackage, type Folder } from "./globs";
import type { Package } from "./package";
import { hasGeneratedName } from "./part-order";
import type { Source } from "./source";
import { Sweeps } from "./sweeps";

/** A search of a whole package gives up after this many folders. */
const MOST_FOLDERS = 5000;
const BUILD_OUTPUT = /^(?:\..*|dist|build|out|coverage)$/;

const NAME = /[\p{ID_Continue}$]+/gu;
/** A name after a keyword or `exports.`, or the names in `export const { … }`. */
const DECLARED =
  /\b(?:(?:class|interface|enum|const|let|var|type|namespace|as)\s+(?!enum\b)|function[\s*]+|exports\.)([\p{ID_Continue}$]+)|\bexport\s+const\s*\{([^}]*)/gu;

/** The generated files of some folders, by the names that they seem to declare. */
class GeneratedFiles {
  private basis: unknown[] = [];
  private paths: string[] = [];
  private sources: Source[] = [];
  private byName = new Map<string, Source[]>();
  private readonly sweeps: Sweeps;

  constructor(
    private readonly files: Files,
    private readonly owner: Package,
    private readonly listFolders: () => Folder[],
  ) {
    this.sweeps = new Sweeps(files.disk);
  }

  /** Returns the files that may export this name, going by their text alone. */
  mayExport(name: string): Source[] {
    if (this.sweeps.isDue()) this.sweep();
    return this.byName.get(name) ?? [];
  }

  private sweep(): void {
    const folders = this.listFolders();
    const isFirst = this.basis.length === 0;
    const sources = this.list(folders).flatMap((file) => this.files.source(file) ?? []);
    if (!sameItems(sources, this.sources)) {
      this.sources = sources;
      this.byName = new Map();
      for (const source of sources) for (const name of namesIn(source)) appendTo(this.byName, name, source);
    }
    this.sweeps.finish(folders.length + sources.length, isFirst);
  }

  private list(folders: Folder[]): string[] {
    const { root, unmarked, excluded } = this.owner;
    const outputs = this.files.generationOver(root)?.outputs;
    const basis = [outputs, ...folders.map(({ snapshot }) => snapshot)];
    if (sameItems(basis, this.basis)) return this.paths;

    const fromTemplates = new Set(outputs?.map((output) => output.path));
    const isGenerated = (file: string): boolean =>
      SOURCE_FILE.test(file) && (hasGeneratedName(file) || fromTemplates.has(file) || unmarked.matches(file));
    const paths = folders.flatMap(({ path: folder, snapshot }) =>
      Array.from(snapshot?.files ?? [], (name) => path.join(folder, name)),
    );
    this.basis = basis;
    return (this.paths = [...new Set(paths)].filter((file) => isGenerated(file) && !excluded.matches(file)));
  }
}

const declaredNames = new WeakMap<Source, Set<string>>();

function namesIn(source: Source): Set<string> {
  if (!declaredNames.has(source)) {
    const names = new Set<string>();
    for (const [, name, pattern] of source.text.matchAll(DECLARED))
      for (const each of name ? [name] : (pattern!.match(NAME) ?? [])) names.add(each);
    declaredNames.set(source, names);
  }
  return declaredNames.get(source)!;
}

/** The places to look in one package. Each is read when it is first asked, and then shared by all groups. */
export class GeneratedPlaces {
  private static readonly known = new WeakMap<Package, GeneratedPlaces>();
  /** Where `unmarked` and `namespaces` point, even if another package begins on the way. */
  readonly listed: GeneratedFiles;
  /** The whole package, but for hidden folders and the usual ones for build output. */
  readonly anywhere: GeneratedFiles;
  private readonly folders = new Map<string, GeneratedFiles>();

  private constructor(
    private readonly files: Files,
    private readonly owner: Package,
  ) {
    const { disk } = files;
    const everything = new Globs(owner.root, "**");
    this.listed = new GeneratedFiles(files, owner, () =>
      [owner.unmarked, ...owner.namespaces].flatMap((globs) => globs.folders(disk, () => false)),
    );
    this.anywhere = new GeneratedFiles(files, owner, () => {
      let seen = 0;
      const isLeftOut = (folder: Folder): boolean =>
        ++seen > MOST_FOLDERS || BUILD_OUTPUT.test(path.basename(folder.path)) || startsPackage(folder);
      return everything.folders(disk, isLeftOut);
    });
  }

  static of(files: Files, owner: Package): GeneratedPlaces {
    if (!this.known.has(owner)) this.known.set(owner, new GeneratedPlaces(files, owner));
    return this.known.get(owner)!;
  }

  inFolder(folder: string): GeneratedFiles {
    const { files, owner, folders } = this;
    if (!folders.has(folder))
      folders.set(
        folder,
        new GeneratedFiles(files, owner, () => [{ path: folder, snapshot: files.disk.folder(folder) }]),
      );
    return folders.get(folder)!;
  }
}
