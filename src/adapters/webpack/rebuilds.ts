// Decides which modules to rebuild when something changes in the folders of a group.
import type { Compilation, Compiler, LoaderContext, Module } from "webpack";
import type { Dependencies } from "../../merger/dependencies";
import type { Merger } from "../../merger/merger";
import { MergerPool } from "../../merger/pool";
import { PLUGIN_NAME } from "../babel/listed";
import { mayDependOn } from "./turbopack";
import { WatchedFolders } from "./watched-folders";

const OWN_MANIFEST = require.resolve("../../../package.json");

const byCompiler = new WeakMap<object, Rebuilds>();

export class Rebuilds {
  readonly mergers = new MergerPool();
  private readonly modules = new WeakMap<Module, { merger: Merger; built: Dependencies }>();
  private upToDate = new WeakSet<Merger>();
  /** The folders that are followed, if webpack asks about each module. */
  private readonly folders?: WatchedFolders;

  static of({ _compiler }: LoaderContext<unknown>): Rebuilds {
    // A loader in Turbopack, or in a worker thread, has no real compiler, and so no word of when a build starts.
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

  /**
   * Tells the bundler what the loader's module depends on. A context dependency rebuilds a module on any change below
   * the folder. So where webpack can ask, the folder only starts a build, and the module is rebuilt if its group changed.
   */
  follow(loader: LoaderContext<unknown>, merger: Merger, file: string, code: string): Dependencies {
    this.invalidateOnce(merger);
    const built = merger.dependenciesOf(file, code);
    for (const each of [...built.namedFiles, OWN_MANIFEST]) if (mayDependOn(loader, each)) loader.addDependency(each);
    if (this.folders) {
      this.modules.set(loader._module!, { merger, built });
      this.folders.add(built.folders);
    } else {
      for (const folder of built.folders) loader.addContextDependency(folder);
    }
    return built;
  }

  private invalidateOnce(merger: Merger): void {
    // Only `answerFor` needs every tracked file brought up to date, which with no compiler would be done for each file.
    if (!this.upToDate.has(merger)) merger.invalidate(this.folders ? undefined : []);
    this.upToDate.add(merger);
  }

  private answerFor(compilation: Compilation): void {
    const { needBuild } = compilation.compiler.webpack.NormalModule.getCompilationHooks(compilation);
    needBuild.tapAsync(PLUGIN_NAME, (module, _context, answer) => {
      const known = this.modules.get(module);
      if (!known?.built.group) return answer();
      const { merger, built } = known;
      this.invalidateOnce(merger);
      const current = merger.tracked.get(built.file);
      const isSame =
        current === built ||
        (current?.hasSameOutputAs(built) && String(current.namedFiles) === String(built.namedFiles));
      if (!isSame) return answer(null, true);
      known.built = current!;
      this.folders!.add(current!.folders);
      return answer();
    });
  }
}
