// Compiles files for one server or bundler, and remembers what each result was made from.
import { PartialClassesError } from "../../diagnostics/print";
import type { Options } from "../../project/options";
import type { Project } from "../../project/project";
import { installedBabel, type Babel } from "../../syntax/babel";
import { STANDARD_DIALECT } from "../../syntax/dialect";
import { dependenciesOf, lookAgain, mayHaveDependencies, type Dependencies } from "../../merger/dependencies";
import { projectFor } from "../../merger/projects";
import { isWithin } from "./ids";
import type { Transformed } from "./transform";

interface Entry {
  dependencies: Dependencies;
  result?: Transformed;
  /** The host may still hold an older result, in another of its environments. */
  hasOlderResult: boolean;
}

let babel: Babel | undefined;
/** Loading Babel takes longer than many a build, and one with no parts never needs it. */
const babelOnDemand = new Proxy({} as Babel, { get: (_, key: keyof Babel) => (babel ??= installedBabel())[key] });

export class Compiler {
  readonly project: Project;
  private readonly entries = new Map<string, Entry>();

  constructor(options: Options) {
    this.project = projectFor(babelOnDemand, STANDARD_DIALECT, process.cwd(), options);
  }

  /**
   * Nothing for a file with no part, and the same object for as long as the result is the same, so a host that
   * may change it must get a copy.
   * `watch` is called first, since whatever would correct an error has to be watched too.
   */
  compile(path: string, code: string, watch: (dependencies: Dependencies) => void): Transformed | undefined {
    if (!mayHaveDependencies(code)) return void this.entries.delete(path);
    const dependencies = this.dependenciesOf(path, code);
    watch(dependencies);

    const known = this.entries.get(path);
    const isSameGroup = known?.dependencies.fingerprint === dependencies.fingerprint;
    const result = isSameGroup && known.dependencies.compilation.code === code ? known.result : undefined;
    const entry = {
      dependencies,
      result,
      hasOlderResult: known !== undefined && (known.hasOlderResult || !isSameGroup),
    };
    this.entries.set(path, entry);
    return (entry.result ??= transformIfPart(dependencies));
  }

  /** Whether the file's result can change while its text does not. */
  dependsOnOthers(path: string, code: string): boolean {
    return mayHaveDependencies(code) && !this.dependenciesOf(path, code).isPlain;
  }

  /** Empty unless the file was last compiled as a home. */
  facadesOf(path: string): string[] {
    const group = this.entries.get(path)?.dependencies.group;
    if (group?.home?.path !== path) return [];
    return group.files.filter((file) => file !== group.home && !group.isInMemory(file)).map((file) => file.path);
  }

  /** Says that any file may have changed. */
  startBuild(): void {
    this.project.startBuild();
  }

  /** Says that the host has dropped its results for this file. */
  forget(path: string): void {
    this.entries.delete(path);
  }

  /** Says that the host holds none but the latest results. */
  forgetOlderResults(): void {
    for (const entry of this.entries.values()) entry.hasOlderResult = false;
  }

  /** The files whose results are out of date now that these files or folders have changed. Each is told of once. */
  takeOutdated(changed: string[]): string[] {
    this.startBuild();
    const suspects = [...this.entries].filter(([, { dependencies }]) =>
      changed.some((each) => dependsOn(dependencies, each)),
    );
    lookAgain(suspects.map(([, entry]) => entry.dependencies));
    return suspects.flatMap(([path, entry]) => {
      const before = entry.dependencies.fingerprint;
      entry.dependencies = entry.dependencies.refreshed();
      if (!entry.hasOlderResult && entry.dependencies.fingerprint === before) return [];
      this.entries.delete(path);
      return [path];
    });
  }

  /** What the results that the host still holds depend on. */
  allDependencies(): Dependencies[] {
    return Array.from(this.entries.values(), (entry) => entry.dependencies);
  }

  private dependenciesOf(path: string, code: string): Dependencies {
    return dependenciesOf({ project: this.project, path, code, caller: "vite" });
  }
}

function dependsOn({ files, folders }: Dependencies, changed: string): boolean {
  return (
    folders.some((folder) => isWithin(folder, changed) || isWithin(changed, folder)) ||
    files.some((file) => isWithin(changed, file))
  );
}

function transformIfPart(dependencies: Dependencies): Transformed | undefined {
  // A build with no parts never loads the compiler.
  if (dependencies.isPlain) return undefined;
  const { project, path, code } = dependencies.compilation;
  const load = (): typeof import("./transform") => require("./transform") as typeof import("./transform");
  try {
    return dependencies.group || project.mayHoldPart(path, code) ? load().transform(dependencies) : undefined;
  } catch (error) {
    throw error instanceof PartialClassesError ? load().withPlace(error) : error;
  }
}
