// What the compiler is shown in place of each part, kept in step with the text in the editor.
import { createHash } from "node:crypto";
import path from "node:path";
import type { Span } from "../../../diagnostics/diagnostic";
import { emitText, type GroupText, type MappedText } from "../../../emit/text/text";
import { isFree } from "../../../link/hooks";
import { planGroup, type Plan } from "../../../plan/plan";
import type { FileSnapshot, FolderSnapshot } from "../../../project/disk";
import { canJoin } from "../../../project/joining";
import { hasParts, type Group } from "../../../project/group";
import { Project } from "../../../project/project";
import { Parser } from "../../../project/source";
import type { Reads } from "../../../project/reads";
import { installedBabel } from "../../../syntax/babel";
import { SOURCE_FILE, STANDARD_DIALECT } from "../../../syntax/dialect";
import { mayHaveMarker } from "../../../syntax/parse";
import { Draft } from "./draft";
import type { TypeScript } from "./typescript";

const NOT_OURS = /[\\/]node_modules[\\/]|\.d\.[cm]?ts$/;

/** TypeScript's names are paths already, but for their slashes on Windows. */
const pathOf = (fileName: string): string => (path.sep === "/" ? fileName : path.normalize(fileName));

export interface TextHost {
  /** Both give nothing for a file that the host has not read. */
  versionOf(file: string): string | undefined;
  textOf(file: string): string | undefined;
  /** With this, a fault of the package's own costs one file its merging, and is not thrown. */
  onFault?(file: string, error: Error): void;
}

/** A file of a group. */
export interface Document {
  path: string;
  group: Group;
  /** Nothing if the parts cannot be merged, and each is shown on its own. */
  merged?: GroupText;
  mapped?: MappedText;
  /** Listed under `exclude`, so that it is in no build. */
  isExcluded?: boolean;
  shown: string;
  /** Of `shown`. Projects share a parsed file by its version, so the same text must give the same one. */
  version: string;
}

export class Documents {
  readonly project: Project;
  private readonly drafts = new Map<string, Draft>();
  private readonly documents = new Map<string, Document>();
  /** The version at which each file was last given its document, or found to need none. */
  private readonly examined = new Map<string, string | undefined>();
  /** What the groups rest on that the host does not follow: options, models, templates and listings. */
  private readonly otherFiles = new Map<string, FileSnapshot | undefined>();
  private readonly folders = new Map<string, FolderSnapshot | undefined>();
  private roots = new Set<string>();
  private takenHooks = new Set<string>();

  constructor(
    readonly typescript: TypeScript,
    private readonly host: TextHost,
    cwd: string,
  ) {
    const parser = new Parser(installedBabel(), STANDARD_DIALECT, true);
    this.project = new Project({ parser, cwd, overrides: {}, unsavedText: (file) => this.draftOf(file)?.planned });
  }

  get all(): Document[] {
    return [...this.documents.values()];
  }

  get isEmpty(): boolean {
    return this.documents.size === 0;
  }

  get reads(): Reads {
    return { files: [...this.otherFiles.keys()], folders: [...this.folders.keys()] };
  }

  /** As of the last `refresh`. Nothing for an ordinary file. */
  get(fileName: string): Document | undefined {
    return this.documents.get(pathOf(fileName));
  }

  /** Like `get`, for a file that the compiler may have just come upon. */
  find(fileName: string): Document | undefined {
    const file = pathOf(fileName);
    if (!this.examined.has(file)) this.examine(file);
    return this.documents.get(file);
  }

  /** The file as it is now, even between two refreshes. Nothing if the host has not read it. */
  draftOf(fileName: string): Draft | undefined {
    const file = pathOf(fileName);
    const version = SOURCE_FILE.test(file) && !NOT_OURS.test(file) ? this.host.versionOf(file) : undefined;
    if (version === undefined) return void this.drafts.delete(file);
    if (this.drafts.get(file)?.version !== version) {
      const text = this.host.textOf(file) ?? "";
      const { files } = this.project;
      const mayBePart = mayHaveMarker(text) || (canJoin(file) && files.isUnmarked(file));
      const isEdited = this.drafts.has(file);
      this.drafts.set(file, new Draft(this.typescript, file, version, text, mayBePart ? files : undefined, isEdited));
    }
    return this.drafts.get(file);
  }

  /** The plan with diagnostics that are up to date, since those can also change with a file outside the group. */
  planOf(document: Document): Plan {
    return planGroup(this.project.groupOf(document.path) ?? document.group);
  }

  /** Whether something has changed that the host does not follow. */
  isOutdated(): boolean {
    const { files } = this.project;
    files.startRound();
    for (const [file, snapshot] of this.otherFiles) if (files.disk.file(file) !== snapshot) return true;
    for (const [folder, snapshot] of this.folders) if (files.disk.folder(folder) !== snapshot) return true;
    return false;
  }

