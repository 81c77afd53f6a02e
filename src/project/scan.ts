// Finds every group below a folder, for the commands that work on a whole project.
import path from "node:path";
import { isWithin } from "../diagnostics/paths";
import { SOURCE_FILE } from "../syntax/dialect";
import type { Disk, FolderSnapshot } from "./disk";
import type { Generation } from "./generation";
import { hasParts, type Group } from "./group";
import type { Project } from "./project";
import { markedNamesIn } from "./source";

/**
 * Lists the source files below a folder, with the parts that templates give. Hidden folders and `node_modules` are left
 * out.
 */
export function sourceFilesIn({ files }: Project, root: string): string[] {
  const found: string[] = [];
  const generations = new Set<Generation | undefined>();
  files.startRound();
  for (const [folder, listing] of foldersBelow(files.disk, [root])) {
    generations.add(files.generationOver(folder));
    for (const name of listing?.files ?? []) if (SOURCE_FILE.test(name)) found.push(path.join(folder, name));
  }
  const outputs = [...generations].flatMap((generation) => generation?.outputs ?? []).map((output) => output.path);
  return [
    ...found,
    ...outputs.filter((file) => isWithin(root, file) && files.output(file)?.output?.isWritten === false),
  ];
}

/** The groups that these files are in, each once. A file that cannot be read or parsed gives a group with `failures`. */
export function groupsOf(project: Project, paths: string[]): Group[] {
  const groups: Group[] = [];
  const covered = new Set<string>();
  for (const file of paths) {
    const source = covered.has(file) ? undefined : project.files.source(file);
    if (!source || !(source.readFailure || project.mayHoldPart(file, source.text)) || project.files.isExcluded(file))
      continue;
    const group = project.groupOf(file);
    const isOnlyBroken = !source.summary() && !source.readFailure && markedNamesIn(source.text).length === 0;
    if (!group || isOnlyBroken || !hasParts(group)) continue;
    groups.push(group);
    for (const member of group.files) covered.add(member.path);
  }
  return groups;
}

/**
 * Lists these folders, and those below them in which a source may appear, with what each holds. A folder that several
 * links lead to is listed once.
 */
export function foldersBelow(
  disk: Disk,
  roots: Iterable<string>,
  isLeftOut: (folder: string) => boolean = () => false,
): Map<string, FolderSnapshot | undefined> {
  const listings = new Map<string, FolderSnapshot | undefined>();
  const entered = new Set<string>();
  const folders = [...roots];
  for (const folder of folders) {
    const real = disk.realPath(folder);
    if (entered.has(real)) continue;
    entered.add(real);
    const listing = disk.folder(folder);
    listings.set(folder, listing);
    for (const name of listing?.folders ?? []) {
      const child = path.join(folder, name);
      if (!isSkippedFolder(name) && !isLeftOut(child)) folders.push(child);
    }
  }
  return listings;
}

/** Whether a search for sources leaves out a folder of this name. */
export function isSkippedFolder(name: string): boolean {
  return name.startsWith(".") || name === "node_modules";
}
