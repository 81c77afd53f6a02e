// What one file's output depends on besides its own text, in the terms that caches and watchers use.
import path from "node:path";
import { PartialClassesError } from "../diagnostics/print";
import type { Plan } from "../plan/plan";
import { canJoin } from "../project/joining";
import { hasParts, type Group } from "../project/group";
import type { Package } from "../project/package";
import type { Project } from "../project/project";
import type { Reads } from "../project/reads";
import { looksMisdecoded } from "../syntax/decode";
import { extensionFor } from "./callers";

/** One file, as a host hands it to Babel. */
export interface Compilation {
  project: Project;
  path: string;
  code: string;
  caller: string | undefined;
}

const NO_PARTS = "no parts";
const MAY_BE_PART = /partial|\b(?:class|interface|enum)\b/;

/** False means that no option, and no other file, can change what becomes of this code. */
export function mayHaveDependencies(code: string): boolean {
  return MAY_BE_PART.test(code) || looksMisdecoded(code);
}

/** It throws no diagnostic: the compilation will. */
export function dependenciesOf(compilation: Compilation): Dependencies {
  const { project, path: file, code } = compilation;
  project.files.startRound();
  const text = looksMisdecoded(code) ? (project.files.source(file)?.text ?? code) : code;
  const isPart = mayHoldPart(project, file, text) && !project.files.isExcluded(file);
  return new Dependencies(compilation, isPart ? project.peekAtGroupOf(file, text) : undefined);
}

/** Comes before `refreshed`. All of them then share one look at each file. */
export function lookAgain(all: Dependencies[]): void {
  for (const project of new Set(all.map(({ compilation }) => compilation.project))) {
    project.startBuild();
    project.files.startRound();
  }
}

function mayHoldPart(project: Project, file: string, text: string): boolean {
  try {
    return project.mayHoldPart(file, text);
  } catch (error) {
    if (error instanceof PartialClassesError) return false;
    throw error;
  }
}

export class Dependencies {
  /** Any file in these, old or new, may gain a part. */
  readonly folders: string[];
  private readonly owner: Package;
  private readonly plan?: Plan;
  private named?: string[];

  constructor(
    readonly compilation: Compilation,
    readonly group: Group | undefined,
  ) {
    const { project, path: file, caller } = compilation;
    this.owner = project.files.packageOf(file);
    if (group && hasParts(group)) this.plan = planOf(group, caller);
    this.folders = group?.reads.folders ?? [];
  }

  /** The files to follow one by one. Those that merely lie in one of `folders` are left out. */
  get files(): string[] {
    const { group, owner, compilation } = this;
    const named = (): string[] => [
      ...(owner.manifest ? [owner.manifest.path] : []),
      ...(group ? namedFilesOf(group, this.plan) : []),
    ];
    return (this.named ??= [...new Set(named())].filter((file) => file !== compilation.path));
  }

  /** For a watcher that follows folders alone. */
  get allFolders(): string[] {
    return [...this.folders, ...this.files.map((file) => path.dirname(file))];
  }

  /** For the same code, it changes only if the output or the errors may. */
  get fingerprint(): string {
    if (this.plan) return fingerprintOf(this.plan);
    if (this.owner.diagnostics.length > 0) return "invalid options";
    return this.owner.excluded.matches(this.compilation.path) ? "excluded" : NO_PARTS;
  }

  /** Whether the file holds no part, and no option applies to it. */
  get isPlain(): boolean {
    return !this.group && this.fingerprint === NO_PARTS;
  }

  /** The same object if nothing that it was worked out from has changed, as far as the current round has seen. */
  refreshed(): Dependencies {
    const { project, path: file } = this.compilation;
    const isFresh = project.files.packageOf(file) === this.owner && (this.group?.view.isFresh(true) ?? true);
    return isFresh ? this : dependenciesOf(this.compilation);
  }
}

/** A build with no parts never loads it. */
let planner: typeof import("../plan/plan") | undefined;

function planOf(group: Group, caller: string | undefined): Plan {
  planner ??= require("../plan/plan") as typeof import("../plan/plan");
  return planner.planGroup(group, extensionFor(caller));
}

const namedFiles = new WeakMap<Group, string[]>();

/** Listing every file of a namespace for each of its parts would cost the square of their number. */
function namedFilesOf(group: Group, plan: Plan | undefined): string[] {
  if (!namedFiles.has(group)) {
    const blamed = plan?.diagnostics.flatMap(({ places }) => places.map((place) => place.file)) ?? [];
    const written = [...group.files, ...blamed].map((file) => file.path);
    namedFiles.set(group, [
      ...written.filter((file) => path.isAbsolute(file) && group.view.files.disk.file(file)),
      ...distantFilesIn(group.reads),
    ]);
  }
  return namedFiles.get(group)!;
}

const distantFiles = new WeakMap<Reads, string[]>();

function distantFilesIn(reads: Reads): string[] {
  if (!distantFiles.has(reads)) {
    const folders = new Set(reads.folders);
    distantFiles.set(
      reads,
      reads.files.filter((file) => !folders.has(path.dirname(file)) || !canJoin(file)),
    );
  }
  return distantFiles.get(reads)!;
}

const fingerprints = new WeakMap<Plan, string>();

function fingerprintOf(plan: Plan): string {
  const { digestOf } = require("./digest") as typeof import("./digest");
  if (!fingerprints.has(plan)) fingerprints.set(plan, digestOf(inputsOf(plan)));
  return fingerprints.get(plan)!;
}

function* inputsOf({ group: { files, home, view, isInMemory }, layout, diagnostics }: Plan): Generator<string> {
  yield home?.path ?? "";
  yield files.map(isInMemory).join();
  for (const { path: file, text, requests } of files) {
    const owner = view.packageOf(file);
    yield* [file, text, owner.idOf(file), JSON.stringify(owner.options)];
    const definitions = layout?.linked.definitions;
    for (const request of requests) {
      yield definitions?.targetOf(request)?.path ?? view.resolve(request.specifier, file) ?? "";
      for (const binding of request.bindings) yield definitions?.of(binding)?.id ?? "";
    }
  }
  for (const { message, places } of diagnostics) yield* [message, ...places.map((at) => `${at.file.path}:${at.start}`)];
}
