// Turbopack fails, or hangs, when a loader depends on a file outside its root, and it does not say what its root is.
import path from "node:path";
import type { LoaderContext } from "webpack";
import { isWithin } from "../../diagnostics/paths";

/** The search for these goes up through every folder, so it may leave the project. */
const CONFIGURATION_FILE = /^(?:package|[jt]sconfig.*)\.json$/;

/**
 * Whether the bundler may be told of this file. Any other input outside Turbopack's root is still named: an error is
 * better than a part that nobody watches.
 */
export function mayDependOn({ _module, resourcePath, rootContext }: LoaderContext<unknown>, file: string): boolean {
  const isTurbopack = (_module as { __reserved?: string } | undefined)?.__reserved === "TurbopackContext";
  if (!isTurbopack || !CONFIGURATION_FILE.test(path.basename(file))) return true;

  // The root holds the project, the module, and Next itself.
  const inRoot = [resourcePath, require.resolve("next/package.json", { paths: [rootContext] })];
  let root = rootContext;
  while (root !== path.dirname(root) && !inRoot.every((each) => isWithin(root, each))) root = path.dirname(root);
  return isWithin(root, file);
}
