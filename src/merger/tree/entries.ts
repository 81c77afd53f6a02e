// The files and symbolic links of the tree that `merge` reads.
import fs from "node:fs";
import path from "node:path";
import { wholeFile, type Diagnostic } from "../../diagnostics/diagnostic";
import { cannotCopy, linkIntoOutput } from "../../diagnostics/merge-catalogue";
import { areNested, isWithin } from "../../diagnostics/paths";
import { pathKeyOf } from "../../generate/destination";
import { causeOf } from "../../generate/fault";

/** A file, or a symbolic link with its target. */
export type TreeEntry = { content: Buffer | string; mode: number } | { target: string };

export interface FileTree {
  /** By absolute path. */
  entries: Map<string, TreeEntry>;
  folders: string[];
  errors: Diagnostic[];
}

const NEVER_COPIED = ["node_modules", ".git"];

/**
 * Reads everything below a folder. A link to something else in the tree stays a link, so that one module does not become
 * two. A link that leaves the tree is followed, since there may be parts behind it.
 */
export function readTree(root: string, outDir: string): FileTree {
  const tree: FileTree = { entries: new Map(), folders: [], errors: [] };
  /** The root and each folder that a link has led to: from its real path to its path in the tree. */
  const entered = new Map<string, string>();
  const output = pathKeyOf(outDir);

  function read(file: string): void {
    try {
      const stats = fs.lstatSync(file);
      if (stats.isSymbolicLink()) readLink(file);
      else readPlain(file, stats);
    } catch (error) {
      // An editor's temporary file is often gone by now.
      const isGone = (error as NodeJS.ErrnoException).code === "ENOENT" && file !== root;
      if (!isGone) tree.errors.push(cannotCopy(wholeFile(file), causeOf(error)));
    }
  }

  function readPlain(file: string, stats: fs.Stats): void {
    if (stats.isFile()) tree.entries.set(file, { content: fs.readFileSync(file), mode: stats.mode });
    if (!stats.isDirectory()) return;
    tree.folders.push(file);
    for (const name of fs.readdirSync(file).sort()) if (!NEVER_COPIED.includes(name)) read(path.join(file, name));
  }

  function readLink(link: string): void {
    if (!fs.existsSync(link)) return void tree.entries.set(link, { target: fs.readlinkSync(link) });
    const real = fs.realpathSync(link);
    const target = link === root ? undefined : pathInTree(real);
    if (target) return void tree.entries.set(link, { target: path.relative(path.dirname(link), target) || "." });
    if (areNested(pathKeyOf(real), output)) return void tree.errors.push(linkIntoOutput(wholeFile(link)));
    entered.set(real, link);
    readPlain(link, fs.statSync(link));
  }

  function pathInTree(real: string): string | undefined {
    for (const [folder, inTree] of entered) {
      const rest = path.relative(folder, real);
      const isCopied = !rest.split(path.sep).some((name) => NEVER_COPIED.includes(name));
      if (isWithin(folder, real) && isCopied) return path.join(inTree, rest);
    }
    return undefined;
  }

  if (fs.existsSync(root)) entered.set(fs.realpathSync(root), root);
  read(root);
  return tree;
}
