import type { Source } from "./source";

/** What a group's output depends on. A host must rebuild when one of the files changes, or a folder's listing. */
export interface Reads {
  files: string[];
  folders: string[];
}

/** What a namespace holds at one moment. */
interface Contents {
  sources: Source[];
  folders: string[];
}

const latest = new WeakMap<Contents, { basis: unknown[]; reads: Reads }>();

/**
 * Lists what a group has read. Most groups of a namespace share one list, or listing would cost the square of their
 * number.
 */
export function readsOf(indexes: Contents[], templates: Reads[], own: Reads): Reads {
  const [first] = indexes;
  const basis = [...indexes, ...templates, JSON.stringify(own)];
  const known = first && latest.get(first);
  if (known?.basis.length === basis.length && known.basis.every((each, index) => each === basis[index]))
    return known.reads;

  const onDisk = indexes.flatMap((index) => index.sources).filter(({ output }) => output?.isWritten !== false);
  const files = [...onDisk.map((source) => source.path), ...[own, ...templates].flatMap((each) => each.files)];
  const folders = [own, ...templates, ...indexes].flatMap((each) => each.folders);
  const reads = { files: [...new Set(files)].sort(), folders: [...new Set(folders)].sort() };
  if (first) latest.set(first, { basis, reads });
  return reads;
}
