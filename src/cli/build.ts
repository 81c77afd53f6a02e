import path from "node:path";
import { isWithin } from "../diagnostics/paths";
import { standaloneMerger } from "../merger/pool";
import { Disk } from "../project/disk";
import { foldersBelow } from "../project/scan";
import { build } from "../typescript/build/build";
import { ERRORS_FOUND, SUCCESS, UsageError, type Command } from "./command";
import { compilerFor, printOutcome, tsconfigOf, watchLikeTsc } from "./like-tsc";

export const command: Command = {
  help: `Usage: partial-classes build [-p TSCONFIG] [--watch]

Takes the place of 'tsc'. Reports what 'check' reports, and writes what the project's own TypeScript
emits for the merged classes, by the options of the tsconfig. Referenced projects are built first.

Options:
  -p, --project TSCONFIG  The tsconfig, or its folder (by default, the nearest tsconfig.json)
  -w, --watch             Build again after each change`,
  options: {
    project: { type: "string", short: "p" },
    watch: { type: "boolean", short: "w" },
  },

  async run({ values, positionals }) {
    if (positionals.length > 0) throw new UsageError("'build' takes no files. Name a tsconfig with -p.");
    const tsconfig = tsconfigOf(values);
    if (!tsconfig) throw new UsageError("'build' needs a tsconfig.json, in this folder or above, or named with -p.");
    const compiler = await compilerFor(tsconfig);
    if (!compiler) throw new UsageError("'build' needs TypeScript. Install 'typescript' 5.9, 6 or 7.1.");
    // Whatever other tools need, compiled files can only be found by their own names.
    const merger = standaloneMerger({ importExtension: "compiled" }, { loadsSources: false });
    const task = { merger, compiler, tsconfig };
    if (!values.watch) return printOutcome(build(task), merger) > 0 ? ERRORS_FOUND : SUCCESS;

    const root = path.dirname(tsconfig);
    let outputs = new Set<string>();
    const isOutput = (file: string): boolean => outputs.has(file);
    return watchLikeTsc(root, isOutput, () => {
      const outcome = build(task);
      outputs = new Set([...outcome.outputFolders, ...outcome.emitted.map((file) => file.path)]);
      const distant = outcome.projectFolders.filter((folder) => !isWithin(root, folder));
      const inputs = [...outcome.inputs, ...foldersBelow(new Disk(), distant, isOutput).keys()];
      return { errors: printOutcome(outcome, merger), inputs: inputs.filter((input) => !isOutput(input)) };
    });
  },
};
