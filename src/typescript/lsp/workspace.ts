// Keeps the documents, and the two servers that are shown them, in step with the editor and the disk.
import path from "node:path";
import * as lsp from "vscode-languageserver-protocol";
import { statOf } from "../../merger/folder-watchers";
import { SOURCE_FILE } from "../../syntax/dialect";
import { Documents } from "../editor/documents";
import { Mapping } from "../editor/mapping";
import { fileNameOf, type FilePosition } from "../editor/places";
import type { Splice } from "../editor/splice";
import type { Syntax } from "../editor/syntax";
import { Coordinates } from "./coordinates";
import type { NativeServer } from "./native-server";
import type { Services } from "./services";
import { uriOf } from "./uris";
import { WrittenTexts, type WrittenText } from "./written-texts";

export interface WorkspaceSettings {
  syntax: Syntax;
  merged: NativeServer;
  own: NativeServer;
  client: lsp.ClientCapabilities;
  onFault(file: string, error: Error): void;
  /** Called with the folders to watch, when they may be others than before. */
  onFolders(folders: string[]): void;
  /** Called when something that the editor did not report may have changed the diagnostics. */
  onDiskChange(): void;
}

export class Workspace {
  readonly texts: WrittenTexts;
  readonly documents: Documents;
  private readonly touched = new Set<string>();
  private listedRoots = "";
  private isEdited = true;
  private splice?: Splice;

  constructor(private readonly settings: WorkspaceSettings) {
    const textAt = (file: string): WrittenText | undefined =>
      SOURCE_FILE.test(file) && path.isAbsolute(file) ? this.texts.get(fileNameOf({ path: file })) : undefined;
    this.documents = new Documents(
      settings.syntax,
      {
        versionOf: (file) => textAt(file)?.version,
        textOf: (file) => textAt(file)?.document.getText(),
        onFault: settings.onFault,
      },
      process.cwd(),
    );
    this.texts = new WrittenTexts(this.documents.saved);
  }

  /** Notes a change to `texts`. Call it after each. */
  markEdited(): void {
    this.isEdited = true;
  }

  /** Notes that a file or folder may have changed on disk, and returns whether that could matter. */
  touch(fileName: string): boolean {
    const matters = this.texts.isConcernedBy(fileName);
    if (matters) this.touched.add(fileName);
    return matters;
  }

  /** Whether a request has to wait for `catchUp`. `cursor` is that of a completion, for which a splice may do. */
  isBehind(cursor?: FilePosition): boolean {
    if (this.isEdited || this.touched.size > 0 || this.documents.isOutdated()) return true;
    return this.splice !== undefined && !(cursor && this.splice.toShown(cursor));
  }

  /**
   * Brings the documents and the servers up to date. With `distrustsWatchers`, every file is looked at, as befits an
   * edit of many.
   */
  catchUp(cursor?: FilePosition, distrustsWatchers = false): void {
    const { documents, texts, settings } = this;
    const isOutdated = documents.isOutdated();
    const events = this.readDisk(isOutdated || distrustsWatchers);
    const names = texts.sourceNames;
    const splice = cursor && documents.splice(names);
    this.splice = splice?.toShown(cursor!) ? splice : undefined;
    if (!this.splice) {
      documents.refresh(names);
      // A link or a namespace can lead to a part that is below no root.
      settings.onFolders([...texts.folders, ...documents.all.map((each) => path.posix.dirname(fileNameOf(each)))]);
    }
    this.isEdited = false;

    this.show(settings.merged, this.shownTexts());
    this.show(settings.own, this.ownTexts());
    if (events.length > 0) this.notify(lsp.DidChangeWatchedFilesNotification.method, { changes: events });
    if (events.length > 0 || isOutdated) settings.onDiskChange();
  }

  notify(method: string, params: unknown): void {
    for (const server of [this.settings.merged, this.settings.own]) server.notify(method, params);
  }

  servicesFor(token: lsp.CancellationToken): Services {
    const { documents, texts } = this;
    const { syntax, merged, own, client } = this.settings;
    return {
      syntax,
      documents,
      client,
      mapping: new Mapping(documents),
      splice: () => this.splice,
      merged: (method, params) => merged.request(method, params, token),
      // With no parts the two would be shown the same, so the second is never started.
      own: (method, params) => (documents.isEmpty ? merged : own).request(method, params, token),
      showOwn: (fileName, text) => {
        this.show(own, this.ownTexts().set(fileName, text));
        this.markEdited();
      },
      written: new Coordinates((fileName) => texts.get(fileName)?.document),
      shown: new Coordinates((fileName) => merged.textOf(fileName) ?? texts.get(fileName)?.document),
    };
  }

  /** Returns the changes that the servers behind have to hear of. */
  private readDisk(readsAll: boolean): lsp.FileEvent[] {
    const { texts } = this;
    const roots = [...texts.roots].join("\n");
    const events: lsp.FileEvent[] = [];
    for (const fileName of this.touched) {
      const changes = texts.rereadFile(fileName);
      events.push(...(changes ?? []));
      readsAll ||= !changes;
      // The servers read more such files than this one does.
      if (!changes && fileName.endsWith(".json") && statOf(fileName))
        events.push({ uri: uriOf(fileName), type: lsp.FileChangeType.Changed });
    }
    this.touched.clear();
    if (!readsAll && roots === this.listedRoots) return events;
    this.listedRoots = roots;
    events.push(...texts.reread());
    return events;
  }

  private show(server: NativeServer, texts: Map<string, string>): void {
    server.show(texts, (fileName) =>
      SOURCE_FILE.test(fileName) ? languageOf(fileName) : this.texts.get(fileName)!.document.languageId,
    );
  }

  private shownTexts(): Map<string, string> {
    const shown = this.openTexts();
    for (const document of this.documents.all) shown.set(fileNameOf(document), document.shown);
    return this.splice ? shown.set(this.splice.home, this.splice.shown) : shown;
  }

  private ownTexts(): Map<string, string> {
    const own = this.openTexts();
    for (const document of this.documents.all)
      if (document.revision) own.set(fileNameOf(document), document.revision.own);
    return this.splice ? own.set(fileNameOf(this.splice.document), this.splice.own) : own;
  }

  private openTexts(): Map<string, string> {
    return new Map(this.texts.openNames.map((name) => [name, this.texts.get(name)!.document.getText()]));
  }
}

/** Tells a file's language by its extension, as a build does. */
function languageOf(fileName: string): string {
  return (/\.[cm]?jsx?$/.test(fileName) ? "javascript" : "typescript") + (/\.[jt]sx$/.test(fileName) ? "react" : "");
}
