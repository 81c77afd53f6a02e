// The merged copy of the sources, for tools that cannot be set up in any other way.
import type { ScriptCommand } from "../commands";
import type { Setup } from "../setup";

export const MERGE = "partial-classes merge src --outDir merged";
export const IN_SOURCES = /^(\.\/)?src(?=\/|$)/;

/** Whether the copy is written before a command runs, by its script or by that script's `pre` script. */
export function followsMerge(setup: Setup, { script, start }: ScriptCommand): boolean {
  const { [script]: own, [`pre${script}`]: before = "" } = setup.packageJson.scripts!;
  return /\bmerge\b/.test(`${String(before)} ${String(own).slice(0, start)}`);
}

/** Whether a command follows `merge`, and does not name the sources themselves. */
export function readsCopy(setup: Setup, command: ScriptCommand): boolean {
  return followsMerge(setup, command) && !command.args.some(({ text }) => IN_SOURCES.test(text));
}
