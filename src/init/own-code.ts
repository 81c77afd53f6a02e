// The project's own source files, as opposed to what its tools write.
import path from "node:path";
import { relativePath } from "../diagnostics/paths";
import { Disk } from "../project/disk";
import { foldersBelow } from "../project/scan";
import { SOURCE_FILE } from "../syntax/dialect";
import { valueOfFlag } from "./commands";
import { PACKAGE_JSON, type Setup } from "./setup";
import { readTsconfig } from "./tsconfigs";

const USUAL_OUTPUT = ["dist", "build", "out", "coverage", "node_modules"];

/** Returns a test for whether a path from the root is, or is in, a folder that tools write. */
export function outputTest(setup: Setup): (name: string) => boolean {
  const ofTsconfigs = setup.files
    .named(/^tsconfig.*\.json$/)
    .map((name) => readTsconfig(setup, name).compilerOptions?.outDir);
  const ofScripts = setup
    .allCommands()
    .map((command) => valueOfFlag(command, "--out-dir", "--outDir", "--outdir", "-d"));
  const folders = [...USUAL_OUTPUT, ...ofTsconfigs, ...ofScripts].flatMap((name) => (name ? asFolder(name) : []));
  return (name) => /^\.[^./]/.test(asFolder(name)) || folders.some((folder) => asFolder(name).startsWith(folder));
}

/** Lists the source files of this package, by their paths from the root. Declaration files hold no parts. */
export function ownSourcesOf(setup: Setup): string[] {
  return ownFilesOf(setup).files.filter((name) => SOURCE_FILE.test(name) && !/\.d\.[cm]?ts$/.test(name));
}

/** Lists the files and the folders of this package, by their paths from the root. */
export function ownFilesOf(setup: Setup): { files: string[]; folders: string[] } {
  const isOutput = outputTest(setup);
  const nameOf = (file: string): string => relativePath(setup.root, file);
  const isLeftOut = (folder: string): boolean =>
    isOutput(nameOf(folder)) || setup.files.has(path.join(folder, PACKAGE_JSON));
  const listings = [...foldersBelow(new Disk(), [setup.root], isLeftOut)];
  const files = listings.flatMap(([folder, listing]) =>
    Array.from(listing?.files ?? [], (file) => path.join(folder, file)),
  );
  return { files: files.map(nameOf).sort(), folders: listings.map(([folder]) => nameOf(folder)) };
}

function asFolder(name: string): string {
  return path.posix.join(name, "/");
}
