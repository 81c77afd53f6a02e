// For babel-loader's `customize` option, in webpack and Rspack.
import type * as BabelCore from "@babel/core";
import type { PartialConfig, TransformOptions } from "@babel/core";
import type { LoaderContext } from "webpack";
import type { AdapterCaller } from "../babel/callers";
import { configuredAsync, PLUGIN_PATH } from "../babel/configured";
import { mayHaveDependencies } from "../../merger/dependencies";
import { emitWarnings } from "./messages";
import { Rebuilds } from "./rebuilds";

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

      const { settings, hasPlugin } = configured;
      const rebuilds = Rebuilds.of(this);
      const dependencies = rebuilds.follow(this, rebuilds.mergers.for(settings), options.filename!, source);
      emitWarnings(this, dependencies);

      // The caller is part of the key in `cacheDirectory`.
      const caller: AdapterCaller = { ...options.caller!, partialClasses: dependencies.key };
      return { ...options, caller, plugins: [...options.plugins!, ...(hasPlugin ? [] : [PLUGIN_PATH])] };
    },
  };
}

export = customize;
