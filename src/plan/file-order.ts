// A file runs after the files of its group that it imports, and otherwise in part order.
import type { LinkedGroup } from "../link/link";
import { runsAtLoad } from "../model/requests";
import type { FileSummary } from "../model/summary";

/** Lists the files in the order in which their statements run, each with the files of the group that it imports. */
export function orderFiles({ files, definitions }: LinkedGroup): Map<FileSummary, FileSummary[]> {
  const imported = new Map(
    files.map((file) => [
      file,
      new Set(file.requests.flatMap((request) => (runsAtLoad(request) && definitions.targetOf(request)) || [])),
    ]),
  );
  const ordered = new Map<FileSummary, FileSummary[]>();
  const entered = new Set<FileSummary>();

  function visit(file: FileSummary): void {
    if (entered.has(file)) return;
    entered.add(file);
    // Two files that import each other, as linked ones do, stay in part order.
    const targets = [...imported.get(file)!].filter((target) => !imported.get(target)!.has(file));
    targets.forEach(visit);
    ordered.set(
      file,
      targets.filter((target) => ordered.has(target)),
    );
  }

  files.forEach(visit);
  return ordered;
}
