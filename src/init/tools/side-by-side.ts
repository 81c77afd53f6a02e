// For a tool that needs a watcher of this package's running beside it.
import type { ScriptCommand } from "../commands";
import { CannotEdit } from "../config/values";
import type { Setup } from "../setup";

/** Rewrites a command to run `prepare` once, and then with `--watch` beside `tool`. No shell syntax does so on every system. */
export function runSideBySide(setup: Setup, command: ScriptCommand, prepare: string, tool: string): void {
  if (command.isQuoted || /["']/.test(prepare + tool)) throw new CannotEdit("its quotes would have to be nested");
  setup.rewrite(command, command, `${prepare} && concurrently --kill-others "${prepare} --watch" "${tool}"`);
  setup.install("concurrently");
}
