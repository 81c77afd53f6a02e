// The `projects` of Jest and Vitest that are named by paths, and so have configs of their own.
import path from "node:path";
import picomatch from "picomatch";
import { ownFilesOf } from "../own-code";
import type { Setup } from "../setup";

/**
 * Lists the configs of the projects that match the globs in the config `name`. A folder that is another package is left
 * out, since it is set up from there.
 */
export function configsOfProjects(
  setup: Setup,
  name: string,
  globs: string[],
  configIn: (folder: string) => string,
): string[] {
  const fromRoot = (glob: string): string => path.posix.join(path.posix.dirname(name), glob).replace(/\/$/, "");
  const included = globs.filter((glob) => !glob.startsWith("!")).map(fromRoot);
  const ignore = globs.filter((glob) => glob.startsWith("!")).map((glob) => fromRoot(glob.slice(1)));
  if (included.length === 0) return [];
  const matches = picomatch(included, { ignore });
  const { files, folders } = ownFilesOf(setup);
  const configs = files.filter((file) => matches(file) && /\.(?:json|[cm]?[jt]s)$/.test(file));
  return [...configs, ...folders.filter((folder) => matches(folder)).map(configIn)];
}
