import fs from "node:fs";
import path from "node:path";
import { displayPath } from "../diagnostics/print";
import { UnsupportedVersion } from "../diagnostics/versions";
import { check, type Outcome, type Task } from "../typescript/check/check";
import type { Compiler } from "../typescript/check/compiler";
import { findCompiler } from "../typescript/check/find-compiler";
import { printLanguageDiagnostic, printProblems } from "../typescript/check/problems";
import { isTypeScriptFile } from "../syntax/dialect";
import { currentMerger, ERRORS_FOUND, hasColor, SUCCESS, UsageError, type Arguments, type Command } from "./command";

export const command: Command = {
  help: `Usage: partial-classes check [-p TSCONFIG] [--watch] [--declaration --outDir DIR]

Stands in for 'tsc --noEmit'. Reports this language's errors and warnings for the whole project,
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
    if (args.values.watch) return watch(task, lack);
    const { errors, outcome } = checkAndReport(task);
    return reportLack(lack, outcome) || errors > 0 ? ERRORS_FOUND : SUCCESS;
  },
};

/** What stands in the way of checking types. */
type Lack = "tsconfig" | "compiler" | undefined;

async function taskOf({ values, positionals }: Arguments): Promise<{ task: Task; lack: Lack }> {
  if (positionals.length > 0) throw new UsageError("'check' takes no files. Name a tsconfig with -p.");
  if (Boolean(values.declaration) !== Boolean(values.outDir))
    throw new UsageError("--declaration and --outDir go together.");
  if (values.declaration && values.noEmit) throw new UsageError("--declaration and --noEmit rule each other out.");

  const tsconfig = typeof values.project === "string" ? namedConfig(values.project) : nearestConfig(process.cwd());
  const compiler = tsconfig && (await compilerFor(tsconfig));
  const outDir = typeof values.outDir === "string" ? path.resolve(values.outDir) : undefined;
  if (outDir && !compiler) throw new UsageError(`--declaration needs ${tsconfig ? "TypeScript" : "a tsconfig.json"}.`);
  const root = tsconfig ? path.dirname(tsconfig) : process.cwd();
  return {
    task: { merger: currentMerger(), root, types: compiler ? { compiler, tsconfig, outDir } : undefined },
    lack: !tsconfig ? "tsconfig" : compiler ? undefined : "compiler",
  };
}

/** By its real path, as the compiler knows the files that imports lead to. */
function namedConfig(name: string): string {
  const isFolder = fs.statSync(name, { throwIfNoEntry: false })?.isDirectory();
  const file = isFolder ? path.join(name, "tsconfig.json") : name;
  if (!fs.existsSync(file)) throw new UsageError(`There is no file '${file}'.`);
  return path.join(fs.realpathSync(path.dirname(file)), path.basename(file));
}

function nearestConfig(folder: string): string | undefined {
  const file = path.join(folder, "tsconfig.json");
  if (fs.existsSync(file)) return file;
  return path.dirname(folder) === folder ? undefined : nearestConfig(path.dirname(folder));
}

function compilerFor(tsconfig: string): Promise<Compiler | undefined> {
  return findCompiler(tsconfig).catch((error: unknown) => {
    throw error instanceof UnsupportedVersion ? new UsageError(error.message) : error;
  });
}

function checkAndReport(task: Task): { errors: number; outcome: Outcome } {
  const outcome = check(task);
  if (task.types?.outDir && outcome.members.length > 0) {
    const names = outcome.members.map((file) => displayPath(file, process.cwd())).join(", ");
    throw new UsageError(`--declaration needs a tsconfig with files of its own. Name one with -p: ${names}.`);
  }
  const color = hasColor(process.stdout);
  for (const warning of outcome.warnings) console.log(printLanguageDiagnostic(warning, "warning", color));
  const messages = [
    ...outcome.diagnostics.map((diagnostic) => printLanguageDiagnostic(diagnostic, "error", color)),
    ...printProblems(outcome.problems, task.merger.project.files),
  ];
  if (messages.length > 0) console.log(messages.join("\n"));
  if (outcome.declarations.size > 0) {
    const { writeDeclarations } =
      require("../typescript/check/declarations") as typeof import("../typescript/check/declarations");
    try {
      writeDeclarations(outcome.declarations);
    } catch (error) {
      throw new UsageError(`The declarations could not be written: ${(error as Error).message}`);
    }
  }
  return { errors: messages.length, outcome };
}

/** Returns whether it is an error: a project that is set up for TypeScript must not pass with its types unchecked. */
function reportLack(lack: Lack, { inputs }: Outcome): boolean {
  if (!lack || !inputs.some(isTypeScriptFile)) return false;
  const cause = lack === "tsconfig" ? "there is no tsconfig.json" : "the project has no 'typescript' installed";
  console.error(`partial-classes: Types were not checked, because ${cause}.`);
  return lack === "compiler";
}

/** Its messages are those of `tsc --watch`, which editors wait for. */
function watch(task: Task, lack: Lack): Promise<number> {
  const { rerunOnChange } = require("../merger/rerun") as typeof import("../merger/rerun");
  const say = (status: string): void => console.log(`${new Date().toLocaleTimeString()} - ${status}\n`);
  let opening = "Starting compilation in watch mode...";
  function run(): string[] {
    say(opening);
    opening = "File change detected. Starting incremental compilation...";
    const { errors, outcome } = checkAndReport(task);
    reportLack(lack, outcome);
    say(`Found ${errors} error${errors === 1 ? "" : "s"}. Watching for file changes.`);
    return outcome.inputs;
  }
  rerunOnChange({ root: task.root, isOutput: (file) => file === task.types?.outDir, run });
  return new Promise(() => {});
}
