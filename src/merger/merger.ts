// The one service under every tool: it merges a file, says what that depends on and what a change outdates, and watches.
import path from "node:path";
import { unreadableFile } from "../diagnostics/catalogue";
import { wholeFile } from "../diagnostics/diagnostic";
import { PartialClassesError } from "../diagnostics/print";
import type { Plan } from "../plan/plan";
import { hasParts, type Group } from "../project/group";
import type { Project } from "../project/project";
import { looksMisdecoded } from "../syntax/decode";
import type { ParsedSource } from "../syntax/parse";
import type { PublicMerger, Watch } from "./api";
import { Dependencies, mayHaveDependencies } from "./dependencies";
import type { Output } from "./output";
import type { OnOutdated, Watcher } from "./watcher";

/** Each is asked of a file once in a build, at the most. */
type Question = "dependencies" | "output";

/** A build with no parts never loads it. */
let planner: typeof import("../plan/plan") | undefined;

export class Merger implements PublicMerger {
  private readonly latest = new Map<string, Dependencies>();
  /** The files whose output changed between two questions. A host with several caches may still hold the older one. */
  private readonly superseded = new Set<string>();
  private readonly asked = new Set<`${Question} ${string}`>();
  private readonly watchers = new Set<Watcher>();

  constructor(
    readonly project: Project,
    /** Whether the host loads the sources themselves, each under its real path, and not compiled copies of them. */
    readonly loadsSources: boolean,
  ) {}

  /** What each file that was asked about depends on, as of the last question or `invalidate`. */
  get tracked(): ReadonlyMap<string, Dependencies> {
    return this.latest;
  }

  merge(file: string, code?: string): Output | undefined {
    const dependencies = this.ask("output", file, code);
    if (code === undefined) this.assertReadable(dependencies.file);
    return this.outputOf(dependencies);
  }

  dependenciesOf(file: string, code?: string): Dependencies {
    return this.ask("dependencies", file, code);
  }

  /** Does the rest of `merge`, for a host that has asked for the dependencies first. */
  outputOf(dependencies: Dependencies): Output | undefined {
    if (dependencies.isPlain) return undefined;
    return (require("./output") as typeof import("./output")).outputOf(dependencies, this);
  }

  /** Whether this code is the file's output already, as when an adapter has run ahead of the Babel plugin. */
  isOutput(file: string, code: string): boolean {
    const saved = this.savedText(file);
    if (saved === undefined || saved === this.project.files.settings.parser.clean(code)) return false;
    const dependencies = this.lookUp(file, saved);
    return dependencies.plan?.diagnostics.length === 0 && this.outputOf(dependencies)?.code === code;
  }

  /**
   * Finds a file's group, for a host that emits the code itself or only reads the plan. `parsed` spares parsing the
   * text again. Returns undefined if there is no such file.
   */
  groupOf(file: string, text?: string, parsed?: ParsedSource): Group | undefined {
    this.noteQuestion("output", file);
    return this.project.groupOf(file, text, parsed);
  }

  planOf(group: Group): Plan {
    planner ??= require("../plan/plan") as typeof import("../plan/plan");
    return planner.planGroup(group, this.loadsSources ? "source" : "compiled");
  }

  /** Says what a file depends on whose group is known already. It is not tracked. */
  describe(file: string, code: string, group: Group | undefined): Dependencies {
    const plan = group && hasParts(group) ? this.planOf(group) : undefined;
    return new Dependencies(file, code, this.project.files.packageOf(file), group, plan);
  }

  /** Remembers a file, so that `invalidate` and the watchers answer for it. */
  track(dependencies: Dependencies): void {
    const { file, code } = dependencies;
    const previous = this.latest.get(file);
    if (previous?.code === code && !previous.hasSameOutputAs(dependencies)) this.superseded.add(file);
    this.latest.set(file, dependencies);
    for (const watcher of this.watchers) watcher.follow(dependencies, previous);
  }

  forget(file: string): void {
    this.latest.delete(file);
    this.superseded.delete(file);
  }

