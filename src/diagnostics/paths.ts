// Paths as they are written in messages, globs, specifiers and source maps: the same on every system.
import path from "node:path";

export function withSlashes(file: string): string {
  return file.replaceAll(path.sep, "/");
}

export function relativePath(folder: string, file: string): string {
  return withSlashes(path.relative(folder, file));
}

/** Whether a path is this folder, or below it. */
export function isWithin(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);
}

/** Whether one of two paths is the other, or holds it. */
export function areNested(first: string, second: string): boolean {
  return isWithin(first, second) || isWithin(second, first);
}

/** Lists a folder and each one above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  return path.dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(path.dirname(folder))];
}
