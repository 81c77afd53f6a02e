// Vite chains a module's source maps in JavaScript, which for a large home takes several times as long as compiling it.
// So such a home is handed over with no map, and the map that Vite's compiler then makes is corrected in place.
import type { Plugin } from "vite" with { "resolution-mode": "import" };
import type { SourceMap } from "../../merger/api";
import type { Output } from "../../merger/output";
import { SOURCE_FILTER } from "./ids";
import { asModule } from "./modules";

const LARGE_CODE = 100_000;

export interface LateMaps {
  /** Says which output a module has, if its map may come late. Returns whether it will. */
  defer(environment: string, id: string, output: Output | undefined): boolean;
  /** It has no `enforce`, so it comes after Vite's own compiler. */
  plugin: Plugin;
}

export function lateMaps(): LateMaps {
  const deferred = new Map<string, Output>();
  let isSupported = true;

  function defer(environment: string, id: string, output: Output | undefined): boolean {
    deferred.delete(`${environment} ${id}`);
    if (!isSupported || !output || output.code.length < LARGE_CODE) return false;
    deferred.set(`${environment} ${id}`, output);
    return true;
  }

  const plugin: Plugin = {
    name: "partial-classes:late-maps",
    apply: "serve",
    transform: {
      filter: SOURCE_FILTER,
      handler(code, id) {
        // Rollup calls this too, with no environment.
        const output = deferred.get(`${this.environment?.name} ${id}`);
        if (!output) return undefined;
        // Nothing has compiled it, so there is no map yet.
        if (code === output.code) return asModule(output);
        const map: unknown = this.getCombinedSourcemap();
        isSupported = map === this.getCombinedSourcemap() && (map as SourceMap).sources.length === 1;
        if (isSupported) Object.assign(map as SourceMap, output.mapThrough(map as SourceMap));
        else this.warn("Until it is next edited, its source map leads to the merged text, and not to the parts.");
        return undefined;
      },
    },
  };
  return { defer, plugin };
}
