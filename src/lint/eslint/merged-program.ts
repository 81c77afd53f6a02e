// The program that typed rules should see: the parser's own, with homes and facades in place of the parts.
import path from "node:path";
import type * as ts from "typescript";
import { classicSyntax, type TypeScript } from "../../typescript/editor/classic-syntax";
import { Documents } from "../../typescript/editor/documents";

interface VersionedText {
  text: string;
  version: string;
}

/**
 * The merged program of one tsconfig.json. It lasts from one linted file to the next, so that types are worked out
 * once.
 */
class MergedProgram {
  readonly documents: Documents;
  /** The parser's program cannot give these: it keeps a part that was linted with its keywords hidden. */
  private readonly texts = new Map<string, VersionedText | undefined>();
  private readonly trees = new Map<string, ts.SourceFile>();
  private versions = 0;
  private lastLinted?: string;
  private lastSize = 0;
  private program?: ts.Program;

  constructor(readonly typescript: TypeScript) {
    const textOf = (file: string): VersionedText | undefined => {
      if (!this.texts.has(file)) this.read(file);
      return this.texts.get(file);
    };
    const host = { versionOf: (file: string) => textOf(file)?.version, textOf: (file: string) => textOf(file)?.text };
    this.documents = new Documents(classicSyntax(typescript), host, process.cwd());
  }

  /** Brings the program up to date for a linted file. Returns undefined if the project has no parts. */
  update(base: ts.Program, linted: string, text: string): ts.Program | undefined {
    this.refresh(base, linted, text);
    if (this.documents.isEmpty) return undefined;

    const textOf = (fileName: string): string | undefined =>
      this.documents.find(fileName)?.shown ??
      (base.getSourceFile(fileName) ? undefined : this.typescript.sys.readFile(fileName));
    const treeOf = (
      fileName: string,
      options?: ts.ScriptTarget | ts.CreateSourceFileOptions,
    ): ts.SourceFile | undefined => {
      const shown = textOf(fileName);
      if (shown === undefined) return originalOf(base.getSourceFile(fileName));
      if (this.trees.get(fileName)?.text !== shown) {
        if (options === undefined) return undefined;
        this.trees.set(fileName, this.typescript.createSourceFile(fileName, shown, options, true));
      }
      return this.trees.get(fileName);
    };
    const isCurrent =
      this.program?.getCompilerOptions() === base.getCompilerOptions() &&
      base.getRootFileNames().every((name) => this.program!.getSourceFile(name)) &&
      this.program.getSourceFiles().every((tree) => treeOf(tree.fileName) === originalOf(tree));
    if (isCurrent) return this.program;

    const options = base.getCompilerOptions();
    const host = this.typescript.createCompilerHost(options, true);
    const { isSourceOfProjectReferenceRedirect: isRedirected } = base as Redirects;
    this.program = this.typescript.createProgram({
      rootNames: base.getRootFileNames(),
      options,
      projectReferences: base.getProjectReferences(),
      host: Object.assign(host, {
        getSourceFile: treeOf,
        useSourceOfProjectReferenceRedirect: () =>
          base.getSourceFiles().some(({ fileName }) => isRedirected?.(fileName)),
      }),
    });
    return this.program;
  }

  /**
   * Reads the files that may have changed. Looking at every file for each one that is linted would cost the square of
   * their number.
   */
  private refresh(base: ts.Program, linted: string, text: string): void {
    const { saved } = this.documents;
    const before = this.versions;
    saved.startRound();
    const isSweep = saved.sweeps.isDue();
    const near = [this.lastLinted ?? [], this.documents.get(linted)?.group.files.map((file) => file.path) ?? []].flat();
    for (const file of isSweep ? [...this.texts.keys()] : near) if (file !== linted) this.read(file);
    this.set(linted, text);
    this.lastLinted = linted;

    const files = base.getSourceFiles();
    if (isSweep || this.versions !== before || files.length !== this.lastSize)
      this.documents.refresh(files.map(({ fileName }) => fileName));
    if (isSweep) saved.sweeps.finish(this.texts.size, this.lastSize === 0);
    this.lastSize = files.length;
  }

  private read(file: string): void {
    this.set(file, this.documents.saved.textOf(file));
  }

  private set(file: string, text: string | undefined): void {
    if (this.texts.has(file) && this.texts.get(file)?.text === text) return;
    const version = String(++this.versions);
    this.texts.set(file, text === undefined ? undefined : { text, version });
  }
}

interface Redirects {
  isSourceOfProjectReferenceRedirect?(fileName: string): boolean;
}

/** Returns a file's own tree, where a program has put another copy of its package in its place. */
function originalOf(tree: ts.SourceFile | undefined): ts.SourceFile | undefined {
  return (tree as { redirectInfo?: { unredirected: ts.SourceFile } } | undefined)?.redirectInfo?.unredirected ?? tree;
}

const programs = new Map<unknown, MergedProgram>();

export function mergedProgramFor(base: ts.Program): MergedProgram {
  const key = base.getCompilerOptions().configFilePath;
  if (!programs.has(key)) programs.set(key, new MergedProgram(compilerOf(base)));
  return programs.get(key)!;
}

/**
 * Loads the compiler that made a program. Trees can be shared only within one copy of the compiler, which lies beside
 * the libraries that it has read.
 */
function compilerOf(program: ts.Program): TypeScript {
  const library = program.getSourceFiles().find(({ fileName }) => /\/lib\/lib\.[\w.]*d\.ts$/.test(fileName));
  return require(library ? path.join(library.fileName, "../typescript.js") : "typescript") as TypeScript;
}
