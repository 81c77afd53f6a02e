// For babel-loader's `customize` option, in webpack and Rspack.
import type * as BabelCore from "@babel/core";
import type { PartialConfig, TransformOptions } from "@babel/core";
import type { LoaderContext } from "webpack";
import type { AdapterCaller } from "../../merger/callers";
import { configuredAsync, PLUGIN_PATH } from "../babel/configured";
import { dependenciesOf, mayHaveDependencies } from "../../merger/dependencies";
import { Rebuilds } from "./rebuilds";

const OWN_MANIFEST = require.resolve("../../../package.json");

/** Adds the plugin where the Babel configuration lacks it, and rebuilds a module exactly when its parts change. */
function customize(babel: object): object {
  const core = babel as typeof BabelCore;
  return {
    async config(
      this: LoaderContext<unknown>,
      { options }: PartialConfig,
      { source }: { source: string },
    ): Promise<TransformOptions> {
      const configured = mayHaveDependencies(source) ? await configuredAsync(core, options) : undefined;
      if (!configured) return options;

      const { project, hasPlugin } = configured;
      const rebuilds = Rebuilds.of(this);
      rebuilds.enter(project);
      const dependencies = dependenciesOf({
        project,
        path: options.filename!,
        code: source,
        caller: options.caller?.name,
      });
      for (const file of [...dependencies.files, OWN_MANIFEST]) this.addDependency(file);
      rebuilds.followFolders(this, dependencies);

      // The caller is part of the key in `cacheDirectory`.
      const caller: AdapterCaller = { ...options.caller!, partialClasses: dependencies.fingerprint };
      return { ...options, caller, plugins: [...options.plugins!, ...(hasPlugin ? [] : [PLUGIN_PATH])] };
    },
  };
}

export = customize;
