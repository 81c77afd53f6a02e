// Finds the project's own TypeScript, and the way to drive it.
import Module, { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { requireVersion, UnsupportedVersion } from "../../diagnostics/versions";
import type { Compiler } from "./compiler";
import { locateModule } from "./locate-module";

/**
 * Loads the project's TypeScript, or returns undefined if it has none. What the package can do decides how it is
 * driven.
 */
export async function findCompiler(tsconfig: string): Promise<Compiler | undefined> {
  const locate = (specifier: string): string | undefined => locateModule(specifier, tsconfig);
  if (!locate("typescript")) return undefined;

  // As `tsc` does on Node 22 and later, where it spares compiling the compiler each time.
  (Module as { enableCompileCache?(): unknown }).enableCompileCache?.();
  const main = createRequire(tsconfig)("typescript") as { version?: string; createProgram?: unknown };
  requireVersion("typescript", main.version);
  if (typeof main.createProgram === "function")
    return (require("./classic") as typeof import("./classic")).classicCompiler(main);
  const [api, fileSystem] = await Promise.all(
    ["typescript/sync", "typescript/fs"].map(locate).map((file) => file && import(pathToFileURL(file).href)),
  );
  if (api?.API?.prototype && "createSnapshot" in api.API.prototype && fileSystem?.createFileSystemLayer)
    return (require("./native") as typeof import("./native")).nativeCompiler(api, fileSystem);
  throw new UnsupportedVersion(
    `TypeScript ${main.version} has no API that this command can use. Install 5.9, 6 or 7.1.`,
  );
}
