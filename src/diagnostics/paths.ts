// Paths as they are written in messages, globs, specifiers and source maps: the same on every system.
import path from "node:path";

export function withSlashes(file: string): string {
  return file.replaceAll(path.sep, "/");
}

export function relativePath(folder: string, file: string): string {
  return withSlashes(path.relative(folder, file));
}
