// What the compiler is shown in place of each part, kept in step with the text in the editor.
import path from "node:path";
import { freeHooksOf, takenHookNames } from "../../emit/text/check/free-hooks";
import { emitText, type MappedText } from "../../emit/text/check/text";
import type { Watch } from "../../merger/api";
import type { Merger } from "../../merger/merger";
import { OtherInputs } from "../../merger/other-inputs";
import { editorMerger } from "../../merger/pool";
import { SavedFiles } from "../../merger/saved-files";
import type { Layout } from "../../plan/layout";
import type { Plan } from "../../plan/plan";
import type { Files } from "../../project/files";
import { hasParts, type Group } from "../../project/group";
import { canJoin } from "../../project/joining";
import { SOURCE_FILE } from "../../syntax/dialect";
import { mayHaveMarker } from "../../syntax/parse";
import type { Document } from "./document";
import { Revision } from "./revision";
import { overlap } from "./places";
import { versionOfText } from "./shown";
import { Splice } from "./splice";
import type { Syntax } from "./syntax";

const NOT_OURS = /[\\/]node_modules[\\/]|\.d\.[cm]?ts$/;

/** TypeScript's names are paths already, but for their slashes on Windows. */
const pathOf = (fileName: string): string => (path.sep === "/" ? fileName : path.normalize(fileName));

export interface TextHost {
  /** The version of a file. Like `textOf`, it gives undefined for a file that the host has not read. */
  versionOf(file: string): string | undefined;
  textOf(file: string): string | undefined;
  /** Hears of a fault of the package's own, which then costs one file its merging, and is not thrown. */
  onFault?(file: string, error: Error): void;
}

export class Documents {
  readonly saved: SavedFiles;
  private readonly merger: Merger;
  private readonly otherInputs: OtherInputs;
  private readonly revisions = new Map<string, Revision>();
  private readonly documents = new Map<string, Document>();
  /** The version at which each file was last given its document, or found to need none. */
  private readonly examined = new Map<string, string | undefined>();
  /** The version of each file that the groups rest on and the host has read, which may be for another project. */
  private readonly followed = new Map<string, string>();
  private roots = new Set<string>();
  private takenHooks = new Set<string>();

  constructor(
    readonly syntax: Syntax,
    private readonly host: TextHost,
    cwd: string,
  ) {
    this.merger = editorMerger(cwd, (file) => this.revisionOf(file)?.planned);
    this.otherInputs = new OtherInputs(this.merger);
    this.saved = new SavedFiles(this.merger);
  }

  /** The project's files, with the revisions laid over them. */
  get files(): Files {
    return this.merger.project.files;
  }

  get all(): Document[] {
    return [...this.documents.values()];
  }

  /** The layout of each group that is merged. */
  get layouts(): Layout[] {
    return [...new Set(this.all.flatMap(({ merged }) => merged?.layout ?? []))];
  }

  /** The files that may be parts, and have a syntax error now. */
  get broken(): Revision[] {
    return [...this.revisions.values()].filter(({ isBroken }) => isBroken);
  }

  get isEmpty(): boolean {
    return this.documents.size === 0;
  }

  /** Returns a file's document as of the last `refresh`, or undefined for an ordinary file. */
  get(fileName: string): Document | undefined {
    return this.documents.get(pathOf(fileName));
  }

  /** Returns a file's document, and first examines a file that the compiler has just come upon. */
  find(fileName: string): Document | undefined {
    const file = pathOf(fileName);
    if (!this.examined.has(file)) this.examine(file);
    return this.documents.get(file);
  }

  /** The file as it is now, even between two refreshes. Returns undefined if the host has not read it. */
  revisionOf(fileName: string): Revision | undefined {
    const file = pathOf(fileName);
    const version = SOURCE_FILE.test(file) && !NOT_OURS.test(file) ? this.host.versionOf(file) : undefined;
    if (version === undefined) return void this.revisions.delete(file);
    if (this.revisions.get(file)?.version !== version) {
      const text = this.host.textOf(file) ?? "";
      const { files } = this;
      const mayBePart = mayHaveMarker(text) || (canJoin(file) && files.isOpen(file, text));
      const isEdited = this.revisions.has(file);
      this.revisions.set(file, new Revision(this.syntax, file, version, text, mayBePart ? files : undefined, isEdited));
    }
    return this.revisions.get(file);
  }

  /** The plan with diagnostics that are up to date, since those can also change with a file outside the group. */
  planOf(document: Document): Plan {
    return this.merger.planOf(this.merger.groupOf(document.path) ?? document.group);
  }

  /** Whether something has changed that the host does not follow. */
  isOutdated(): boolean {
    if (this.otherInputs.haveChanged()) return true;
    for (const [file, version] of this.followed)
      if (!this.examined.has(file) && this.versionOf(file) !== version) return true;
    return false;
  }

  /**
   * Calls back when the documents have become outdated by a change on disk. To be called before the first `refresh`.
   */
  watch(onOutdated: () => void): Watch {
    return this.otherInputs.watch(onOutdated);
  }

