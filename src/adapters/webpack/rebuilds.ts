// Decides which modules to rebuild when something changes in the folders of a group.
import type { Compilation, Compiler, LoaderContext, Module } from "webpack";
import type { Project } from "../../project/project";
import { PLUGIN_NAME } from "../babel/listed";
import type { Dependencies } from "../../merger/dependencies";
import { WatchedFolders } from "./watched-folders";

const byCompiler = new WeakMap<object, Rebuilds>();

export class Rebuilds {
  private readonly modules = new WeakMap<Module, Dependencies>();
  private upToDate = new WeakSet<Project>();
  /** Nothing unless webpack asks about each module. */
  private readonly folders?: WatchedFolders;

  static of({ _compiler }: LoaderContext<unknown>): Rebuilds {
    // A loader in a worker thread has no real compiler, and so no word of when a build starts.
    const root = _compiler?.hooks && _compiler.root;
    if (!root) return new Rebuilds();
    if (!byCompiler.has(root)) byCompiler.set(root, new Rebuilds(root));
    return byCompiler.get(root)!;
  }

  private constructor(compiler?: Compiler) {
    if (!compiler) return;
    compiler.hooks.thisCompilation.tap(PLUGIN_NAME, () => void (this.upToDate = new WeakSet()));
    const { cache } = compiler.options;
    // A module restored from the disk is judged before any loader has run, and Rspack asks no questions.
    if ("rspack" in compiler || (cache && cache.type === "filesystem")) return;
    this.folders = new WatchedFolders(compiler);
    compiler.hooks.compilation.tap(PLUGIN_NAME, (compilation) => this.answerFor(compilation));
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
    if (!this.folders) return dependencies.folders.forEach((folder) => loader.addContextDependency(folder));
    this.modules.set(loader._module!, dependencies);
    this.folders.add(dependencies.folders);
  }

  private answerFor(compilation: Compilation): void {
    const { needBuild } = compilation.compiler.webpack.NormalModule.getCompilationHooks(compilation);
    needBuild.tapAsync(PLUGIN_NAME, (module, _context, answer) => {
      const known = this.modules.get(module);
      if (!known?.group) return answer();
      this.enter(known.compilation.project);
      const current = known.refreshed();
      const isSame =
        current === known ||
        (current.fingerprint === known.fingerprint && String(current.files) === String(known.files));
      if (!isSame) return answer(null, true);
      this.modules.set(module, current);
      this.folders!.add(current.folders);
      return answer();
    });
  }
}
