// What `check` needs of a compiler.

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
