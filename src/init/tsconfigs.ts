// Reads the project's tsconfigs, which may extend packages that are not installed yet.
import path from "node:path";
import { parseTsconfig, type TsConfigJson } from "get-tsconfig";
import { unlessBlocked } from "./config/values";
import type { Setup } from "./setup";

export const TSCONFIG = "tsconfig.json";

/** Reads a tsconfig with what it inherits. Settings of the wrong type are left out: it is for TypeScript to report them. */
export function readTsconfig(setup: Setup, name: string): TsConfigJson {
  const own = (unlessBlocked(() => setup.json(name).data) ?? {}) as TsConfigJson;
  const inherited = parsed(setup.files.pathOf(name));
  const { references, ...rest } = { ...inherited, ...own };
  const { outDir, plugins, ...options } = { ...inherited.compilerOptions, ...own.compilerOptions };
  return {
    ...rest,
    references: Array.isArray(references) ? references.filter((each) => typeof each?.path === "string") : [],
    compilerOptions: {
      ...options,
      ...(typeof outDir === "string" && { outDir }),
      ...(Array.isArray(plugins) && { plugins }),
    },
  };
}

function parsed(file: string): TsConfigJson {
  try {
    return parseTsconfig(file);
  } catch {
    return {};
  }
}

/** Returns the file that `tsc -p` takes this name for. */
export function tsconfigNamed(name: string, folder = "."): string {
  return path.posix.join(folder, name, name.endsWith(".json") ? "" : TSCONFIG);
}

/** Lists a tsconfig and all that it refers to, but for those that have no files of their own. */
export function projectsOf(setup: Setup, top: string): string[] {
  const names = new Set([top]);
  const projects: string[] = [];
  for (const name of names) {
    const { references = [], files, include } = readTsconfig(setup, name);
    for (const reference of references) names.add(tsconfigNamed(reference.path, path.posix.dirname(name)));
    if (setup.files.has(name) && (files?.length !== 0 || include?.length)) projects.push(name);
  }
  return projects;
}