  /** Plans again only the groups that a changed file was in, or is in now. */
  refresh(rootNames: readonly string[]): void {
    this.merger.invalidate([]);
    const isOutdated = this.isOutdated();
    if (isOutdated) {
      this.otherInputs.clear();
      this.followed.clear();
      for (const [file, revision] of this.revisions) if (!revision.mayBePart) this.revisions.delete(file);
    }
    this.roots = new Set(rootNames.map(pathOf));
    const changed = isOutdated ? [...this.roots, ...this.examined.keys()] : this.changedAmong(this.roots);
    // Any change may cure what kept a group from being merged.
    for (const { path: file, merged } of this.documents.values()) if (!merged) changed.push(file);
    const stale = new Set(changed);
    for (const file of changed)
      for (const member of this.documents.get(file)?.group.files ?? []) stale.add(member.path);
    for (const file of stale) {
      this.examined.delete(file);
      this.documents.delete(file);
    }
    for (const file of stale) if (!this.examined.has(file)) this.examine(file);
    this.hideTakenHooks();
  }

  /** Makes a splice, which will do for a completion in place of a refresh, if only one method's body has changed. */
  splice(rootNames: readonly string[]): Splice | undefined {
    const [file, another] = this.changedAmong(rootNames.map(pathOf));
    const document = file && !another ? this.documents.get(file) : undefined;
    const written = document && this.host.textOf(document.path);
    if (!document || written === undefined || rootNames.length !== this.roots.size || this.isOutdated())
      return undefined;
    return Splice.of(document, written, (home) => this.documents.get(home)!.shown);
  }

  /** The files that are new or edited. */
  private changedAmong(roots: Iterable<string>): string[] {
    const changed = [...roots].filter((file) => !this.examined.has(file));
    for (const [file, version] of this.examined) if (version !== this.versionOf(file)) changed.push(file);
    return changed;
  }

  private hideTakenHooks(): void {
    const { layouts } = this;
    const taken = takenHookNames(layouts, () =>
      [...this.revisions.values()].flatMap((revision) => revision.membersOfSubclasses),
    );
    if (taken.size === this.takenHooks.size && [...taken].every((name) => this.takenHooks.has(name))) return;
    this.takenHooks = taken;
    for (const { linked } of layouts) this.show(linked.group);
  }

  private versionOf(file: string): string | undefined {
    return NOT_OURS.test(file) ? undefined : this.host.versionOf(file);
  }

  private examine(file: string): void {
    try {
      this.assign(file);
    } catch (error) {
      if (!this.host.onFault) throw error;
      this.examined.set(file, this.versionOf(file));
      this.host.onFault(file, error as Error);
    }
  }

  private assign(file: string): void {
    const { files } = this;
    const revision = this.revisionOf(file);
    this.examined.set(file, this.versionOf(file));
    // A file that was deleted while it is open is no longer a part.
    if (!revision?.mayBePart || !(this.roots.has(file) || files.exists(file))) return;
    if (files.isExcluded(file)) {
      // Code with no file stands alone.
      const group = this.merger.groupOf(path.basename(file), revision.planned)!;
      return this.add({ path: file, group, shown: revision.own, isExcluded: true });
    }
    const group = this.merger.groupOf(file);
    if (!group) return;
    this.follow(group);
    if (!hasParts(group) || (!revision.isMarked && group.failures.length > 0 && !files.isUnmarked(file))) return;

    if (this.show(group)) return;
    for (const member of [file, ...group.files.map((each) => each.path)]) {
      const shown = this.revisionOf(member)?.own;
      if (shown !== undefined) this.add({ path: member, group, shown });
    }
  }

  /** Gives each file of a group its merged document. Returns false if the group is not known in full. */
  private show(group: Group): boolean {
    const { layout } = this.merger.planOf(group);
    if (!layout) return false;
    const isAffected = freeHooksOf(layout).some(({ name }) => this.takenHooks.has(name));
    const merged = emitText(layout, isAffected ? { takenHooks: this.takenHooks } : undefined);
    for (const [file, mapped] of merged.texts)
      this.add({ path: file, group, merged, mapped, shown: this.asTyped(mapped) });
    return true;
  }

  private add(document: Omit<Document, "revision" | "version">): void {
    const { path: file, shown } = document;
    this.examined.set(file, this.versionOf(file));
    this.documents.set(file, { ...document, revision: this.revisionOf(file), version: versionOfText(shown) });
  }

  private follow(group: Group): void {
    this.otherInputs.add(group, (file) => this.revisions.has(file));
    for (const file of group.reads.files) {
      const revision = this.revisions.get(file);
      if (revision) this.followed.set(file, revision.version);
    }
  }

  /** Puts what the user typed back in place of its placeholders. */
  private asTyped({ text, segments }: MappedText): string {
    let typed = "";
    for (const { kind, start, source } of segments) {
      const revision = kind === "copied" ? this.revisions.get(source.file.path) : undefined;
      if (!revision?.placeholders.length || revision.planned !== source.file.text) continue;
      if (!revision.placeholders.some((placeholder) => overlap(placeholder, source))) continue;
      typed += text.slice(typed.length, start) + revision.typed.slice(source.start, source.end);
    }
    return typed + text.slice(typed.length);
  }
}
