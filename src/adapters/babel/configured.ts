// Lets an adapter see a file as the plugin will, wherever in the user's Babel configuration the plugin is listed.
import type * as BabelCore from "@babel/core";
import type { PluginObj, TransformOptions } from "@babel/core";
import type { BabelSettings } from "../../merger/pool";
import { babelOf } from "../../syntax/babel";
import { dialectOf } from "../../syntax/dialect";
import { PLUGIN_NAME, pluginsOf } from "./listed";

type Core = typeof BabelCore;

export interface Configured {
  settings: BabelSettings;
  /** If not, the adapter adds it. */
  hasPlugin: boolean;
}

export const PLUGIN_PATH = require.resolve("../../index");

/**
 * Resolves the configuration for a file, by parsing no code, which runs no visitor.
 * Returns undefined if Babel ignores the file.
 */
export function configuredSync(core: Core, options: TransformOptions): Configured | undefined {
  const probe = new Probe(options);
  core.parseSync("", probe.options);
  return probe.resolved && describe(core, probe.resolved);
}

export async function configuredAsync(core: Core, options: TransformOptions): Promise<Configured | undefined> {
  const probe = new Probe(options);
  await core.parseAsync("", probe.options);
  return probe.resolved && describe(core, probe.resolved);
}

class Probe {
  readonly options: TransformOptions;
  resolved?: TransformOptions;

  constructor(options: TransformOptions) {
    const plugin: PluginObj = { manipulateOptions: (resolved) => void (this.resolved = resolved), visitor: {} };
    this.options = { ...options, plugins: [...(options.plugins ?? []), plugin] };
  }
}

function describe(core: Core, resolved: TransformOptions): Configured {
  const { parserOpts, filename, cwd } = resolved;
  const entry = pluginsOf(resolved).find(({ key }) => key === PLUGIN_NAME);
  const dialect = dialectOf(parserOpts!, filename!);
  return {
    settings: { babel: babelOf(core), dialect, cwd: cwd!, options: entry?.options ?? {} },
    hasPlugin: Boolean(entry),
  };
}
