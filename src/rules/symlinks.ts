// Finds a part that is a symbolic link. A bundler compiles it in the folder that it leads to, away from its group.
import path from "node:path";
import { symlinkedPart } from "../diagnostics/catalogue";
import { wholeFile, type Diagnostic } from "../diagnostics/diagnostic";
import { commonJsExportIn, type LinkedGroup } from "../link/link";
import type { FileSummary } from "../model/summary";
import { atPart } from "../model/places";

const results = new WeakMap<LinkedGroup, Diagnostic[]>();

/**
 * Checks a group for a host that compiles each file under its real path. A symbolic link to the whole group is fine.
 */
export function checkSymlinks(linked: LinkedGroup): Diagnostic[] {
  const { files, home, typeOf, group } = linked;
  const { disk } = group.view.files;
  const isDisplaced = (file: FileSummary): boolean =>
    path.relative(disk.realPath(home.path), disk.realPath(file.path)) !== path.relative(home.path, file.path);
  const isImportable = (file: FileSummary): boolean => file.exports.length > 0 || commonJsExportIn(file) !== undefined;

  if (!results.has(linked)) {
    const displaced = files.filter((file) => file !== home && isDisplaced(file));
    const isHarmless = disk.realPath(home.path) === home.path && !displaced.some(isImportable);
    const places = [...displaced, home].map((file) => {
      const part = file.parts.find((each) => typeOf.has(each));
      return part ? atPart(part) : wholeFile(file.path);
    });
    results.set(linked, displaced.length === 0 || isHarmless ? [] : [symlinkedPart(places)]);
  }
  return results.get(linked)!;
}