  invalidate(paths?: Iterable<string>): string[] {
    const changed = paths && Array.from(paths, (each) => this.absolute(each));
    const isConcerned = (file: string): boolean => !changed || this.latest.get(file)!.isConcernedBy(changed);
    const superseded = [...this.superseded].filter(isConcerned);
    for (const file of superseded) this.superseded.delete(file);
    return [...new Set([...this.refresh(changed), ...superseded])];
  }

  /**
   * Watches what the tracked files depend on. `delay` gives a host that sees most changes by itself the time to act
   * first.
   */
  watch(onOutdated: OnOutdated, delay = 0): Watch {
    const { Watcher } = require("./watcher") as typeof import("./watcher");
    const watcher = new Watcher(this.latest, (changed) => this.refresh(changed), onOutdated, delay);
    this.watchers.add(watcher);
    return { close: () => void (this.watchers.delete(watcher) && watcher.close()) };
  }

  /** Brings the tracked files up to date, and returns those whose output has changed. */
  private refresh(changed: string[] | undefined): string[] {
    this.startBuild();
    const suspects = [...this.latest.values()].filter((known) => !changed || known.isConcernedBy(changed));
    const isEdited = (known: Dependencies): boolean => changed?.includes(known.file) ?? false;
    // All are judged before any is worked out again, so that they share one look at each file.
    const stale = suspects.filter((known) => isEdited(known) || !known.isFresh(this.project.files));

    return stale.flatMap((known) => {
      const { file } = known;
      const code = known.isSaved || isEdited(known) ? this.savedText(file) : known.code;
      if (code === undefined) {
        this.forget(file);
        return known.isPlain ? [] : [file];
      }
      const current = this.lookUp(file, code);
      this.latest.set(file, current);
      return current.hasSameOutputAs(known) ? [] : [file];
    });
  }

  private ask(question: Question, name: string, handedCode: string | undefined): Dependencies {
    const file = this.absolute(name);
    const code = handedCode ?? this.savedText(file) ?? "";
    if (!mayHaveDependencies(code)) {
      this.forget(file);
      return new Dependencies(file, code);
    }
    this.noteQuestion(question, file);
    const dependencies = this.lookUp(file, code);
    this.track(dependencies);
    return dependencies;
  }

  private lookUp(file: string, code: string): Dependencies {
    const { project } = this;
    project.files.startRound();
    const text = looksMisdecoded(code) ? (project.files.source(file)?.text ?? code) : code;
    const isPart = this.mayHoldPart(file, text) && !project.files.isExcluded(file);
    return this.describe(file, code, isPart ? project.groupOf(file, text) : undefined);
  }

  /** Whether the text needs a closer look. Invalid options are reported with the output. */
  private mayHoldPart(file: string, text: string): boolean {
    try {
      return this.project.mayHoldPart(file, text);
    } catch (error) {
      if (error instanceof PartialClassesError) return false;
      throw error;
    }
  }

  private savedText(file: string): string | undefined {
    this.project.files.startRound();
    return this.project.files.source(file)?.text;
  }

  /** Throws for a file that is missing or locked, which must not pass for one with no part. */
  private assertReadable(file: string): void {
    const { files } = this.project;
    const source = files.source(file);
    const failure = source ? source.readFailure : unreadableFile(wholeFile(file), "no such file", "Check its path.");
    if (failure) throw new PartialClassesError([failure], files.settings);
  }

  /** Counts a question. One that is asked a second time is the sign of a new build, in a host that gives no other. */
  private noteQuestion(question: Question, file: string): void {
    if (this.asked.has(`${question} ${file}`)) this.startBuild();
    this.asked.add(`${question} ${file}`);
  }

  /** Has even the largest namespace looked at again. */
  private startBuild(): void {
    this.asked.clear();
    this.project.files.disk.suspectChange();
    this.project.files.startRound();
  }

  private absolute(file: string): string {
    return path.resolve(this.project.files.settings.cwd, file);
  }
}
