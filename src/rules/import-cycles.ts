// Merging gives each file of a group the imports of all. That can close a cycle which the sources did not have.
// Loading is played through twice, merged and as written: a fault is a read that comes too early only in the first.
import path from "node:path";
import { importCycle } from "../diagnostics/catalogue";
import { contains, place, type Diagnostic, type FileText } from "../diagnostics/diagnostic";
import { Definitions, type Use } from "../link/definitions";
import type { LinkedGroup } from "../link/link";
import { LoadTime } from "../link/load-time";
import { runsAtLoad } from "../model/requests";
import type { FileSummary, ModuleRequest } from "../model/summary";
import { stemOf } from "../project/specifiers";
import type { View } from "../project/view";
import { SOURCE_FILE } from "../syntax/dialect";
import { mentionsIn, type Mention } from "../syntax/mentions";
import { traceImport, type ModuleBehind, type Trace } from "../model/trace";

/** For a specifier that does not tell which file it means. */
const ANY_STEM = "/";

/** The part of a project in which to look for cycles. */
export interface Neighbourhood {
  /** The imports of any other file are not followed. */
  files: FileSummary[];
  groupOf(file: FileSummary): LinkedGroup | undefined;
  /** The path of the source file that a request means. */
  resolve(request: ModuleRequest): string | undefined;
  view: View;
}

/** What happens when one module is loaded first. Modules go by their paths, and a merged group by that of its home. */
interface Loading {
  /** When each module runs. */
  turns: Map<string, number>;
  /** The requests that lead to it. */
  routeTo(module: string): ModuleRequest[];
}

/** What a build can afford: the modules that the group imports directly, and that may import it back. */
export function checkImportCycles(linked: LinkedGroup): Iterable<Diagnostic> {
  const { files, definitions } = linked;
  if (files.length === 1) return [];
  const { view } = definitions;
  const resolve = ({ specifier, statement }: ModuleRequest): string | undefined => {
    const target = view.resolve(specifier, statement.file.path);
    return target && SOURCE_FILE.test(target) && !target.includes("node_modules") ? target : undefined;
  };
  const stems = new Set([ANY_STEM, ...files.map((file) => stemOf(file.path))]);
  const mayImportGroup = (source: FileText): boolean => importedStemsOf(source).some((stem) => stems.has(stem));

  const outward = files
    .flatMap(({ requests }) => requests)
    .filter((each) => !definitions.targetOf(each) && runsAtLoad(each));
  const importers = [...new Set(outward.map(resolve))]
    .flatMap((target) => (target && view.source(target)) || [])
    .flatMap((source) => (mayImportGroup(source) && source.summary()) || [])
    .filter(({ requests }) => requests.some((back) => definitions.targetOf(back) && runsAtLoad(back)));
  if (importers.length === 0) return [];
  const members = new Set(files);
  const groupOf = (file: FileSummary): LinkedGroup | undefined => (members.has(file) ? linked : undefined);
  return checkCyclesIn({ files: [...importers, ...files], groupOf, resolve, view });
}

const importedStems = new WeakMap<FileText, string[]>();

function importedStemsOf(file: FileText): string[] {
  const stemIn = ({ specifier }: Mention): string =>
    /^[./]+$|\/index/.test(specifier) ? ANY_STEM : stemOf(specifier.replace(/\/$/, ""));
  if (!importedStems.has(file)) importedStems.set(file, mentionsIn(file.text).map(stemIn));
  return importedStems.get(file)!;
}

