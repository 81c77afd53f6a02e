// What the loader has to know of installed packages.
import path from "node:path";
import { pathToFileURL } from "node:url";

/** Node's flag for `resolveForImport`. Without it, `import.meta.resolve` takes no importer. */
export const RESOLVE_FLAG = "--experimental-import-meta-resolve";

const REQUIRE_FAILURES = ["ERR_REQUIRE_ESM", "ERR_REQUIRE_ASYNC_MODULE", "ERR_PACKAGE_PATH_NOT_EXPORTED"];

export function isInstalled(file: string): boolean {
  return file.split(path.sep).includes("node_modules");
}

/** Whether `require` failed on a package that `import()` may load: it awaits, or has only ES modules. */
export function needsImport(error: unknown): boolean {
  return REQUIRE_FAILURES.includes((error as NodeJS.ErrnoException | undefined)?.code ?? "");
}

/** Returns the URL that an `import` in this file would load. */
export async function resolveForImport(specifier: string, importer: string): Promise<string> {
  const resolver = "data:text/javascript,export const { resolve } = import.meta";
  const { resolve } = (await import(resolver)) as { resolve(specifier: string, parent: string): string };
  return resolve(specifier, pathToFileURL(importer).href);
}
