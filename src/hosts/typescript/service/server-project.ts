// Makes tsserver's project show the compiler homes and facades, and follow the files that only this plugin reads.
import type * as ts from "typescript";
import { Documents } from "./documents";
import type { TypeScript } from "./typescript";

interface ProjectInternals {
  markAsDirty(): void;
  clearCachedExportInfoMap?(): void;
}

export interface ServerProject {
  documents: Documents;
  /** Changes whenever any text has. */
  stateVersion(): string;
  /** Brings the documents and the program up to date. */
  synchronize(): void;
  dispose(): void;
}

export function takeOver(typescript: TypeScript, info: ts.server.PluginCreateInfo): ServerProject {
  const { project, serverHost, languageService } = info;
  const internals = project as unknown as ProjectInternals;
  const scriptOf = (file: string): ts.server.ScriptInfo | undefined => project.projectService.getScriptInfo(file);
  const documents = new Documents(
    typescript,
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
  const watchers = new Map<string, ts.FileWatcher>();
  let refreshes = 0;

  function noticeChange(): boolean {
    const isOutdated = documents.isOutdated();
    if (isOutdated) internals.markAsDirty();
    return isOutdated;
  }

  function watchReads(): void {
    const { files, folders } = documents.reads;
    const onChange = (): void => void (noticeChange() && project.refreshDiagnostics());
    const wanted = new Set([...files, ...folders]);
    for (const [path, watcher] of watchers) if (!wanted.has(path) && watchers.delete(path)) watcher.close();
    for (const file of files) if (!watchers.has(file)) watchers.set(file, serverHost.watchFile(file, onChange));
    for (const folder of folders)
      if (!watchers.has(folder)) watchers.set(folder, serverHost.watchDirectory(folder, onChange, false));
  }

  const getProjectVersion = project.getProjectVersion.bind(project);
  const getScriptVersion = project.getScriptVersion.bind(project);
  const getScriptSnapshot = project.getScriptSnapshot.bind(project);

  // The service asks this first, each time that it is about to build a program.
  project.getProjectVersion = () => {
    const before = new Map(documents.all.map(({ path, version }) => [path, version]));
    documents.refresh(project.getScriptFileNames());
    refreshes++;
    watchReads();
    // The project knows of an edit to a part, but not that it changed the exports of the home.
    if (documents.all.some(({ path, version }) => before.get(path) !== version)) internals.clearCachedExportInfoMap?.();
    return getProjectVersion();
  };
  project.getScriptVersion = (fileName) => {
    const version = getScriptVersion(fileName);
    return (version && documents.find(fileName)?.version) ?? version;
  };
  project.getScriptSnapshot = (fileName) => {
    // This also reads the file, and attaches it to the project.
    const snapshot = getScriptSnapshot(fileName);
    const document = snapshot && documents.find(fileName);
    return document ? new ShownSnapshot(document.shown) : snapshot;
  };

  return {
    documents,
    stateVersion: () => String(refreshes),
    synchronize() {
      noticeChange();
      languageService.getProgram();
    },
    dispose() {
      for (const watcher of watchers.values()) watcher.close();
    },
  };
}

class ShownSnapshot implements ts.IScriptSnapshot {
  constructor(private readonly text: string) {}

  getText(start: number, end: number): string {
    return this.text.slice(start, end);
  }

  getLength(): number {
    return this.text.length;
  }

  /** Lets the compiler parse again only what has changed in a large home. */
  getChangeRange(previous: ts.IScriptSnapshot): ts.TextChangeRange | undefined {
    if (!(previous instanceof ShownSnapshot)) return undefined;
    const [before, after] = [previous.text, this.text];
    const shortest = Math.min(before.length, after.length);
    let head = 0;
    let tail = 0;
    while (head < shortest && before.charCodeAt(head) === after.charCodeAt(head)) head++;
    while (head + tail < shortest && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
    return { span: { start: head, length: before.length - head - tail }, newLength: after.length - head - tail };
  }
}
