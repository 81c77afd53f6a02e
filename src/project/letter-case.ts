// Windows and macOS open `./order.rates.js` where the file is `Order.rates.js`. A file is known by its path, so such a
// path is first spelt as the folders list it.
import path from "node:path";
import type { FolderSnapshot } from "./disk";

/** Corrects the letter case of each name on the way from the folder `start` to `file`. */
export function spellAsListed(
  file: string,
  start: string,
  list: (folder: string) => FolderSnapshot | undefined,
): string {
  const way = path.relative(start, file);
  if (path.isAbsolute(way)) return file;
  return way
    .split(path.sep)
    .reduce((folder, name) => path.join(folder, name === ".." ? name : listedName(list(folder), name)), start);
}

const namesByLowerCase = new WeakMap<FolderSnapshot, Map<string, string>>();

function listedName(listing: FolderSnapshot | undefined, name: string): string {
  if (!listing || listing.files.has(name) || listing.folders.includes(name)) return name;
  if (!namesByLowerCase.has(listing)) {
    const names = [...listing.files, ...listing.folders];
    namesByLowerCase.set(listing, new Map(names.map((each) => [each.toLowerCase(), each])));
  }
  return namesByLowerCase.get(listing)!.get(name.toLowerCase()) ?? name;
}
