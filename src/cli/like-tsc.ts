// What `check` and `build` share: they find the tsconfig, print and watch as `tsc` does.
import fs from "node:fs";
import path from "node:path";
import { foldersUpFrom } from "../diagnostics/paths";
import { UnsupportedVersion } from "../diagnostics/versions";
import type { Merger } from "../merger/merger";
import { isFolder } from "../project/disk";
import type { Compiler } from "../typescript/check/compiler";
import { findCompiler } from "../typescript/check/find-compiler";
import type { Outcome } from "../typescript/check/outcome";
import { printLanguageDiagnostic, printProblems } from "../typescript/check/problems";
import { locateTsconfig } from "../typescript/check/references";
import { hasColor, UsageError, type Arguments } from "./command";

/** Finds the tsconfig that `--project` names, or else the nearest one. */
export function tsconfigOf({ project }: Arguments["values"]): string | undefined {
  if (typeof project !== "string") return nearestTsconfig(process.cwd());
  const file = isFolder(project) ? path.join(project, "tsconfig.json") : project;
  const found = locateTsconfig(file);
  if (!found) throw new UsageError(`There is no file '${file}'.`);
  return found;
}

function nearestTsconfig(start: string): string | undefined {
  return foldersUpFrom(start)
    .map((folder) => path.join(folder, "tsconfig.json"))
    .find(fs.existsSync);
}

/** Loads the project's own TypeScript, if it has one. A version that cannot be used is a usage error. */
export function compilerFor(tsconfig: string): Promise<Compiler | undefined> {
  return findCompiler(tsconfig).catch((error: unknown) => {
    throw error instanceof UnsupportedVersion ? new UsageError(error.message) : error;
  });
}

/** Prints the warnings and the errors, and returns the number of errors. */
export function printOutcome({ warnings, diagnostics, problems }: Outcome, { project }: Merger): number {
  const color = hasColor(process.stdout);
  for (const warning of warnings) console.log(printLanguageDiagnostic(warning, "warning", color));
  const errors = [
    ...diagnostics.map((diagnostic) => printLanguageDiagnostic(diagnostic, "error", color)),
    ...printProblems(problems, project.files),
  ];
  if (errors.length > 0) console.log(errors.join("\n"));
  return errors.length;
}

/** Runs a task now and after each change, between the status lines of `tsc --watch`, which editors wait for. */
export function watchLikeTsc(
  root: string,
  isOutput: (file: string) => boolean,
  task: () => { errors: number; inputs: string[] },
): Promise<never> {
  const { rerunOnChange } = require("../merger/rerun") as typeof import("../merger/rerun");
  const say = (status: string): void => console.log(`${new Date().toLocaleTimeString()} - ${status}\n`);
  let opening = "Starting compilation in watch mode...";
  function run(): string[] {
    say(opening);
    opening = "File change detected. Starting incremental compilation...";
    const { errors, inputs } = task();
    say(`Found ${errors} error${errors === 1 ? "" : "s"}. Watching for file changes.`);
    return inputs;
  }
  rerunOnChange({ root, isOutput, run });
  return new Promise(() => {});
}
