// Makes tsserver's project show the compiler homes and facades, and follow the files that only this plugin reads.
import type * as ts from "typescript";
import { classicSyntax, type TypeScript } from "../editor/classic-syntax";
import { Documents } from "../editor/documents";
import type { FilePosition } from "../editor/places";
import { ShownSnapshot, type Shown } from "../editor/shown";
import type { Splice } from "../editor/splice";

interface ProjectInternals {
  markAsDirty(): void;
  clearCachedExportInfoMap?(): void;
}

export interface ServerProject {
  typescript: TypeScript;
  documents: Documents;
  /** Has the compiler shown homes and facades from now on. */
  showMergedTexts(): void;
  /** Changes whenever any text has. */
  stateVersion(): string;
  /** Brings the program up to date, and the documents too unless a splice will do for a completion at `cursor`. */
  synchronize(cursor?: FilePosition): void;
  /** What the program has beyond the documents, as of the last `synchronize`. */
  splice(): Splice | undefined;
  /** Returns a file's text with its keywords hidden, or undefined for a file that cannot be a part. */
  ownTextOf(fileName: string): string | undefined;
  dispose(): void;
}

/** Throws if an internal that the plugin needs is missing. tsserver logs the error, and goes on without the plugin. */
function assertInternals({ version }: TypeScript, { project, languageService }: ts.server.PluginCreateInfo): void {
  const lacks = (owner: object, name: string): boolean => typeof Reflect.get(owner, name) !== "function";
  if (!lacks(project, "markAsDirty") && !lacks(languageService, "getCurrentProgram")) return;
  throw new Error(`babel-plugin-partial-classes does not work in the server of TypeScript ${version}. Use 5.9 or 6.0.`);
}

export function serverProjectOf(typescript: TypeScript, info: ts.server.PluginCreateInfo): ServerProject {
  const { project, languageService } = info;
  const internals = project as unknown as ProjectInternals;
  assertInternals(typescript, info);
  const scriptOf = (file: string): ts.server.ScriptInfo | undefined => project.projectService.getScriptInfo(file);
  const documents = new Documents(
    classicSyntax(typescript),
    {
      versionOf: (file) => scriptOf(file)?.getLatestVersion(),
      onFault: (file, { stack }) => project.projectService.logger.info(`partial-classes failed on ${file}: ${stack}`),
      textOf(file) {
        const snapshot = scriptOf(file)?.getSnapshot();
        return snapshot?.getText(0, snapshot.getLength());
      },
    },
    project.getCurrentDirectory(),
  );
  const watch = documents.watch(() => {
    internals.markAsDirty();
    project.refreshDiagnostics();
  });
  let updates = 0;
  let splice: Splice | undefined;
  let needsPlan = false;

  function refresh(rootNames: string[]): void {
    const before = new Map(documents.all.map(({ path, version }) => [path, version]));
    documents.refresh(rootNames);
    needsPlan = false;
    // The project knows of an edit to a part, but not that it changed the exports of the home.
    if (documents.all.some(({ path, version }) => before.get(path) !== version)) internals.clearCachedExportInfoMap?.();
  }

  const shownFor = (fileName: string): Shown | undefined =>
    splice?.home === fileName ? splice : documents.find(fileName);

  function showMergedTexts(): void {
    const getProjectVersion = project.getProjectVersion.bind(project);
    const getScriptVersion = project.getScriptVersion.bind(project);
    const getScriptSnapshot = project.getScriptSnapshot.bind(project);

    // The service asks this first, each time that it is about to build a program.
    project.getProjectVersion = () => {
      const rootNames = project.getScriptFileNames();
      splice = needsPlan ? undefined : documents.splice(rootNames);
      if (!splice) refresh(rootNames);
      updates++;
      return getProjectVersion();
    };
    project.getScriptVersion = (fileName) => {
      const version = getScriptVersion(fileName);
      return (version && shownFor(fileName)?.version) ?? version;
    };
    project.getScriptSnapshot = (fileName) => {
      // This also reads the file, and attaches it to the project.
      const snapshot = getScriptSnapshot(fileName);
      const text = snapshot && shownFor(fileName);
      return text ? new ShownSnapshot(text.shown) : snapshot;
    };
  }

  return {
    typescript,
    documents,
    showMergedTexts,
    stateVersion: () => String(updates),
    splice: () => splice,
    synchronize(cursor) {
      if (documents.isOutdated()) internals.markAsDirty();
      languageService.getProgram();
      if (!splice || (cursor && splice.toShown(cursor) && documents.get(cursor.fileName) === splice.document)) return;
      needsPlan = true;
      internals.markAsDirty();
      languageService.getProgram();
    },
    ownTextOf(fileName) {
      if (splice && documents.get(fileName) === splice.document) return splice.own;
      const revision = documents.revisionOf(fileName);
      return revision?.mayBePart ? revision.own : undefined;
    },
    dispose: () => watch.close(),
  };
}
