// What the commands share: how they are described, how they end, and where they print.
import type { ParseArgsConfig } from "node:util";
import { withoutRepeats, type Diagnostic } from "../diagnostics/diagnostic";
import { printDiagnostics } from "../diagnostics/print";
import type { Merger } from "../merger/merger";
import { standaloneMerger } from "../merger/pool";

export const SUCCESS = 0;
export const ERRORS_FOUND = 1;
export const BAD_USAGE = 2;

export interface Arguments {
  values: Record<string, string | boolean | undefined>;
  positionals: string[];
}

export interface Command {
  /** What `--help` prints. */
  help: string;
  options: NonNullable<ParseArgsConfig["options"]>;
  /** Runs the command, and returns the exit code. */
  run(args: Arguments): number | Promise<number>;
}

/** The command line is wrong, as opposed to the project. */
export class UsageError extends Error {}

/** Makes the merger of a command, which reads its options from package.json. */
export function currentMerger(): Merger {
  return standaloneMerger({}, { loadsSources: false });
}

export function hasColor(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && stream.hasColors();
}

/** Prints each warning once. They have no say in the exit code. */
export function warn(warnings: Diagnostic[]): void {
  for (const warning of withoutRepeats(warnings))
    console.error(`Warning: ${printDiagnostics([warning], { color: hasColor(process.stderr) })}\n`);
}

/** Prints each error once, and returns the exit code. */
export function report(diagnostics: Diagnostic[]): number {
  if (diagnostics.length === 0) return SUCCESS;
  console.error(printDiagnostics(withoutRepeats(diagnostics), { color: hasColor(process.stderr) }));
  return ERRORS_FOUND;
}
