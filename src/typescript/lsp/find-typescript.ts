// Finds the project's TypeScript 7, whose language server and parser this one is built on.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { foldersUpFrom } from "../../diagnostics/paths";

/** The first version whose API can parse a text. */
const OLDEST = [7, 1] as const;

interface Manifest {
  version?: string;
  bin?: { tsc?: string };
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

export interface NativeTypeScript {
  /** The script that starts the compiler. */
  command: string;
  /** The file of one of its entry points, such as `sync`. */
  resolve(entry: string): string;
}

/**
 * Finds TypeScript 7, or throws. `named` is a package or its folder. Without it, `typescript` is tried, and then each
 * alias of it in package.json.
 */
export function findTypeScript(folders: string[], named?: string): NativeTypeScript {
  let other: string | undefined;
  for (const folder of folders) {
    for (const name of named ? [named] : ["typescript", ...foldersUpFrom(folder).flatMap(aliasesIn)]) {
      const file = manifestOf(name, folder);
      const { version = "", bin } = (file && read(file)) || {};
      const [major = 0, minor = 0] = version.split(".").map(Number);
      other ??= file && `'${name}' is version ${version}`;
      if (!file || !bin?.tsc || (major - OLDEST[0] || minor - OLDEST[1]) < 0) continue;
      // A package can name itself, under whatever alias it is installed.
      const resolve = (entry: string): string => createRequire(file).resolve(`typescript/${entry}`);
      return { command: path.resolve(file, "..", bin.tsc), resolve };
    }
  }
  throw new Error(
    `The language server needs TypeScript ${OLDEST.join(".")} or later, but ${other ?? `'${named ?? "typescript"}' is not installed`} in ${folders[0]}. ` +
      "Install it with 'npm install --save-dev typescript@7', or name another copy with --typescript. " +
      "With TypeScript 5.9 or 6, use the tsserver plugin instead: see docs/editor.md.",
  );
}

function manifestOf(name: string, folder: string): string | undefined {
  const isFolder = name.startsWith(".") || path.isAbsolute(name);
  try {
    return createRequire(path.join(folder, "package.json")).resolve(
      isFolder ? path.resolve(name, "package.json") : `${name}/package.json`,
    );
  } catch {
    return undefined;
  }
}

/** Lists the names under which the package.json of a folder installs TypeScript. */
function aliasesIn(folder: string): string[] {
  const { dependencies, devDependencies } = read(path.join(folder, "package.json")) ?? {};
  return Object.entries({ ...dependencies, ...devDependencies }).flatMap(([name, range]) =>
    /^npm:typescript(?:@|$)/.test(range) ? name : [],
  );
}

function read(file: string): Manifest | undefined {
  try {
    return JSON.parse(fs.readFileSync(file, "utf8")) as Manifest;
  } catch {
    return undefined;
  }
}
