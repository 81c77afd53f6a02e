// What one file's output depends on, in the terms that caches and watchers use.
import path from "node:path";
import { pathsNamedBy } from "../diagnostics/diagnostic";
import { areNested, isWithin } from "../diagnostics/paths";
import { printWarning, type Warning } from "../diagnostics/print";
import type { Plan } from "../plan/plan";
import type { Files } from "../project/files";
import type { Group } from "../project/group";
import { canJoin, isOwnSource, mayDeclareJoinable } from "../project/joining";
import type { Package } from "../project/package";
import type { Reads } from "../project/reads";
import { looksMisdecoded } from "../syntax/decode";
import type { Inputs } from "./api";

// With these and `mayHaveDependencies`, an adapter can pass over a file by its name or its text alone.
export { canJoin, isOwnSource };
export { SOURCE_FILE } from "../syntax/dialect";
export { mayHaveMarker } from "../syntax/parse";

const NO_PARTS = "no parts";
/** A new one of these changes the settings of all that is below its folder. */
const CONFIGURATION_FILE = /^(?:package|[jt]sconfig)\.json$/;

/** Whether an option or another file may change what becomes of this code. False means certainly not. */
export function mayHaveDependencies(code: string): boolean {
  return mayDeclareJoinable(code) || code.includes("partial") || looksMisdecoded(code);
}

export class Dependencies implements Inputs {
  /** Any file in these, old or new, may gain a part. */
  readonly folders: string[];
  /** Whether the code is the file's text on the disk. It is only known for a file of a group. */
  readonly isSaved: boolean;
  private named?: string[];

  constructor(
    readonly file: string,
    readonly code: string,
    /** The file's package, or undefined if no option can matter to the code. */
    private readonly owner?: Package,
    /** The file's group, or undefined if it cannot hold a part or is excluded. */
    readonly group?: Group,
    /** The group's plan, or undefined if it turns out to have no parts. */
    readonly plan?: Plan,
  ) {
    this.folders = group?.reads.folders ?? [];
    this.isSaved =
      group !== undefined && path.isAbsolute(file) && group.view.source(file) === group.view.files.source(file);
  }

  get files(): string[] {
    return this.group ? withRest(this.group.reads, this.namedFiles) : this.namedFiles;
  }

  /** `files`, less this file and those that merely lie in one of `folders`. It is for a host that watches those whole. */
  get namedFiles(): string[] {
    const { group, plan, owner, file } = this;
    const named = (): string[] => [
      ...(owner?.manifest ? [owner.manifest.path] : []),
      ...(group ? namedFilesOf(group, plan) : []),
    ];
    return (this.named ??= [...new Set(named())].filter((each) => each !== file));
  }

  /** The folders of all that it depends on, for a watcher that follows folders alone. */
  get allFolders(): string[] {
    return [...this.folders, ...this.namedFiles.map((file) => path.dirname(file))];
  }

  get key(): string {
    const { plan, owner, file, code } = this;
    const keys = (): typeof import("./keys") => require("./keys") as typeof import("./keys");
    if (plan) return keys().keyOfPlan(plan);
    if (owner?.diagnostics.length) return "invalid options";
    return owner?.excluded.matches(file) ? keys().digestOf(["excluded", code]) : NO_PARTS;
  }

  /** Whether the file holds no part, and no option applies to it. */
  get isPlain(): boolean {
    return !this.group && this.key === NO_PARTS;
  }

  /** The files of the group that a host can load, in part order. A template's output may be in memory alone. */
  get filesOfGroup(): string[] {
    const { group } = this;
    return group?.files.filter((file) => !group.isInMemory(file)).map((file) => file.path) ?? [];
  }

  get isHome(): boolean {
    return this.group?.home?.path === this.file;
  }

  /** The warnings of the whole group. */
  get warnings(): Warning[] {
    return this.plan?.warnings.map((warning) => printWarning(warning, this.group!.view.files.settings)) ?? [];
  }

  hasSameOutputAs(other: Dependencies): boolean {
    return (this.plan !== undefined && this.plan === other.plan) || this.key === other.key;
  }

  /** Whether nothing that it was worked out from has changed, as far as the current round has seen. */
  isFresh(files: Files): boolean {
    return files.packageOf(this.file) === this.owner && (this.group?.view.isFresh(true) ?? true);
  }

  /** Whether a change to one of these files or folders may change the output. */
  isConcernedBy(changed: string[]): boolean {
    return changed.some((each) => {
      const extent = CONFIGURATION_FILE.test(path.basename(each)) ? path.dirname(each) : each;
      return (
        isWithin(extent, this.file) ||
        this.folders.some((folder) => areNested(folder, extent)) ||
        this.namedFiles.some((file) => isWithin(extent, file))
      );
    });
  }
}

const namedFiles = new WeakMap<Group, string[]>();

/**
 * Lists a group's named files, once. Listing every file of a namespace for each of its parts would cost the square of
 * their number.
 */
function namedFilesOf(group: Group, plan: Plan | undefined): string[] {
  if (!namedFiles.has(group)) {
    const reported = plan ? [...plan.diagnostics, ...plan.warnings] : [];
    const written = [...group.files.map((file) => file.path), ...pathsNamedBy(reported)];
    namedFiles.set(group, [
      ...written.filter((file) => path.isAbsolute(file) && group.view.files.disk.file(file)),
      ...distantFilesIn(group.reads),
    ]);
  }
  return namedFiles.get(group)!;
}

const distantFiles = new WeakMap<Reads, string[]>();

/** The files that a watcher of the folders would not take for sources, or not see at all. */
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

const readFiles = new WeakMap<Reads, Set<string>>();

/** The files that were read, and any others of these. Most groups of a namespace get the very same list. */
function withRest(reads: Reads, named: string[]): string[] {
  if (!readFiles.has(reads)) readFiles.set(reads, new Set(reads.files));
  const rest = named.filter((file) => !readFiles.get(reads)!.has(file));
  return rest.length === 0 ? reads.files : [...reads.files, ...rest];
}
