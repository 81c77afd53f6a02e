// Keeps a host that has no adapter up to date, by whatever that host pays attention to.
import type { TransformOptions } from "@babel/core";
import type { Dependencies } from "../../merger/dependencies";
import type { Merger } from "../../merger/merger";
import type { EntrySettings } from "../../merger/project-key";
import { adapterKeyOf, isRequireHook } from "./callers";

const recompile = (): typeof import("./recompile") => require("./recompile") as typeof import("./recompile");
export const projectKey = (): typeof import("../../merger/project-key") =>
  require("../../merger/project-key") as typeof import("../../merger/project-key");

const MOST_LISTED = 200;

export class Tracker {
  /**
   * Babel keeps one list of dependencies for all the files that a plugin instance compiles, so each would depend on
   * every part. It flattens nested lists once a file is done, and this one is refilled just before.
   */
  private readonly declared: string[] = [];
  private readonly started = new WeakMap<TransformOptions, [Merger, Dependencies]>();
  private readonly finished = new WeakMap<object, string[]>();
  private readonly isCommandLineWatching: boolean;

  constructor(
    api: { addExternalDependency(paths: unknown): void },
    private readonly caller: string | undefined,
    settings: EntrySettings,
  ) {
    this.isCommandLineWatching =
      caller === "@babel/cli" && process.argv.some((each) => /^(?:--watch|-\w*w\w*)$/.test(each));
    // A require hook's cache key is its plugins as JSON.
    if (isRequireHook(caller)) Object.assign(this.declared, { toJSON: () => projectKey().keyOfProject(settings) });
    api.addExternalDependency(this.declared);
  }

  /**
   * Starts on a file, before anything can fail. Until the file is done, the host knows of no file to watch but itself.
   */
  start(options: TransformOptions, merger: Merger, dependencies: Dependencies): void {
    const adapterKey = adapterKeyOf(options);
    // If they differ, a part changed since the adapter looked, and the output must not be trusted under its key.
    if (adapterKey !== undefined && adapterKey === dependencies.key) return;
    this.started.set(options, [merger, dependencies]);
    const isWatched = this.isCommandLineWatching || (dependencies.group && this.caller === "babel-loader");
    if (isWatched && adapterKey === undefined)
      recompile().touchWhenOutdated(merger, dependencies, this.isCommandLineWatching);
  }

  finish(options: TransformOptions, tree: object): void {
    const started = this.started.get(options);
    if (started) this.finished.set(tree, this.pathsFor(...started));
    else if (this.isCommandLineWatching && options.filename) recompile().stopFollowing(options.filename);
    // With no code to print there is no later moment, and other files may finish first. Too many is safer than too few.
    if (options.code === false) this.declare(tree, new Set(this.declared));
  }

  /** Declares a file's dependencies as its code is printed. From there to its result, Babel works on no other file. */
  declare(tree: object, kept = new Set<string>()): void {
    for (const each of this.finished.get(tree) ?? []) kept.add(each);
    this.declared.length = 0;
    for (const each of kept) this.declared.push(each);
  }

  private pathsFor(merger: Merger, dependencies: Dependencies): string[] {
    // The command line stops watching a file that ceases to be a dependency, though it is one of its sources. It also
    // compiles, or copies, any dependency that changes, and outside its input that overwrites sources.
    if (this.isCommandLineWatching) return [];

    const { folders, group } = dependencies;
    if (!group) return dependencies.namedFiles;
    // A folder has no timestamp for `cacheDirectory` to compare, so the loader compiles again, and is watched again.
    if (this.caller === "babel-loader")
      return [dependencies.namedFiles, folders, recompile().signalWhenOutdated(merger, dependencies) ?? []].flat();

    // Babel copies the list for every file, so for a crowded folder, the folder has to stand for its files.
    if (group.reads.files.length <= MOST_LISTED) return [...dependencies.files, ...folders];
    const isFacadeOfMany = group.files.length > MOST_LISTED && !dependencies.isHome;
    return [...(isFacadeOfMany ? [group.home!.path] : dependencies.namedFiles), ...folders];
  }
}