  /** Plans again only the groups that a changed file was in, or is in now. */
  refresh(rootNames: readonly string[]): void {
    this.project.startBuild();
    const isOutdated = this.isOutdated();
    if (isOutdated) {
      this.otherFiles.clear();
      this.folders.clear();
      for (const [file, draft] of this.drafts) if (!draft.mayBePart) this.drafts.delete(file);
    }
    this.roots = new Set(rootNames.map(pathOf));
    const stale = new Set([...this.roots].filter((file) => !this.examined.has(file)));
    for (const [file, version] of this.examined) {
      const document = this.documents.get(file);
      if (!isOutdated && version === this.versionOf(file) && (!document || document.merged)) continue;
      stale.add(file);
      for (const member of document?.group.files ?? []) stale.add(member.path);
    }
    for (const file of stale) {
      this.examined.delete(file);
      this.documents.delete(file);
    }
    for (const file of stale) if (!this.examined.has(file)) this.examine(file);
    this.hideTakenHooks();
  }

  /** A free hook is no member, so a subclass may use its name. The compiler is then shown it under another. */
  private hideTakenHooks(): void {
    const types = [...new Set(this.all.flatMap(({ merged }) => merged?.layout ?? []))].flatMap(
      ({ linked }) => linked.types,
    );
    const hooks = new Set(types.flatMap((type) => type.hooks.filter(isFree).map(({ name }) => name)));
    const subclasses = hooks.size > 0 ? types.filter(({ parts }) => parts.some(({ base }) => base)) : [];
    const names = [
      ...subclasses.flatMap(({ parts }) => parts.flatMap(({ members }) => members.flatMap(({ name }) => name ?? []))),
      ...(hooks.size > 0 ? [...this.drafts.values()].flatMap((draft) => draft.membersOfSubclasses) : []),
    ];
    const taken = new Set(names.filter((name) => hooks.has(name)));
    if (taken.size === this.takenHooks.size && [...taken].every((name) => this.takenHooks.has(name))) return;
    this.takenHooks = taken;
    for (const group of new Set(this.all.flatMap(({ merged, group }) => (merged ? [group] : [])))) this.show(group);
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
    const { files } = this.project;
    const draft = this.draftOf(file);
    this.examined.set(file, this.versionOf(file));
    // A file that was deleted while it is open is no longer a part.
    if (!draft?.mayBePart || !(this.roots.has(file) || files.exists(file))) return;
    if (files.isExcluded(file)) {
      // Code with no file stands alone.
      const group = this.project.groupOf(path.basename(file), draft.planned)!;
      return this.add({ path: file, group, shown: draft.own, isExcluded: true });
    }
    const group = this.project.groupOf(file);
    if (!group) return;
    this.follow(group.reads);
    if (!hasParts(group) || (!draft.isMarked && group.failures.length > 0 && !files.isUnmarked(file))) return;

    if (this.show(group)) return;
    for (const member of [file, ...group.files.map((each) => each.path)]) {
      const shown = this.draftOf(member)?.own;
      if (shown !== undefined) this.add({ path: member, group, shown });
    }
  }

  /** False if the group is not known in full. */
  private show(group: Group): boolean {
    const { layout } = planGroup(group);
    if (!layout) return false;
    const hooks = layout.linked.types.flatMap((type) => type.hooks.filter(({ name }) => this.takenHooks.has(name)));
    const merged = emitText(layout, hooks.length > 0 ? { hiddenHooks: new Set(hooks) } : undefined);
    for (const [file, mapped] of merged.texts)
      this.add({ path: file, group, merged, mapped, shown: this.asTyped(mapped) });
    return true;
  }

  private add(document: Omit<Document, "version">): void {
    const version = createHash("sha1").update(document.shown).digest("base64");
    this.examined.set(document.path, this.versionOf(document.path));
    this.documents.set(document.path, { ...document, version });
  }

  private follow({ files, folders }: Reads): void {
    const { disk } = this.project.files;
    for (const file of files) if (!this.drafts.has(file)) this.otherFiles.set(file, disk.file(file));
    for (const folder of folders) this.folders.set(folder, disk.folder(folder));
  }

  /** Puts what the user typed back in place of its stand-ins. */
  private asTyped({ text, segments }: MappedText): string {
    let typed = "";
    for (const { kind, start, source } of segments) {
      const draft = kind === "copied" ? this.drafts.get(source.file.path) : undefined;
      if (!draft?.standIns.length || draft.planned !== source.file.text) continue;
      if (!draft.standIns.some((standIn) => overlap(standIn, source))) continue;
      typed += text.slice(typed.length, start) + draft.typed.slice(source.start, source.end);
    }
    return typed + text.slice(typed.length);
  }
}

export function overlap(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}
