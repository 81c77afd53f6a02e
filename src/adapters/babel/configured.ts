// Lets an adapter see a file as the plugin will, wherever in the user's Babel configuration the plugin is listed.
import type * as BabelCore from "@babel/core";
import type { PluginObj, TransformOptions } from "@babel/core";
import type { Project } from "../../project/project";
import { babelOf } from "../../syntax/babel";
import { dialectOf } from "../../syntax/dialect";
import { projectFor } from "../../merger/projects";
import { PLUGIN_NAME, pluginsOf } from "./listed";

type Core = typeof BabelCore;

export interface Configured {
  project: Project;
  /** If not, the adapter adds it. */
  hasPlugin: boolean;
}

export const PLUGIN_PATH = require.resolve("../../index");

/** Nothing if Babel ignores the file. Parsing no code resolves the configuration, and runs no visitor. */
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
  const project = projectFor(babelOf(core), dialectOf(parserOpts!, filename!), cwd!, entry?.options ?? {});
  return { project, hasPlugin: Boolean(entry) };
}
