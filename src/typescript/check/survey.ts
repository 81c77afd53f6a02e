// The groups among a project's files, and the texts that stand in for those files.
import path from "node:path";
import { membersOfSubclass, takenHookNames } from "../../emit/text/check/free-hooks";
import { emitText, NAME, type GroupText, type MappedText, type TextOptions } from "../../emit/text/text";
import type { Layout } from "../../plan/layout";
import { planGroup, type Plan } from "../../plan/plan";
import type { Project } from "../../project/project";
import { groupsOf } from "../../project/scan";
import type { Source } from "../../project/source";
import { SOURCE_FILE } from "../../syntax/dialect";

export interface StandIns {
  /** By path. It also has the empty modules that excluded parts become. */
  texts: Map<string, string>;
  mapped: Map<string, { text: MappedText; group: GroupText }>;
}

export function isOwnSource(file: string): boolean {
  return SOURCE_FILE.test(file) && !file.split(path.sep).includes("node_modules");
}

export class Survey {
  readonly plans: Plan[] = [];
  /** Every file that has been looked at, and the other files of their groups. */
  readonly sources = new Map<string, Source>();
  private readonly excluded: string[] = [];

  constructor(readonly project: Project) {}

  get layouts(): Layout[] {
    return this.plans.flatMap(({ layout }) => layout ?? []);
  }

  /** Returns whether any of the files is new, and is not to be read as it is. */
  add(paths: string[]): boolean {
    const { project, sources, excluded } = this;
    const known = this.plans.length + excluded.length;
    const fresh = [...new Set(paths)].filter((file) => !sources.has(file) && isOwnSource(file));
    const groups = groupsOf(
      project,
      fresh.filter((file) => !/\.d\.[cm]?ts$/.test(file)),
    );
    this.plans.push(...groups.map((group) => planGroup(group)));

    for (const file of [...fresh, ...groups.flatMap(({ files }) => files.map((member) => member.path))]) {
      const source = sources.has(file) ? undefined : project.files.source(file);
      if (!source) continue;
      sources.set(file, source);
      if (project.files.isExcluded(file) && project.mayHoldPart(file, source.text)) excluded.push(file);
    }
    return this.plans.length + excluded.length > known;
  }

  standIns(options: TextOptions = {}): StandIns {
    const takenHooks = takenHookNames(this.layouts, (hooks) => this.membersOfSubclasses(hooks));
    const texts = new Map(this.excluded.map((file) => [file, "export {};\n"]));
    const mapped: StandIns["mapped"] = new Map();
    for (const layout of this.layouts) {
      const group = emitText(layout, { ...options, takenHooks });
      for (const [file, text] of group.texts) {
        texts.set(file, text.text);
        mapped.set(file, { text, group });
      }
    }
    return { texts, mapped };
  }

  /** Only the files that mention one of the `wanted` names are parsed. */
  private membersOfSubclasses(wanted: Set<string>): string[] {
    return [...this.sources.values()]
      .filter(({ text }) => /\bextends\b/.test(text) && text.match(NAME)!.some((word) => wanted.has(word)))
      .flatMap((source) => source.summary()?.parts ?? [])
      .flatMap((part) => membersOfSubclass([part]));
  }
}
