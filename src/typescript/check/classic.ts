// TypeScript 5 and 6, which run in this process.
import path from "node:path";
import type * as TypeScript from "typescript";
import { memoized } from "../../model/memoized";
import {
  withMaps,
  type Compiler,
  type Emitted,
  type Problem,
  type Program,
  type ProgramInput,
  type Stage,
} from "./compiler";

type DiskHost = Required<Pick<TypeScript.CompilerHost, "readFile" | "fileExists" | "directoryExists" | "realpath">>;

/** Makes a compiler of the package `typescript`. */
export function classicCompiler(module: unknown): Compiler {
  const ts = module as typeof TypeScript;
  /** The files of the last program, which the next one mostly shares. */
  let parsed = new Map<string, { key: string; file: TypeScript.SourceFile }>();

  function problemOf({ file, start, code, messageText }: TypeScript.Diagnostic): Problem {
    const message = ts.flattenDiagnosticMessageText(messageText, "\n");
    if (!file || start === undefined) return { code, message };
    const { line, character } = file.getLineAndCharacterOfPosition(start);
    return { at: { path: path.resolve(file.fileName), line: line + 1, column: character }, code, message };
  }

  function createProgram(
    config: TypeScript.ParsedCommandLine,
    disk: DiskHost,
    { roots, texts, overrides }: ProgramInput,
  ): Program {
    const options = { ...config.options, ...overrides };
    // It is not enumerable, and gives the errors in options their places.
    Object.defineProperty(options, "configFile", { value: config.options.configFile });
    const host = Object.assign(ts.createCompilerHost(options), disk);
    const [earlier, optionsKey] = [parsed, JSON.stringify(config.options)];
    parsed = new Map();
    host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
    host.getSourceFile = (name, how) => {
      const text = texts.get(path.resolve(name)) ?? host.readFile(name);
      if (text === undefined) return undefined;
      const key = `${typeof how === "object" && how.impliedNodeFormat}${optionsKey}`;
      const known = earlier.get(name);
      const file = known?.key === key && known.file.text === text ? known.file : ts.createSourceFile(name, text, how);
      parsed.set(name, { key, file });
      return file;
    };

    const program = ts.createProgram({
      rootNames: roots,
      options,
      host,
      projectReferences: config.projectReferences,
      configFileParsingDiagnostics: ts.getConfigFileParsingDiagnostics(config),
    });
    const stages: Record<Stage, () => readonly TypeScript.Diagnostic[]> = {
      config: () => program.getConfigFileParsingDiagnostics(),
      syntax: () => program.getSyntacticDiagnostics(),
      options: () => [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()],
      types: () => program.getSemanticDiagnostics(),
      declarations: () => program.getDeclarationDiagnostics(),
    };
    const own = program.getSourceFiles().filter((file) => !program.isSourceFileDefaultLibrary(file));
    return {
      paths: own.map(({ fileName }) => path.resolve(fileName)),
      problems: (stage) => stages[stage]().map(problemOf),
      isFromPackage: (file) => program.isSourceFileFromExternalLibrary(program.getSourceFile(file)!),
      emit(sources, only) {
        const files: Emitted[] = [];
        const diagnostics = sources.flatMap((source) => {
          const keep = (name: string, text: string, hasByteOrderMark: boolean): unknown =>
            files.push({ path: path.resolve(name), text: hasByteOrderMark ? `\uFEFF${text}` : text, source });
          return program.emit(program.getSourceFile(source), keep, undefined, only && true).diagnostics;
        });
        return { files: withMaps(files), problems: diagnostics.map(problemOf) };
      },
    };
  }

  return (tsconfig) => {
    const errors: TypeScript.Diagnostic[] = [];
    const extended = new Map<string, TypeScript.ExtendedConfigCacheEntry>();
    const host = {
      ...ts.sys,
      onUnRecoverableConfigFileDiagnostic: (error: TypeScript.Diagnostic) => errors.push(error),
    };
    const config = ts.getParsedCommandLineOfConfigFile(tsconfig, undefined, host, extended) ?? {
      options: {},
      fileNames: [],
      errors,
    };
    // The programs of one run all see the disk as the first one did.
    const disk: DiskHost = {
      readFile: memoized(ts.sys.readFile),
      fileExists: memoized(ts.sys.fileExists),
      directoryExists: memoized(ts.sys.directoryExists),
      realpath: memoized(ts.sys.realpath!),
    };
    const resolutions = ts.createModuleResolutionCache(process.cwd(), (name) => name, config.options);
    return {
      roots: config.fileNames.map((name) => path.resolve(name)),
      files: [
        tsconfig,
        ...Array.from(extended.values(), ({ extendedResult }) => path.resolve(extendedResult.fileName)),
      ],
      references: (config.projectReferences ?? []).map((reference) => path.resolve(reference.path)),
      options: config.options,
      createProgram: (input) => createProgram(config, disk, input),
      resolve(specifier, importer) {
        const { resolvedModule } = ts.resolveModuleName(specifier, importer, config.options, disk, resolutions);
        return resolvedModule && path.resolve(resolvedModule.resolvedFileName);
      },
      close() {},
    };
  };
}
