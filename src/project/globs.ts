import path from "node:path";
import { relativePath } from "../diagnostics/paths";
import type { Disk, FolderSnapshot } from "./disk";

const loadPicomatch = (): typeof import("picomatch") => require("picomatch") as typeof import("picomatch");

const NEVER_ENTERED = new Set(["node_modules", ".git"]);

export interface Folder {
  path: string;
  snapshot: FolderSnapshot | undefined;
}

export const startsPackage = ({ snapshot }: Folder): boolean => snapshot?.files.has("package.json") ?? false;

/** Globs that are relative to one folder. One that starts with `!` takes files out again. */
export class Globs {
  private readonly included: string[];
  private readonly excluded: string[];
  private matcher?: (relative: string) => boolean;

  constructor(
    readonly root: string,
    globs: string | string[] = [],
  ) {
    const list = [globs].flat();
    const isNegated = (glob: string): boolean => /^!(?!\()/.test(glob);
    this.included = list.filter((glob) => !isNegated(glob)).flatMap(withContents);
    this.excluded = list.filter(isNegated).flatMap((glob) => withContents(glob.slice(1)));
  }

  matches(file: string): boolean {
    if (this.included.length === 0) return false;
    this.matcher ??= this.compile();
    return this.matcher(relativePath(this.root, file));
  }

  /**
   * The folders in which a match can be. It follows symbolic links once, and by default stays inside the package. A
   * folder that is left out comes with no snapshot, as a missing one does: it has to be watched, since that can change.
   */
  folders(disk: Disk, isLeftOut = startsPackage): Folder[] {
    const found = new Map<string, FolderSnapshot | undefined>();
    const entered = new Set<string>();
    for (const glob of this.included) {
      const { base, glob: rest } = loadPicomatch().scan(escapeLiterals(glob), { unescape: true });
      const start = path.resolve(this.root, rest === "" ? path.dirname(base) : base);
      const pending = [start];
      for (const folder of pending) {
        const snapshot = disk.folder(folder);
        const isEntered = folder === this.root || !isLeftOut({ path: folder, snapshot });
        found.set(folder, isEntered ? snapshot : undefined);
        if (!isEntered) continue;
        const real = disk.realPath(folder);
        if (!/\*\*|\//.test(rest) || entered.has(real)) continue;
        entered.add(real);
        for (const name of snapshot?.folders ?? []) if (!NEVER_ENTERED.has(name)) pending.push(path.join(folder, name));
      }
    }
    return Array.from(found, ([folder, snapshot]) => ({ path: folder, snapshot }));
  }

  private compile(): (relative: string) => boolean {
    return loadPicomatch()(this.included.map(escapeLiterals), { dot: true, ignore: this.excluded.map(escapeLiterals) });
  }
}

/** Lets a glob such as `src/generated` mean what is in that folder too. */
function withContents(glob: string): string[] {
  const plain = glob.replace(/^\.\/|\/$/g, "");
  return /\*[^/]*$|\.[cm]?[jt]sx?$/.test(plain) ? [plain] : [plain, `${plain}/**`];
}

/**
 * Escapes plain parentheses. Routers name folders `(shop)`, which picomatch would read as a group of a regular
 * expression.
 */
function escapeLiterals(glob: string): string {
  return glob.replace(/(?<![@!?*+\\])\(([^()|]*)\)/g, "\\($1\\)");
}
