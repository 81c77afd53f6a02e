import fs from "node:fs";
import path from "node:path";
import { areNested, isWithin } from "../diagnostics/paths";
import { pathKeyOf } from "../generate/destination";
import { isSourceOrData, rerunOnChange } from "../merger/rerun";
import { mergeTree, type TreeOutcome, type TreeTask } from "../merger/tree/merge-tree";
import { isFolder } from "../project/disk";
import { currentMerger, report, UsageError, warn, type Arguments, type Command } from "./command";

export const command: Command = {
  help: `Usage: partial-classes merge DIR --outDir OUT [--watch]

Writes a copy of DIR in which the parts are merged into plain JavaScript or TypeScript, for any
other compiler. It rewrites only what has changed, removes the outputs whose sources are gone,
and never overwrites or deletes a file that it did not write.

Options:
      --outDir OUT  Where to write the copy, outside DIR
  -w, --watch       Merge again after each change`,
  options: { outDir: { type: "string" }, watch: { type: "boolean", short: "w" } },

  run(args) {
    const task = taskOf(args);
    if (!args.values.watch) return print(mergeTree(task));

    function run(): string[] {
      const outcome = mergeTree(task);
      print(outcome);
      console.log("Watching for file changes.");
      return outcome.inputs;
    }
    const isOutput = (file: string): boolean => isWithin(task.outDir, file);
    const mayBeInput = (file: string): boolean => isWithin(task.root, file) || isSourceOrData(file);
    rerunOnChange({ root: task.root, isOutput, mayBeInput, run });
    return new Promise<number>(() => {});
  },
};

function taskOf({ values: { outDir }, positionals: [folder, ...others] }: Arguments): TreeTask {
  if (!folder || others.length > 0) throw new UsageError("'merge' takes one folder.");
  if (typeof outDir !== "string" || outDir === "") throw new UsageError("'merge' needs --outDir.");
  if (!isFolder(folder)) throw new UsageError(`There is no folder '${folder}'.`);
  if (fs.existsSync(outDir) && !isFolder(outDir)) throw new UsageError(`'${outDir}' is not a folder.`);

  const task = { merger: currentMerger(), root: path.resolve(folder), outDir: path.resolve(outDir) };
  if (areNested(pathKeyOf(task.root), pathKeyOf(task.outDir)))
    throw new UsageError(
      `'merge' does not write into its input. Choose an --outDir that is neither in '${folder}' nor around it.`,
    );
  return task;
}

/** Prints what a merge did, and returns the exit code. */
function print({ written, removed, errors, warnings }: TreeOutcome): number {
  warn(warnings);
  const files = `${written.length} file${written.length === 1 ? "" : "s"}`;
  if (errors.length === 0) console.log(`Wrote ${files}, and removed ${removed.length}.`);
  return report(errors);
}
