// What `check` and `build` need of a compiler.

/** One of the compiler's diagnostics. */
export interface Problem {
  /** Lines count from 1, and columns from 0. */
  at?: { path: string; line: number; column: number };
  code: number;
  /** The text, with its explanations on further, indented lines. */
  message: string;
}

export type Stage = "config" | "syntax" | "options" | "types" | "declarations";

/** A file that the compiler would write. */
export interface Emitted {
  path: string;
  text: string;
  /** The file that it was made from. */
  source: string;
  /** The text of its `.map` file. */
  map?: string;
}

export interface EmitResult {
  files: Emitted[];
  /** The errors that kept a declaration file from being emitted. */
  problems: Problem[];
}

export interface Program {
  /** The program's files, less the compiler's own libraries. */
  paths: string[];
  problems(stage: Stage): Problem[];
  /** Whether one of `paths` came from a package, so that it is never emitted. */
  isFromPackage(file: string): boolean;
  /** Emits some of `paths` into memory. */
  emit(sources: string[], only?: "declarations"): EmitResult;
}

export type Overrides = Record<string, string | boolean | undefined>;

export interface ProgramInput {
  roots: string[];
  /** What to read instead of these files. */
  texts: ReadonlyMap<string, string>;
  overrides: Overrides;
}

/** The options of a tsconfig that this package reads too. Paths are absolute. */
export interface CompilerOptions {
  checkJs?: boolean;
  composite?: boolean;
  declaration?: boolean;
  declarationDir?: string;
  emitDeclarationOnly?: boolean;
  jsx?: number;
  noEmit?: boolean;
  noEmitOnError?: boolean;
  outDir?: string;
  outFile?: string;
  rootDir?: string;
}

/** A tsconfig, as read at one moment. */
export interface Configuration {
  roots: string[];
  /** The tsconfig and those that it extends. */
  files: string[];
  /** The projects under `references`. Each is a tsconfig or its folder. */
  references: string[];
  options: CompilerOptions;
  createProgram(input: ProgramInput): Program;
  /** Finds the file behind a specifier that is not relative, such as one of `paths`. */
  resolve(specifier: string, importer: string): string | undefined;
  close(): void;
}

export type Compiler = (tsconfig: string) => Configuration;

/** Puts each `.map` file with the file that it describes. */
export function withMaps(files: Emitted[]): Emitted[] {
  const texts = new Map(files.map(({ path, text }) => [path, text]));
  return files
    .filter(({ path }) => !path.endsWith(".map"))
    .map((file) => ({ ...file, map: texts.get(`${file.path}.map`) }));
}
