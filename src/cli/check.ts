import path from "node:path";
import { displayPath } from "../diagnostics/print";
import { isTypeScriptFile } from "../syntax/dialect";
import { check, type Task } from "../typescript/check/check";
import { writeEmitted, type Outcome } from "../typescript/check/outcome";
import { currentMerger, ERRORS_FOUND, SUCCESS, UsageError, type Arguments, type Command } from "./command";
import { compilerFor, printOutcome, tsconfigOf, watchLikeTsc } from "./like-tsc";

export const command: Command = {
  help: `Usage: partial-classes check [-p TSCONFIG] [--watch] [--declaration --outDir DIR]

Takes the place of 'tsc --noEmit'. Reports this language's errors and warnings for the whole project,
and then the errors of the project's own TypeScript, at the places where the parts have them.
With no tsconfig.json it reports only the first kind, for the current folder.

Options:
  -p, --project TSCONFIG  The tsconfig, or its folder (by default, the nearest tsconfig.json)
  -w, --watch             Check again after each change
  -d, --declaration       If there is no error, write .d.ts files and their maps
      --outDir DIR        Where to write them`,
  options: {
    project: { type: "string", short: "p" },
    watch: { type: "boolean", short: "w" },
    declaration: { type: "boolean", short: "d" },
    outDir: { type: "string" },
    // Accepted, so that a script can swap 'tsc' for this command and keep the rest.
    noEmit: { type: "boolean" },
  },

  async run(args) {
    const { task, lack } = await taskOf(args);
    function run(): { errors: number; inputs: string[] } {
      const outcome = checkOnce(task);
      const errors = printOutcome(outcome, task.merger);
      return { errors: reportLack(lack, outcome) ? errors + 1 : errors, inputs: outcome.inputs };
    }
    if (args.values.watch) return watchLikeTsc(task.root, (file) => file === task.types?.outDir, run);
    return run().errors > 0 ? ERRORS_FOUND : SUCCESS;
  },
};

/** What stands in the way of checking types. */
type Lack = "tsconfig" | "compiler" | undefined;

async function taskOf({ values, positionals }: Arguments): Promise<{ task: Task; lack: Lack }> {
  if (positionals.length > 0) throw new UsageError("'check' takes no files. Name a tsconfig with -p.");
  if (Boolean(values.declaration) !== Boolean(values.outDir))
    throw new UsageError("--declaration and --outDir go together.");
  if (values.declaration && values.noEmit) throw new UsageError("--declaration and --noEmit rule each other out.");

  const tsconfig = tsconfigOf(values);
  const compiler = tsconfig && (await compilerFor(tsconfig));
  const outDir = typeof values.outDir === "string" ? path.resolve(values.outDir) : undefined;
  if (outDir && !compiler) throw new UsageError(`--declaration needs ${tsconfig ? "TypeScript" : "a tsconfig.json"}.`);
  const root = tsconfig ? path.dirname(tsconfig) : process.cwd();
  return {
    task: { merger: currentMerger(), root, types: compiler ? { compiler, tsconfig, outDir } : undefined },
    lack: !tsconfig ? "tsconfig" : compiler ? undefined : "compiler",
  };
}

function checkOnce(task: Task): Outcome {
  const outcome = check(task);
  if (task.types?.outDir && outcome.members.length > 0) {
    const names = outcome.members.map((file) => displayPath(file, process.cwd())).join(", ");
    throw new UsageError(`--declaration needs a tsconfig with files of its own. Name one with -p: ${names}.`);
  }
  try {
    writeEmitted(outcome.emitted);
  } catch (error) {
    throw new UsageError(`The declarations could not be written: ${(error as Error).message}`);
  }
  return outcome;
}

/**
 * Says why types were not checked. Returns whether it is an error: a project that is set up for TypeScript must not
 * pass with its types unchecked.
 */
function reportLack(lack: Lack, { inputs }: Outcome): boolean {
  if (!lack || !inputs.some(isTypeScriptFile)) return false;
  const cause = lack === "tsconfig" ? "there is no tsconfig.json" : "the project has no 'typescript' installed";
  console.error(`partial-classes: Types were not checked, because ${cause}.`);
  return lack === "compiler";
}
