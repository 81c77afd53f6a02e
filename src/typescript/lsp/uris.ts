// The protocol names a file by a URI, which can be spelled in several ways. Everything else names it as TypeScript
// does.
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { fileNameOf } from "../editor/places";

/** Turns a URI into a file name. A document that is no file, such as a new tab, keeps its URI for a name. */
export function fileNameAt(uri: string): string {
  if (!uri.startsWith("file:")) return uri;
  return fileNameOf({ path: fileURLToPath(uri) }).replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

export function uriOf(fileName: string): string {
  return path.isAbsolute(fileName) ? pathToFileURL(fileName).href : fileName;
}
