// What `check` needs of a compiler, and how the project's own is found.
import Module, { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

/** One of the compiler's diagnostics. */
export interface Problem {
  /** Lines count from 1, and columns from 0. */
  at?: { path: string; line: number; column: number };
  code: number;
  /** With its explanations on further, indented lines. */
  message: string;
}

export type Stage = "config" | "syntax" | "options" | "types" | "declarations";

export interface Program {
  /** Without the compiler's own libraries. */
  paths: string[];
  problems(stage: Stage): Problem[];
  /** The text of each file that would be written, by its path. */
  emit(): Map<string, string>;
}

export interface ProgramInput {
  roots: string[];
  /** What to read instead of these files. */
  texts: ReadonlyMap<string, string>;
  overrides: Record<string, string | boolean | undefined>;
}

/** A tsconfig, as read at one moment. */
export interface Configuration {
  roots: string[];
  /** The tsconfig and those that it extends. */
  files: string[];
  /** As its `references` name them: each is a tsconfig or its folder. */
  references: string[];
  options: { checkJs?: boolean; declaration?: boolean; composite?: boolean };
  createProgram(input: ProgramInput): Program;
  /** The file behind a specifier that is not relative, such as one of `paths`. */
  resolve(specifier: string, importer: string): string | undefined;
  close(): void;
}

export type Compiler = (tsconfig: string) => Configuration;

/** The project has a TypeScript that cannot be driven. */
export class UnsupportedCompiler extends Error {}

/** Nothing if the project has no TypeScript. What the package can do decides, not its version. */
export async function findCompiler(tsconfig: string): Promise<Compiler | undefined> {
  const load = createRequire(tsconfig);
  const locate = (specifier: string): string | undefined => {
    try {
      return load.resolve(specifier);
    } catch {
      return undefined;
    }
  };
  if (!locate("typescript")) return undefined;

  // As `tsc` does on Node 22 and later, where it spares compiling the compiler each time.
  (Module as { enableCompileCache?(): unknown }).enableCompileCache?.();
  const main = load("typescript") as { version?: string; createProgram?: unknown };
  if (typeof main.createProgram === "function")
    return (require("./classic") as typeof import("./classic")).classicCompiler(main);
  const [api, fileSystem] = await Promise.all(
    ["typescript/sync", "typescript/fs"].map(locate).map((file) => file && import(pathToFileURL(file).href)),
  );
  if (api?.API?.prototype && "createSnapshot" in api.API.prototype && fileSystem?.createFileSystemLayer)
    return (require("./native") as typeof import("./native")).nativeCompiler(api, fileSystem);
  throw new UnsupportedCompiler(`TypeScript ${main.version} has no API that 'check' can use. Install 5.9, 6 or 7.1.`);
}
