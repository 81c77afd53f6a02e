// The plugin for Vite, Vitest and Rollup.
import { PartialClassesError } from "../../diagnostics/print";
import { checkOptions, type Options as PartialClassesOptions } from "../../project/options";
import { buildPlugin } from "./build";
import { Compiler } from "./compiler";
import { servePlugin } from "./serve";

/** Its options override those under `"partialClasses"` in package.json, key by key. */
function partialClasses(options: PartialClassesOptions = {}): partialClasses.Plugin[] {
  const invalid = checkOptions(options, () => []);
  if (invalid.length > 0) throw new PartialClassesError(invalid);
  const createCompiler = (): Compiler => new Compiler(options);
  return [buildPlugin(createCompiler()), servePlugin(createCompiler)];
}

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace partialClasses {
  export type Options = PartialClassesOptions;
  /** It fits each host's own type, and needs none of them installed. */
  export interface Plugin {
    name: string;
  }
}

export = partialClasses;
