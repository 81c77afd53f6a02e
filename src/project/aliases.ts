// Editors write `@/api/client` for a file of the same group as readily as `./client`. These are the two standard
// places that say where such a specifier leads: `imports` in package.json, and `paths` in tsconfig.json.
import path from "node:path";
import { isRelative } from "../model/anchors";
import { isObject } from "../model/is-object";
import { isDeclarationFile } from "./joining";
import type { Package } from "./package";
import type { Tsconfig } from "./tsconfig";

/**
 * The absolute paths that a specifier may stand for, still to be given an extension. There is one list, best first,
 * for each way in which the conditions of `imports` can turn out.
 */
export function aliasTargets(specifier: string, importer: string, owner: Package, tsconfigs: Tsconfig[]): string[][] {
  const imported = specifier.startsWith("#") ? importTargets(owner.imports, specifier) : [];
  if (imported.length > 0) {
    return imported.map((target) => {
      if (!isRelative(target)) return [];
      const file = path.resolve(owner.root, target);
      return [...tsconfigs.flatMap((tsconfig) => sourcesOfOutput(file, importer, tsconfig)), file];
    });
  }
  const definer = tsconfigs.find(({ options }) => options.paths ?? options.baseUrl);
  return [definer?.targetsOf(specifier) ?? []];
}

/** Applies the most specific of patterns such as `"#models/*": "./src/models/*.js"`, under every condition. */
function importTargets(imports: unknown, specifier: string): string[] {
  const matches = Object.entries(isObject(imports) ? imports : {}).flatMap(([pattern, targets]) => {
    const [prefix = "", suffix] = pattern.split("*");
    const isMatch =
      suffix === undefined
        ? specifier === pattern
        : specifier.startsWith(prefix) && specifier.slice(prefix.length).endsWith(suffix);
    const rest = specifier.slice(prefix.length, specifier.length - (suffix?.length ?? 0));
    return isMatch ? [{ pattern, rank: suffix === undefined ? Infinity : prefix.length, rest, targets }] : [];
  });
  const [best] = matches.sort((a, b) => b.rank - a.rank || b.pattern.length - a.pattern.length);
  return best ? runtimeTargets(best.targets).map((target) => target.split("*").join(best.rest)) : [];
}

/** The targets under all the conditions, but for those that only a type checker loads. */
function runtimeTargets(target: unknown): string[] {
  if (typeof target === "string") return isDeclarationFile(target) ? [] : [target];
  // Node takes the first of a list, whether or not that file exists.
  if (Array.isArray(target)) return runtimeTargets(target[0]);
  return isObject(target) ? Object.values(target).flatMap(runtimeTargets) : [];
}

/**
 * Lists the sources that a compiled file may come from. `imports` names compiled files, which TypeScript traces back
 * from `outDir` to `rootDir`.
 */
function sourcesOfOutput(file: string, importer: string, { folder, options: { outDir, rootDir } }: Tsconfig): string[] {
  const inOutput = outDir && pathWithin(path.resolve(folder, outDir), file);
  if (!inOutput) return [];
  if (rootDir) return [path.resolve(folder, rootDir, inOutput)];
  // The root is then one of the folders from the config's down to the importer's.
  const steps = pathWithin(folder, importer)?.split(path.sep) ?? [];
  return steps.map((_, depth) => path.join(folder, ...steps.slice(0, depth), inOutput));
}

function pathWithin(folder: string, file: string): string | undefined {
  return file.startsWith(folder + path.sep) ? file.slice(folder.length + 1) : undefined;
}
