// TypeScript 7, which runs as a process of its own and reads the emitted texts from a layer over the disk.
import fs from "node:fs";
import path from "node:path";
import type * as FileSystem from "typescript-7/fs" with { "resolution-mode": "import" };
import type * as Native from "typescript-7/sync" with { "resolution-mode": "import" };
import { withMaps, type Compiler, type EmitResult, type Problem, type Stage } from "./compiler";
import { locateModule } from "./locate-module";

type ParsedConfig = Pick<Native.ParsedCommandLine, "errors" | "fileNames" | "options" | "projectReferences">;

function problemOf(diagnostic: Native.Diagnostic): Problem {
  const { fileName, startPosition, code } = diagnostic;
  const message = linesOf(diagnostic, "").join("\n");
  if (!fileName || !startPosition) return { code, message };
  const { line, character } = startPosition;
  return { at: { path: path.resolve(fileName), line: line + 1, column: character }, code, message };
}

function linesOf({ text, messageChain }: Native.Diagnostic, indent: string): string[] {
  return [indent + text, ...(messageChain ?? []).flatMap((next) => linesOf(next, `${indent}  `))];
}

/** Picks what was emitted for some sources. The API's calls that take a list of files disregard the tsconfig. */
function emittedFor(sources: Set<string>, { outputFiles, diagnostics }: Native.EmitOutput): EmitResult {
  const files = Array.from(outputFiles, ([name, { text, sourceFileName }]) => ({
    path: path.resolve(name),
    text,
    source: path.resolve(sourceFileName ?? name),
  }));
  return {
    files: withMaps(files).filter(({ source }) => sources.has(source)),
    problems: diagnostics.map(problemOf).filter(({ at }) => !at || sources.has(at.path)),
  };
}

/** Parses a tsconfig. The API's own call throws for a missing file, and says nothing of an error in the file's syntax. */
function parseConfig(tsconfig: string, api: Native.API): ParsedConfig {
  const { error } = api.readConfigFile(tsconfig);
  const config = fs.existsSync(tsconfig) ? api.parseConfigFile(tsconfig) : { options: {}, fileNames: [], errors: [] };
  return error ? { ...config, errors: [error, ...config.errors] } : config;
}

/** Lists a tsconfig and those that it extends, which the API does not tell. */
function withExtended(tsconfig: string, api: Native.API): string[] {
  const files = new Set([tsconfig]);
  for (const file of files) {
    const { extends: bases } = (api.readConfigFile(file).config ?? {}) as { extends?: unknown };
    for (const base of [bases].flat()) {
      const found = typeof base === "string" && locateBase(base, file);
      if (found) files.add(found);
    }
  }
  return [...files];
}

/** Finds the file that `extends` names: a path, which may be missing for now, or a config in a package. */
function locateBase(base: string, tsconfig: string): string | undefined {
  if (base.startsWith(".") || path.isAbsolute(base)) {
    const file = path.resolve(tsconfig, "..", base);
    return base.endsWith(".json") || fs.existsSync(file) ? file : `${file}.json`;
  }
  return locateModule(`${base}/tsconfig.json`, tsconfig) ?? locateModule(base, tsconfig);
}

/** Makes a compiler of the modules `typescript/sync` and `typescript/fs`. */
export function nativeCompiler(apiModule: unknown, fileSystemModule: unknown): Compiler {
  const { API, EmitOnly } = apiModule as typeof Native;
  const { createFileSystemLayer } = fileSystemModule as typeof FileSystem;

  return (tsconfig) => {
    // A new process for each run, so that it remembers no file.
    const api = new API({ cwd: process.cwd() });
    const config = parseConfig(tsconfig, api);
    let resolver: Native.ModuleResolver | undefined;
    return {
      roots: config.fileNames.map((name) => path.resolve(name)),
      files: withExtended(tsconfig, api),
      references: (config.projectReferences ?? []).map((reference) => path.resolve(reference.path)),
      options: config.options,
      createProgram({ roots, texts, overrides }) {
        const { projectReferences, errors } = config;
        const snapshot = api.createSnapshot({
          fileSystem: createFileSystemLayer([...texts]),
          createPrograms: [
            {
              rootFiles: roots,
              compilerOptions: { ...config.options, ...overrides },
              options: { projectReferences },
            },
          ],
        });
        const { program } = snapshot.getProjects()[0]!;
        const stages: Record<Stage, () => readonly Native.Diagnostic[]> = {
          config: () => errors,
          syntax: () => program.getSyntacticDiagnostics(),
          options: () => [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()],
          types: () => program.getSemanticDiagnostics(),
          declarations: () => program.getDeclarationDiagnostics(),
        };
        return {
          paths: program
            .getSourceFileNames()
            .filter((name) => path.isAbsolute(name))
            .map((name) => path.resolve(name)),
          problems: (stage) => stages[stage]().map(problemOf),
          isFromPackage: (file) => program.getSourceFileMetadata(file)!.isFromExternalLibrary,
          emit: (sources, only) => emittedFor(new Set(sources), program.emitToString(only && EmitOnly.OnlyDts)),
        };
      },
      resolve(specifier, importer) {
        resolver ??= api.createModuleResolver(config.options);
        const { resolvedModule } = resolver.resolveModuleName(specifier, path.dirname(importer));
        return resolvedModule && path.resolve(resolvedModule.resolvedFileName);
      },
      close: () => api.close(),
    };
  };
}
