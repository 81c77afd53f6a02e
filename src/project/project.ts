// The way in to the project layer: which group a file is in, right now.
import path from "node:path";
import { PartialClassesError } from "../diagnostics/print";
import { isStamped } from "../generate/stamp";
import type { FileSummary } from "../model/summary";
import { SOURCE_FILE } from "../syntax/dialect";
import { mayHaveMarker, type ParsedSource } from "../syntax/parse";
import { Files, type FilesSettings } from "./files";
import { canJoin, mayDeclareJoinable, mayHaveType } from "./joining";
import type { Globs } from "./globs";
import { emptyGroup, formGroup, type Group } from "./group";
import { Namespace } from "./namespace";
import { isLeftAlone } from "./replacements";
import { Source } from "./source";
import { View } from "./view";

export class Project {
  readonly files: Files;
  private readonly groups = new Map<string, { source: Source; group: Group }>();
  private readonly folderNamespaces = new Map<string, Namespace>();
  private readonly optionNamespaces = new WeakMap<Globs, Namespace>();

  constructor(settings: FilesSettings) {
    this.files = new Files(settings, (file) => this.groups.delete(file));
  }

  /** Whether this text needs a closer look. It reads no source, and throws if the options are invalid. */
  mayHoldPart(file: string, text: string): boolean {
    if (mayHaveMarker(text)) return true;
    if (!canJoin(file) || !mayDeclareJoinable(text)) return false;
    this.files.startRound();
    const { diagnostics, unmarked, excluded } = this.files.packageOf(file);
    if (diagnostics.length > 0) throw new PartialClassesError(diagnostics, this.files.settings);
    // `exclude` empties a file of types. One of functions alone is only out of the reach of `@replace`.
    if (unmarked.matches(file)) return !excluded.matches(file) || mayHaveType(text);
    return isStamped(text) && !excluded.matches(file);
  }

  /**
   * `text` wins over the disk, and `parsed` spares parsing it again. A path that is not absolute means code with no
   * file, which stands alone. Nothing if there is no such file. An unchanged group is the same object as before.
   */
  groupOf(file: string, text?: string, parsed?: ParsedSource): Group | undefined {
    const { files } = this;
    files.startRound();
    if (!path.isAbsolute(file) || !SOURCE_FILE.test(file)) {
      const alone = new Source(file, text ?? "", files.settings.parser);
      alone.summary(parsed);
      return formGroup(alone, new View(files, () => [], alone), false);
    }

    const source = text === undefined ? files.source(file) : files.withText(file, text);
    if (!source) return undefined;
    const known = this.groups.get(file);
    if (known?.source === source && known.group.view.isFresh(known.group.home?.path === file)) return known.group;

    files.settings.parser.dropSpareTrees();
    const isHanded = source !== files.source(file);
    const view = new View(files, (member) => this.namespacesOf(member), isHanded ? source : undefined);
    const joinsOthers = canJoin(file) && !files.isExcluded(file);
    const isAlone = joinsOthers && isLeftAlone(source, view);
    if (!isAlone && !source.output) source.summary(parsed);
    const group = isAlone ? emptyGroup(view) : formGroup(source, view, joinsOthers);
    this.groups.set(file, { source, group });
    // Handed code counts for that compilation only.
    for (const { path: member } of isHanded ? [] : group.files)
      this.groups.set(member, { source: view.source(member)!, group });
    return group;
  }

  /** The summary of this very text, if there is one already. It looks at no file. */
  lastSummaryOf(file: string, text: string): FileSummary | undefined {
    const { source, group } = this.groups.get(file) ?? {};
    return source?.text === text && group!.files.length > 0 ? source.summary() : undefined;
  }

  private namespacesOf(file: string): Namespace[] {
    const folder = path.dirname(file);
    if (!this.folderNamespaces.has(folder)) this.folderNamespaces.set(folder, new Namespace(this.files, folder));
    const entries = this.files.packageOf(file).namespaces.filter((globs) => globs.matches(file));
    for (const globs of entries) {
      if (!this.optionNamespaces.has(globs)) this.optionNamespaces.set(globs, new Namespace(this.files, globs));
    }
    return [this.folderNamespaces.get(folder)!, ...entries.map((globs) => this.optionNamespaces.get(globs)!)];
  }
}
