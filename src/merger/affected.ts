// Finds the homes that some changed files may have altered, with no earlier build to go by.
import path from "node:path";
import { groupsOf, sourceFilesIn } from "../project/scan";
import { SOURCE_FILE } from "../syntax/dialect";
import type { Merger } from "./merger";

/**
 * Lists the homes that the changes may concern. What a changed file held before is not known, so any file of a
 * namespace may have been a part.
 */
export function homesAffectedBy(changed: string[], root: string, { project }: Merger): string[] {
  const files = new Set(changed);
  const folders = new Set(changed.map((file) => path.dirname(file)));
  const sources = [...sourceFilesIn(project, root), ...changed.filter((file) => SOURCE_FILE.test(file))];
  return groupsOf(project, sources)
    .filter(
      ({ reads }) => reads.folders.some((folder) => folders.has(folder)) || reads.files.some((file) => files.has(file)),
    )
    .flatMap(({ home }) => home?.path ?? []);
}
