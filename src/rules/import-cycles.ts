// Merging gives each file of a group the imports of all. That can close a cycle which the sources did not have.
import path from "node:path";
import { importCycle } from "../diagnostics/catalogue";
import { place, type Diagnostic, type Place } from "../diagnostics/diagnostic";
import { Definitions, type Use } from "../link/definitions";
import type { LinkedGroup } from "../link/link";
import { LoadTime } from "../link/load-time";
import { runsAtLoad } from "../model/requests";
import type { FileSummary, ModuleRequest } from "../model/summary";
import { withoutExtension } from "../project/specifiers";
import { SOURCE_FILE } from "../syntax/dialect";

/** The requests that lead from a file of the group to a module outside it. */
type Route = ModuleRequest[];

/** `depth` is how many imports away from the group to look. */
export function* checkImportCycles(linked: LinkedGroup, depth = 1): Generator<Diagnostic> {
  const { files, definitions } = linked;
  if (files.length === 1) return;
  const { view } = definitions;
  const stems = [...new Set(files.map((file) => withoutExtension(path.basename(file.path))))];
  const mayImportGroup = (text: string): boolean => stems.some((stem) => stem === "index" || text.includes(stem));

  function moduleBehind(request: ModuleRequest, isLastStep: boolean): FileSummary | undefined {
    const target = runsAtLoad(request) ? view.resolve(request.specifier, request.statement.file.path) : undefined;
    const source =
      target && SOURCE_FILE.test(target) && !target.includes("node_modules") ? view.source(target) : undefined;
    return source && (!isLastStep || mayImportGroup(source.text)) ? source.summary() : undefined;
  }

  /** The modules that the sources load when this file is loaded, not counting links. */
  function routesFrom(starts: FileSummary[]): Map<FileSummary, Route> {
    const routes = new Map(starts.map((file): [FileSummary, Route] => [file, []]));
    for (const [module, route] of routes) {
      for (const request of route.length < depth ? module.requests : []) {
        const inGroup = definitions.targetOf(request);
        if (inGroup && (request.isBare || route.length > 0 || !runsAtLoad(request))) continue;
        const next = inGroup ?? moduleBehind(request, route.length + 1 === depth);
        if (next && !routes.has(next)) routes.set(next, inGroup ? [] : [...route, request]);
      }
    }
    return routes;
  }

  const routes = routesFrom(files);
  for (const [module, route] of routes) {
    for (const back of route.length > 0 ? module.requests : []) {
      const target = runsAtLoad(back) ? definitions.targetOf(back) : undefined;
      if (!target || routesFrom([target]).has(module)) continue;
      const modules = [...route.slice(1).map((request) => request.statement.file), module];
      const use = earlyUse(route, back, modules, linked);
      if (!use) continue;
      const chain = [route[0]!.statement.file, ...modules, target].map((file) => path.basename(file.path));
      const imports = [...route, back].map((request): Place =>
        place(request.statement.file, request.statement, "imports"),
      );
      yield importCycle([place(use.file, use, "read while loading"), ...imports], chain, use.reference.name);
    }
  }
}

/** A module of the cycle that reads, while it loads, what the next one exports. Which is next depends on the entry. */
function earlyUse(
  route: Route,
  back: ModuleRequest,
  modules: FileSummary[],
  { definitions, files }: LinkedGroup,
): Use | undefined {
  const { view } = definitions;
  const readsFrom = (
    own: Definitions,
    readers: FileSummary[],
    isSource: (request: ModuleRequest) => boolean,
  ): Use | undefined => {
    const uses = new LoadTime(own).direct(readers.flatMap((file) => file.top.statements));
    return uses.find(({ definition, reference }) => {
      const request = definition.kind === "external" ? definition.request : reference.binding?.imported?.request;
      return request && isSource(request);
    });
  };
  const alone = (module: FileSummary): Definitions => new Definitions([module], [], view);
  const leadsTo = (step: ModuleRequest) => (request: ModuleRequest) =>
    definitions.moduleId(request) === definitions.moduleId(step);

  // `const { a } = require(…)` copies at once.
  const copied = back.kind === "require" ? back.bindings[0]?.references[0] : undefined;
  const last = modules.at(-1)!;
  if (copied) return alone(last).useOf(copied, last);
  const steps = [...route.slice(1), back];
  for (const [index, module] of [...modules.entries()].reverse()) {
    const use = readsFrom(alone(module), [module], leadsTo(steps[index]!));
    if (use) return use;
  }
  return readsFrom(definitions, files, leadsTo(route[0]!));
}
