// The text of each file as the user has it: from the editor if it is open, and else from the disk.
import path from "node:path";
import { FileChangeType, type FileEvent, type TextDocumentItem } from "vscode-languageserver-protocol";
import { TextDocument, type TextDocumentContentChangeEvent } from "vscode-languageserver-textdocument";
import { foldersUpFrom } from "../../diagnostics/paths";
import { statOf } from "../../merger/folder-watchers";
import { isSkippedFolder, type SavedFiles } from "../../merger/saved-files";
import { SOURCE_FILE } from "../../syntax/dialect";
import { fileNameOf } from "../editor/places";
import { fileNameAt, uriOf } from "./uris";

export interface WrittenText {
  document: TextDocument;
  /** Stays the same for as long as the text does, through opening, saving and closing. */
  version: string;
}

/** The names of the files in each folder. */
type Listings = Map<string, ReadonlySet<string>>;

export class WrittenTexts {
  /** Every source file below one of these is known, since any may be a part that an open file imports. */
  readonly roots = new Set<string>();
  private readonly opened = new Map<string, WrittenText>();
  /** Each file that has been read. One that is missing has no text. */
  private readonly saved = new Map<string, WrittenText | undefined>();
  private listings: Listings = new Map();
  private sourcesInRoots: string[] = [];
  private versions = 0;

  constructor(private readonly disk: SavedFiles) {}

  get openNames(): string[] {
    return [...this.opened.keys()];
  }

  get sourceNames(): string[] {
    return [...new Set([...this.sourcesInRoots, ...this.openNames.filter((name) => path.isAbsolute(name))])];
  }

  get folders(): string[] {
    return [...this.listings.keys()];
  }

  /** Reads the file if it is not known yet. Returns undefined if there is no such file. */
  get(fileName: string): WrittenText | undefined {
    if (!this.opened.has(fileName) && !this.saved.has(fileName) && path.isAbsolute(fileName)) this.read(fileName);
    return this.opened.get(fileName) ?? this.saved.get(fileName);
  }

  open({ uri, languageId, text: content }: TextDocumentItem): void {
    const fileName = fileNameAt(uri);
    const known = this.get(fileName);
    const version = known?.document.getText() === content ? known.version : String(++this.versions);
    this.opened.set(fileName, { document: TextDocument.create(uri, languageId, 0, content), version });
    if (path.isAbsolute(fileName) && !fileName.includes("/node_modules/")) this.coverWithRoot(fileName);
  }

  edit(uri: string, changes: TextDocumentContentChangeEvent[]): void {
    const text = this.opened.get(fileNameAt(uri));
    if (!text) return;
    TextDocument.update(text.document, changes, 0);
    text.version = String(++this.versions);
  }

  close(uri: string): void {
    this.opened.delete(fileNameAt(uri));
  }

  /**
   * Whether a change at this path could be one to a source or to a configuration. A log or a repository's own is not.
   */
  isConcernedBy(fileName: string): boolean {
    if (this.saved.has(fileName) || this.listings.has(fileName)) return true;
    const isInRoot = (root: string): boolean =>
      isBelow(fileName, root) && !path.relative(root, fileName).split(path.sep).some(isSkippedFolder);
    const mayMatter = (): boolean =>
      SOURCE_FILE.test(fileName) || fileName.endsWith(".json") || Boolean(statOf(fileName)?.isDirectory());
    return [...this.roots].some(isInRoot) && mayMatter();
  }

  /** Looks at one file again, and returns what has changed. Returns undefined if it takes `reread` to tell. */
  rereadFile(fileName: string): FileEvent[] | undefined {
    this.disk.startRound();
    return this.saved.get(fileName) && this.disk.exists(fileName) ? this.read(fileName) : undefined;
  }

  /** Looks at every known file and every folder below the roots again, and returns what has changed. */
  reread(): FileEvent[] {
    this.disk.startRound();
    const before = this.listings;
    this.listings = new Map(
      this.disk.listingsBelow(this.roots).map(([folder, names]) => [fileNameOf({ path: folder }), names]),
    );
    const [old, now] = [filesIn(before), filesIn(this.listings)];
    this.sourcesInRoots = [...now].filter((name) => SOURCE_FILE.test(name));

    const events = [...this.saved.keys()].flatMap((name) => this.read(name));
    for (const name of old)
      if (!now.has(name) && !this.disk.exists(name)) events.push(eventOf(name, FileChangeType.Deleted));
    // A root that is new has not changed.
    const wasListed = (name: string): boolean =>
      [...this.roots].some((root) => before.has(root) && isBelow(name, root));
    for (const name of now) if (!old.has(name) && wasListed(name)) events.push(eventOf(name, FileChangeType.Created));
    return events;
  }

  /** Adds the package of a file from outside the editor's folders to the roots. */
  private coverWithRoot(fileName: string): void {
    if ([...this.roots].some((root) => isBelow(fileName, root))) return;
    const root = foldersUpFrom(path.dirname(fileName))
      .slice(0, -1)
      .find((folder) => this.disk.exists(path.join(folder, "package.json")));
    if (root) this.roots.add(fileNameOf({ path: root }));
  }

  /** Returns an event if a file that was known has other content now. */
  private read(fileName: string): FileEvent[] {
    const known = this.saved.get(fileName);
    const content = this.disk.textOf(fileName);
    if (known && known.document.getText() === content) return [];
    const document = content === undefined ? undefined : TextDocument.create(uriOf(fileName), "", 0, content);
    this.saved.set(fileName, document && { document, version: String(++this.versions) });
    return known && document ? [eventOf(fileName, FileChangeType.Changed)] : [];
  }
}

const joined = (folder: string, name: string): string => fileNameOf({ path: path.join(folder, name) });
const isBelow = (fileName: string, folder: string): boolean => fileName.startsWith(joined(folder, "/"));
const eventOf = (fileName: string, type: FileChangeType): FileEvent => ({ uri: uriOf(fileName), type });

function filesIn(listings: Listings): Set<string> {
  return new Set([...listings].flatMap(([folder, files]) => Array.from(files, (name) => joined(folder, name))));
}
