// Folders that start a build when anything below them changes, and that no module depends on.
import fs from "node:fs";
import type { Compilation, Compiler } from "webpack";
import { PLUGIN_NAME } from "../babel/listed";

export class WatchedFolders {
  private readonly wanted = new Set<string>();
  /** Those that nobody else watches, and where each of them led. */
  private readonly realPaths = new Map<string, string | undefined>();

  constructor(compiler: Compiler) {
    // Last, so that it is known which of them anyone else has asked for.
    compiler.hooks.done.tap({ name: PLUGIN_NAME, stage: Infinity }, ({ compilation }) => this.watch(compilation));
    compiler.hooks.watchRun.tap({ name: PLUGIN_NAME, stage: -Infinity }, () => this.hideChanges(compiler));
  }

  add(folders: string[]): void {
    for (const folder of folders) this.wanted.add(folder);
  }

  private watch({ contextDependencies }: Compilation): void {
    this.realPaths.clear();
    for (const folder of this.wanted)
      if (!contextDependencies.has(folder)) this.realPaths.set(folder, realPathOf(folder));
    contextDependencies.addAll(this.realPaths.keys());
    this.wanted.clear();
  }

  /**
   * Hides the folders that were only edited in. webpack resolves every import again that leads through a changed
   * folder, which for `src` is all of them.
   */
  private hideChanges(compiler: Compiler): void {
    const isOnlyEdited = (changed: string): boolean => {
      const before = this.realPaths.get(changed);
      return before !== undefined && before === realPathOf(changed);
    };
    compiler.modifiedFiles &&= new Set([...compiler.modifiedFiles].filter((changed) => !isOnlyEdited(changed)));
  }
}

function realPathOf(folder: string): string | undefined {
  try {
    return fs.realpathSync.native(folder);
  } catch {
    return undefined;
  }
}
