// What a run of `check` or `build` comes to.
import fs from "node:fs";
import path from "node:path";
import { withoutRepeats, type Diagnostic } from "../../diagnostics/diagnostic";
import type { Emitted, Problem } from "./compiler";

export interface Outcome {
  /** The errors of this language. */
  diagnostics: Diagnostic[];
  /** They fail nothing, and hold nothing back. */
  warnings: Diagnostic[];
  /** The errors of the compiler. */
  problems: Problem[];
  emitted: Emitted[];
  /** The files and folders that the outcome depends on. */
  inputs: string[];
}

export function hasErrors({ diagnostics, problems }: Pick<Outcome, "diagnostics" | "problems">): boolean {
  return diagnostics.length + problems.length > 0;
}

/** Joins the outcomes of several projects, which may share files. */
export function combine(outcomes: Outcome[]): Outcome {
  const problems = outcomes.flatMap((outcome) => outcome.problems);
  return {
    diagnostics: withoutRepeats(outcomes.flatMap((outcome) => outcome.diagnostics)),
    warnings: withoutRepeats(outcomes.flatMap((outcome) => outcome.warnings)),
    problems: [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()],
    emitted: outcomes.flatMap((outcome) => outcome.emitted),
    inputs: outcomes.flatMap((outcome) => outcome.inputs),
  };
}

/** Writes files and their maps. One that is already right is left alone, so that nothing that watches it runs again. */
export function writeEmitted(files: Emitted[]): void {
  for (const { path: file, text, map } of files) {
    writeIfChanged(file, text);
    if (map !== undefined) writeIfChanged(`${file}.map`, map);
  }
}

function writeIfChanged(file: string, text: string): void {
  if (!fs.existsSync(file)) fs.mkdirSync(path.dirname(file), { recursive: true });
  else if (fs.readFileSync(file, "utf8") === text) return;
  fs.writeFileSync(file, text);
}
