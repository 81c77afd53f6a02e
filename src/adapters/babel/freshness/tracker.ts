// Keeps a host that has no adapter up to date, by whatever that host pays attention to.
import type { TransformOptions } from "@babel/core";
import type { Dependencies } from "../../../merger/dependencies";
import { isRequireHook, type AdapterCaller } from "../../../merger/callers";
import type { EntrySettings } from "./project-key";

const reminders = (): typeof import("./reminders") => require("./reminders") as typeof import("./reminders");
const stamps = (): typeof import("./stamps") => require("./stamps") as typeof import("./stamps");
export const projectKey = (): typeof import("./project-key") =>
  require("./project-key") as typeof import("./project-key");

const MOST_LISTED = 200;

export class Tracker {
  /**
   * Babel keeps one list of dependencies for all the files that a plugin instance compiles, so each would depend on
   * every part. It flattens nested lists once a file is done, and this one is refilled just before.
   */
  private readonly declared: string[] = [];
  private readonly started = new WeakMap<TransformOptions, Dependencies>();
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

  /** Called before anything can fail. Until the file is done, the host knows of no file to watch but itself. */
  start(options: TransformOptions, dependencies: Dependencies): void {
    const { partialClasses: adapterKey } = (options.caller ?? {}) as AdapterCaller;
    // If they differ, a part changed since the adapter looked, and the output must not be trusted under its key.
    if (adapterKey !== undefined && adapterKey === dependencies.fingerprint) return;
    this.started.set(options, dependencies);
    if (adapterKey !== undefined) return;

    const { group, compilation } = dependencies;
    if (this.isCommandLineWatching || (group && this.caller === "babel-loader"))
      reminders().remind(dependencies, { toTouch: compilation.path, repeats: this.isCommandLineWatching });
    if (group && (this.caller === "babel-jest" || isRequireHook(this.caller))) projectKey().checkCovered(dependencies);
  }

  finish(options: TransformOptions, tree: object): void {
    const dependencies = this.started.get(options);
    if (dependencies) this.finished.set(tree, this.pathsFor(dependencies));
    else if (this.isCommandLineWatching && options.filename) reminders().forget(options.filename);
    // With no code to print there is no later moment, and other files may finish first. Too many is safer than too few.
    if (options.code === false) this.declare(tree, new Set(this.declared));
  }

  /** Called as the code is printed. From there to its result, Babel works on no other file. */
  declare(tree: object, kept = new Set<string>()): void {
    for (const each of this.finished.get(tree) ?? []) kept.add(each);
    this.declared.length = 0;
    for (const each of kept) this.declared.push(each);
  }

  private pathsFor(dependencies: Dependencies): string[] {
    // The command line stops watching a file that ceases to be a dependency, though it is one of its sources. It also
    // compiles, or copies, any dependency that changes, and outside its input that overwrites sources.
    if (this.isCommandLineWatching) return [];

    const { folders, group, compilation } = dependencies;
    if (group && this.caller !== "babel-loader") {
      // Babel copies the list for every file, so for a crowded folder, the folder has to stand for its files.
      if (group.reads.files.length <= MOST_LISTED) return [...dependencies.files, ...group.reads.files, ...folders];
      const isFacadeOfMany = group.files.length > MOST_LISTED && group.home!.path !== compilation.path;
      return [...(isFacadeOfMany ? [group.home!.path] : dependencies.files), ...folders];
    }
    const { files } = dependencies;
    if (!group) return files;

    const stamp = stamps().stampFor(compilation.path);
    reminders().remind(dependencies, { toTouch: stamp ?? compilation.path, followed: files });
    // A folder has no timestamp for `cacheDirectory` to compare, so the loader compiles again, and is watched again.
    return [...files, ...folders, ...(stamp ? [stamp] : [])];
  }
}
