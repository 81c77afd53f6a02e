// Decides which modules to rebuild when something changes in the folders of a group.
import type { Compilation, Compiler, LoaderContext, Module } from "webpack";
import type { Project } from "../../project/project";
import type { Dependencies } from "../dependencies";

const NAME = "partial-classes";

const byCompiler = new WeakMap<object, Rebuilds>();

export class Rebuilds {
  private readonly modules = new WeakMap<Module, Dependencies>();
  private upToDate = new WeakSet<Project>();
  private readonly asksPerModule: boolean;

  static of({ _compiler }: LoaderContext<unknown>): Rebuilds {
    // A loader in a worker thread has no real compiler, and so no word of when a build starts.
    const root = _compiler?.hooks && _compiler.root;
    if (!root) return new Rebuilds();
    if (!byCompiler.has(root)) byCompiler.set(root, new Rebuilds(root));
    return byCompiler.get(root)!;
  }

  private constructor(compiler?: Compiler) {
    const { cache } = compiler?.options ?? {};
    // A module restored from the disk is judged before any loader has run, and Rspack asks no questions.
    this.asksPerModule = compiler !== undefined && !("rspack" in compiler) && !(cache && cache.type === "filesystem");
    compiler?.hooks.thisCompilation.tap(NAME, () => void (this.upToDate = new WeakSet()));
    if (this.asksPerModule) compiler!.hooks.compilation.tap(NAME, (compilation) => this.answerFor(compilation));
  }

  /** Tells the project, once in each build, that any file may have changed. */
  enter(project: Project): void {
    if (this.upToDate.has(project)) return;
    this.upToDate.add(project);
    project.startBuild();
    project.files.startRound();
  }

  /**
   * A module's context dependency rebuilds it on any change anywhere below the folder. Where webpack can ask instead,
   * the folder only starts a build, and the module is rebuilt if its own group changed.
   */
  followFolders(loader: LoaderContext<unknown>, dependencies: Dependencies): void {
    if (!this.asksPerModule) return dependencies.folders.forEach((folder) => loader.addContextDependency(folder));
    this.modules.set(loader._module!, dependencies);
    loader._compilation!.contextDependencies.addAll(dependencies.folders);
  }

  private answerFor(compilation: Compilation): void {
    const { needBuild } = compilation.compiler.webpack.NormalModule.getCompilationHooks(compilation);
    needBuild.tapAsync(NAME, (module, _context, answer) => {
      const known = this.modules.get(module);
      if (!known?.group) return answer();
      this.enter(known.compilation.project);
      const current = known.refreshed();
      if (current.fingerprint !== known.fingerprint || String(current.files) !== String(known.files))
        return answer(null, true);
      this.modules.set(module, current);
      compilation.contextDependencies.addAll(current.folders);
      return answer();
    });
  }
}
