// Finds and plans the groups among a project's files, for the commands that work on all of them.
import type { Layout } from "../plan/layout";
import { planGroup, type Plan } from "../plan/plan";
import { isDeclarationFile, isOwnSource } from "../project/joining";
import type { ImportExtension } from "../project/options";
import type { Project } from "../project/project";
import { groupsOf } from "../project/scan";
import { markedNamesIn, type Source } from "../project/source";

/** Whether the `exclude` option makes an empty module of a file. One that only mentions a marker stays as it is. */
export function isLeftOut(source: Source, project: Project): boolean {
  const { path: file, text } = source;
  if (!project.files.isExcluded(file) || !project.mayHoldPart(file, text)) return false;
  const summary = source.summary();
  return summary ? summary.hasMarker || project.files.isOpen(file, text) : markedNamesIn(text).length > 0;
}

export class Survey {
  readonly plans: Plan[] = [];
  /** Every file that has been looked at, and the other files of their groups. */
  readonly sources = new Map<string, Source>();
  /** The parts that the `exclude` option leaves out. */
  readonly excluded: string[] = [];

  constructor(
    readonly project: Project,
    private readonly importExtension?: ImportExtension,
  ) {}

  get layouts(): Layout[] {
    return this.plans.flatMap(({ layout }) => layout ?? []);
  }

  /** The files and folders that the plans were made from. */
  get inputs(): string[] {
    const reads = new Set(this.plans.map(({ group }) => group.reads));
    return [...this.sources.keys(), ...[...reads].flatMap(({ files, folders }) => [...files, ...folders])];
  }

  /** Plans the groups of these files. Returns whether any of the files is new, and is not to be read as it is. */
  add(paths: string[]): boolean {
    const { project, sources, excluded } = this;
    const known = this.plans.length + excluded.length;
    const fresh = [...new Set(paths)].filter((file) => !sources.has(file) && isOwnSource(file));
    const groups = groupsOf(
      project,
      fresh.filter((file) => !isDeclarationFile(file)),
    );
    this.plans.push(...groups.map((group) => planGroup(group, this.importExtension)));

    for (const file of [...fresh, ...groups.flatMap(({ files }) => files.map((member) => member.path))]) {
      const source = sources.has(file) ? undefined : project.files.source(file);
      if (!source) continue;
      sources.set(file, source);
      if (isLeftOut(source, project)) excluded.push(file);
    }
    return this.plans.length + excluded.length > known;
  }
}