export function* checkCyclesIn(neighbourhood: Neighbourhood): Generator<Diagnostic> {
  const { files, groupOf, resolve, view } = neighbourhood;
  const byPath = new Map(files.map((file) => [file.path, file]));
  const groupAt = (module: string): LinkedGroup | undefined => byPath.get(module) && groupOf(byPath.get(module)!);
  const homeOf = (module: string): string => groupAt(module)?.home.path ?? module;
  const moduleBehind: ModuleBehind = (request) => {
    const target = resolve(request);
    return target ? (byPath.get(target) ?? view.source(target)?.summary()) : undefined;
  };

  const isLink = (request: ModuleRequest): boolean =>
    request.isBare && groupOf(request.statement.file)?.definitions.targetOf(request) !== undefined;
  const importsOf = remembering((module) =>
    (byPath.get(module)?.requests ?? []).filter((each) => runsAtLoad(each) && !isLink(each)),
  );
  const written = remembering((entry) => load(entry, importsOf, resolve));
  const merged = remembering((entry) =>
    load(
      entry,
      (module) => groupAt(module)?.files.flatMap((file) => importsOf(file.path)) ?? importsOf(module),
      (request) => resolve(request) && homeOf(resolve(request)!),
    ),
  );

  for (const reader of files) {
    const reported = new Set<ModuleRequest>();
    for (const { use, request, name } of readsAtLoad(reader, groupOf(reader), view)) {
      const first = resolve(request);
      if (!first || !byPath.has(first) || reported.has(request)) continue;
      const trace = (name && traceImport(request, name, moduleBehind)) || { modules: [byPath.get(first)!] };
      const origin = trace.modules.at(-1)!.path;
      if (homeOf(origin) === homeOf(reader.path) || isHoisted(trace, view)) continue;

      const entry = trace.modules.find(
        ({ path: module }) =>
          runsBefore(merged(homeOf(module)), homeOf(reader.path), homeOf(origin)) &&
          !runsBefore(written(module), reader.path, origin),
      );
      const route = entry && merged(homeOf(entry.path)).routeTo(homeOf(reader.path));
      if (!route) continue;
      reported.add(request);
      const steps = [...route, request];
      const chain = steps.flatMap((step) => [step.statement.file.path, resolve(step)!]);
      yield importCycle(
        [
          place(use.file, use, "read while loading"),
          ...steps.map(({ statement }) => place(statement.file, statement, "imports")),
        ],
        chain.filter((module, index) => module !== chain[index - 1]).map((module) => path.basename(module)),
        use.reference.name,
      );
    }
  }
}

function remembering<Value>(compute: (key: string) => Value): (key: string) => Value {
  const known = new Map<string, Value>();
  return (key) => known.get(key) ?? known.set(key, compute(key)).get(key)!;
}

/** Depth first, as JavaScript does it: a module runs after its imports, but for those that are already under way. */
function load(
  entry: string,
  importsOf: (module: string) => ModuleRequest[],
  targetOf: (request: ModuleRequest) => string | undefined,
): Loading {
  const turns = new Map<string, number>();
  const reached = new Map<string, { by: ModuleRequest; from: string } | undefined>([[entry, undefined]]);
  const underWay = [{ module: entry, rest: importsOf(entry).values() }];
  for (let top; (top = underWay.at(-1));) {
    const { value: request } = top.rest.next();
    const target = request && targetOf(request);
    if (!request) turns.set(underWay.pop()!.module, turns.size);
    else if (target && !reached.has(target)) {
      reached.set(target, { by: request, from: top.module });
      underWay.push({ module: target, rest: importsOf(target).values() });
    }
  }

  function routeTo(module: string): ModuleRequest[] {
    const route: ModuleRequest[] = [];
    for (let step = reached.get(module); step; step = reached.get(step.from)) route.unshift(step.by);
    return route;
  }
  return { turns, routeTo };
}

function runsBefore({ turns }: Loading, reader: string, origin: string): boolean {
  return (turns.get(reader) ?? Infinity) < (turns.get(origin) ?? -1);
}

/** The imports that a file's statements read while they run. With no `name`, it is the module as a whole. */
function* readsAtLoad(
  file: FileSummary,
  linked: LinkedGroup | undefined,
  view: View,
): Generator<{ use: Use; request: ModuleRequest; name?: string }> {
  const definitions = linked?.definitions ?? new Definitions([file], [], view);
  // `const { a } = require(…)` copies at once.
  for (const request of file.requests.filter(({ kind }) => kind === "require")) {
    const [copied] = request.bindings[0]?.references ?? [];
    const use = copied && definitions.useOf(copied, file);
    if (use) yield { use, request };
  }

  const isInRemovedCall = (where: FileSummary, position: number): boolean =>
    (linked?.hookUses ?? []).some(
      ({ file: caller, isCertain, access: { use } }) =>
        caller === where && isCertain && typeof use === "object" && contains(use, position),
    );
  for (const use of new LoadTime(definitions, isInRemovedCall).direct(file.top.statements)) {
    if (use.definition.kind !== "external") continue;
    const { request, name } = use.definition;
    yield { use, request, name: name === "*" ? use.reference.member?.name : name };
  }
}

/** A function exists before its module runs, and is safe to call if all that it reaches is like it. */
function isHoisted({ modules, binding }: Trace, view: View): boolean {
  const module = modules.at(-1)!;
  if (binding?.kind !== "function" || !module.hasModuleSyntax) return false;
  const reached = new LoadTime(new Definitions([module], [], view)).possible(binding.statements);
  return [...reached.keys()].every((each) => each.kind === "local" && each.bindings[0]!.kind === "function");
}
