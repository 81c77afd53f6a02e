// `/next` merges the parts before Babel sees them, by the options in package.json. Options on the Babel entry would
// have no effect there, so the plugin refuses them.
import { invalidOption } from "../../diagnostics/catalogue";
import { PartialClassesError } from "../../diagnostics/print";

/** Next runs Babel in other processes, which inherit the environment. */
const VARIABLE = "PARTIAL_CLASSES_NEXT_ADAPTER";

export function announceNextAdapter(): void {
  process.env[VARIABLE] = "1";
}

export function hasNextAdapter(): boolean {
  return Boolean(process.env[VARIABLE]);
}

export function assertNoOptionsBehindNextAdapter(caller: string | undefined, options: object): void {
  const [key] = Object.keys(options);
  if (key === undefined || caller !== "next-babel-turbo-loader" || !hasNextAdapter()) return;
  const problem = `\`${key}\` is set in the Babel config, which \`withPartialClasses\` does not read`;
  throw new PartialClassesError([invalidOption([], problem, 'Move it to "partialClasses" in package.json.')]);
}
