import type { Plugin } from "vite" with { "resolution-mode": "import" };
import { requireVersion } from "../../diagnostics/versions";

/** Stops a Vite or a Rollup that is too old. It asks the one that is running, of which there may be several copies. */
export const versionPlugin: Plugin = {
  name: "partial-classes:version",
  enforce: "pre",
  // Only Vite calls this hook, and before version 7 it gives it no context.
  config(this: { meta?: { viteVersion?: string } } | undefined) {
    requireVersion("vite", this?.meta?.viteVersion);
  },
  options() {
    requireVersion("rollup", this.meta.rollupVersion);
  },
};
