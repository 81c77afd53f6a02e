// What a facade re-exports from outside the group has to load before the home: in CommonJS, a module on a cycle could
// not read it otherwise. So the facade repeats the imports that its file has above those, to keep their order.
import { isBuiltin } from "node:module";
import type { Definitions } from "../link/definitions";
import { isRelative } from "../model/anchors";
import { groupBy } from "../model/multimap";
import { runsAtLoad } from "../model/requests";
import type { FileSummary, ModuleRequest } from "../model/summary";
import { packageNameIn } from "../project/specifiers";
import type { View } from "../project/view";
import type { ModuleSource } from "./layout";
import { sourceOf } from "./locations";

/** How many of the project's modules are read to learn that one import cannot lead back to the group. */
const MOST_MODULES = 32;

/** Returns the bare imports that go first in a facade. `reExported` has the specifiers of its exports, in order. */
export function leadingImports(file: FileSummary, reExported: string[], definitions: Definitions): ModuleSource[] {
  if (reExported.length === 0) return [];
  const isReExported = ({ specifier }: ModuleRequest): boolean => reExported.includes(specifier);
  const loading = file.requests.filter((each) => runsAtLoad(each) && !definitions.targetOf(each));
  const byModule = [...groupBy(loading, ({ specifier }) => specifier).values()];
  const repeated = byModule
    .slice(0, byModule.findLastIndex(([first]) => isReExported(first!)) + 1)
    .filter((requests) =>
      requests.some((each) => each.isBare || isReExported(each) || cannotLeadBack(each, definitions.view)),
    )
    .map(([first]) => first!);
  const isInOrder = repeated.every(({ specifier }, index) => specifier === reExported[index]);
  return isInOrder ? [] : repeated.map((request) => sourceOf(request, file));
}

/**
 * Whether an import is sure not to reach the group. One that did would run the home too early, while the imported
 * module is still under way.
 */
function cannotLeadBack(start: ModuleRequest, view: View): boolean {
  const modules = new Set<FileSummary>();
  const requests = [start];
  for (const request of requests) {
    const module = view.moduleBehind(request.specifier, request.statement.file.path);
    if (request.phase || !(module ? !mayBeMerged(module, view) : isAssetOrPackage(request, view))) return false;
    if (!module || modules.has(module)) continue;
    if (modules.add(module).size > MOST_MODULES) return false;
    requests.push(...module.requests.filter(runsAtLoad));
  }
  return true;
}

/** Whether a module may be merged. It is then of this group, or has the imports of another. */
function mayBeMerged({ hasMarker, path }: FileSummary, view: View): boolean {
  return hasMarker || view.packageOf(path).unmarked.matches(path);
}

/**
 * Whether a request is for an asset or a package. A name that package.json does not list may be an alias that only the
 * bundler knows.
 */
function isAssetOrPackage({ specifier, statement: { file } }: ModuleRequest, view: View): boolean {
  if (isRelative(specifier)) return view.resolve(specifier, file.path) !== undefined;
  return isBuiltin(specifier) || view.packageOf(file.path).dependencies.has(packageNameIn(specifier) ?? "");
}
