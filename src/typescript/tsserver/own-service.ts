// A second language service, over each file's own text. It builds a program only when a question needs one, and
// borrows the server's trees for all the files that are not parts.
import type * as ts from "typescript";
import type { Revision } from "../editor/revision";
import { fileNameOf } from "../editor/places";
import type { ServerProject } from "./server-project";

/**
 * The project's methods that tell of its surroundings. Auto-imports rest on several that the public types leave out.
 */
export const BORROWED = [
  "directoryExists",
  "fileExists",
  "getCancellationToken",
  "getCompilationSettings",
  "getCurrentDirectory",
  "getDefaultLibFileName",
  "getDirectories",
  "getGlobalTypingsCacheLocation",
  "getModuleSpecifierCache",
  "getNearestAncestorDirectoryWithPackageJson",
  "getNewLine",
  "getPackageJsonAutoImportProvider",
  "getPackageJsonsVisibleToFile",
  "getProjectReferences",
  "getScriptKind",
  "getSymlinkCache",
  "readDirectory",
  "readFile",
  "realpath",
  "useCaseSensitiveFileNames",
  "useSourceOfProjectReferenceRedirect",
];

interface ExportCache {
  clear(): void;
  isEmpty(): boolean;
  releaseSymbols(): void;
  onFileChanged(before: ts.SourceFile, after: ts.SourceFile, acquiresTypes: boolean): boolean;
}

interface Internals {
  createCacheableExportInfoMap?(host: object): ExportCache;
}

type Methods = Record<string, ((...args: unknown[]) => unknown) | undefined>;

export function createOwnService(
  { typescript, documents, stateVersion, ownTextOf }: ServerProject,
  project: ts.server.Project,
  mergedProgram: () => ts.Program | undefined,
): ts.LanguageService {
  const trees = new Map<string, ts.SourceFile>();
  const seen = { version: "", fileCount: 0, hasOtherFiles: true };
  /** Changes that the cache of exports has not been told of. */
  const changes = new Map<string, ts.SourceFile>();

  const host = {
    ...Object.fromEntries(BORROWED.map((name) => [name, (project as unknown as Methods)[name]?.bind(project)])),
    getScriptVersion: (fileName: string) =>
      project.projectService.getScriptInfo(fileName)?.getLatestVersion() ?? "unread",
    jsDocParsingMode: project.projectService.jsDocParsingMode,
    getScriptFileNames: () => [...new Set([...project.getScriptFileNames(), ...documents.all.map(fileNameOf)])],
    getScriptSnapshot(fileName: string) {
      const script = project.projectService.getScriptInfo(fileName);
      const text = ownTextOf(fileName) ?? (script ? undefined : project.readFile(fileName));
      return text === undefined ? script?.getSnapshot() : typescript.ScriptSnapshot.fromString(text);
    },
    getProjectVersion() {
      const version = stateVersion();
      if (version === seen.version) return version;
      // A file that comes or goes, as when a package is installed, can change what any specifier means.
      const fileCount = mergedProgram()?.getSourceFiles().length ?? 0;
      Object.assign(seen, { version, fileCount, hasOtherFiles: fileCount !== seen.fileCount });
      exportCache?.releaseSymbols();
      if (seen.hasOtherFiles) {
        exportCache?.clear();
        for (const path of trees.keys()) if (!project.projectService.getScriptInfo(path)) trees.delete(path);
      }
      return version;
    },
    hasInvalidatedResolutions: () => seen.hasOtherFiles,
    getCurrentProgram: () => service.getProgram(),
    getCachedExportInfoMap() {
      // An empty cache that hears of a change takes itself to be complete for that file.
      for (const [path, before] of changes)
        if (exportCache && !exportCache.isEmpty()) exportCache.onFileChanged(before, trees.get(path) ?? before, false);
      changes.clear();
      return exportCache;
    },
  };

  const acquire: ts.DocumentRegistry["acquireDocumentWithKey"] = (
    fileName,
    path,
    _settings,
    _key,
    snapshot,
    version,
    kind,
    options,
  ) => {
    const known = trees.get(path);
    const shared = ownTextOf(fileName) === undefined ? mergedProgram()?.getSourceFileByPath(path) : undefined;
    const tree =
      [shared, known].find((each) => (each as { version?: string } | undefined)?.version === version) ??
      typescript.createLanguageServiceSourceFile(fileName, snapshot, options!, version, false, kind);
    trees.set(path, tree);
    if (known && known !== tree && !changes.has(path)) changes.set(path, known);
    return tree;
  };
  const registry: ts.DocumentRegistry = {
    ...typescript.createDocumentRegistry(),
    acquireDocumentWithKey: acquire,
    updateDocumentWithKey: acquire,
    releaseDocumentWithKey() {},
  };

  const exportCache: ExportCache | undefined = (typescript as Internals).createCacheableExportInfoMap?.(host);
  const service: ts.LanguageService = typescript.createLanguageService(
    host as unknown as ts.LanguageServiceHost,
    registry,
  );
  return service;
}

/** A service for questions about the syntax of one file, which is read as `textOf` gives it. */
export function createSyntaxService(
  { typescript, documents }: ServerProject,
  project: ts.server.Project,
  textOf: (revision: Revision) => string,
): ts.LanguageService {
  const host: ts.LanguageServiceHost = {
    getCompilationSettings: () => project.getCompilationSettings(),
    getCurrentDirectory: () => project.getCurrentDirectory(),
    getDefaultLibFileName: () => project.getDefaultLibFileName(),
    getScriptFileNames: () => [],
    getScriptVersion: (fileName) => documents.revisionOf(fileName)!.version,
    getScriptSnapshot: (fileName) => typescript.ScriptSnapshot.fromString(textOf(documents.revisionOf(fileName)!)),
    fileExists: (fileName) => project.fileExists(fileName),
    readFile: (fileName) => project.readFile(fileName),
  };
  return typescript.createLanguageService(host, undefined, typescript.LanguageServiceMode.Syntactic);
}
