// Between the hosts' module ids and paths.
import path from "node:path";
import { withSlashes } from "../../diagnostics/paths";
import { isOwnSource } from "../../merger/dependencies";

/** These ask for the file's text or address, and not for the module that it is. */
const ASSET_QUERY = /(?:^|&)(?:raw|url|worker|sharedworker)(?:&|$)/;

/** Lets a host skip the call for most other modules. Older ones ignore it. */
export const SOURCE_FILTER = { id: /\.(?:[cm]?[jt]s|[jt]sx)(?:\?|$)/ };

/** The file of a module. Returns undefined unless it is one of the project's own source files. */
export function fileOf(id: string): string | undefined {
  const [file = "", query = ""] = id.split("?");
  const isOnDisk = path.isAbsolute(file) && !file.includes("\0");
  return isOnDisk && isOwnSource(file) && !ASSET_QUERY.test(query) ? path.normalize(file) : undefined;
}

export const idOf = withSlashes;
