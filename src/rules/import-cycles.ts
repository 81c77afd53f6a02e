// Merging gives each file of a group the imports of all. That can close a cycle which the sources did not have.
// Loading is played through merged, as written, and with each type written by hand in one file. A fault is a read that
// comes too early only in the first.
import path from "node:path";
import { importCycle } from "../diagnostics/catalogue";
import { contains, place, type Diagnostic } from "../diagnostics/diagnostic";
import { metadataImportCycle } from "../diagnostics/warning-catalogue";
import { Definitions, type Use } from "../link/definitions";
import type { LinkedGroup } from "../link/link";
import { LoadTime } from "../link/load-time";
import { mayMention } from "../link/mentions";
import { memoized } from "../model/memoized";
import { groupBy } from "../model/multimap";
import { runsAtLoad } from "../model/requests";
import type { FileSummary, ModuleRequest, Statement } from "../model/summary";
import type { View } from "../project/view";
import { SOURCE_FILE } from "../syntax/dialect";
import { traceImport, type ModuleBehind, type Trace } from "../model/trace";
import { ByHand } from "./by-hand";
import { mayServeMetadata, metadataReadsIn, type Read } from "./metadata-reads";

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

/** One module loading another. */
interface Edge {
  target: string;
  /** The import, or undefined where no file wrote one. */
  request?: ModuleRequest;
}

/** Which reads to judge: those of the code, or those of its decorator metadata. */
interface Reading {
  /** Whether a request loads its module. */
  loads(request: ModuleRequest): boolean;
  readsIn(file: FileSummary, statements: Statement[]): Iterable<Read>;
  /** Whether to pass over a cycle that the type would have in one hand-written file too. */
  allowsCyclesByHand: boolean;
  report: typeof importCycle;
}

/**
 * Looks for cycles as far as a build can afford to: in the modules that the group imports directly, and that may import
 * it back.
 */
export function checkImportCycles(linked: LinkedGroup): Iterable<Diagnostic> {
  const { files, definitions } = linked;
  if (files.length === 1) return [];
  const { view } = definitions;
  const resolve = ({ specifier, statement }: ModuleRequest): string | undefined => {
    const target = view.resolveAlias(specifier, statement.file.path);
    return target && SOURCE_FILE.test(target) && !target.includes("node_modules") ? target : undefined;
  };

  const mayLoad = (request: ModuleRequest): boolean => runsAtLoad(request) || mayServeMetadata(request);
  const outward = files
    .flatMap(({ requests }) => requests)
    .filter((each) => !definitions.targetOf(each) && mayLoad(each));
  const importers = [...new Set(outward.map(resolve))]
    .flatMap((target) => (target && view.source(target)) || [])
    .flatMap((source) => (mayMention(source, files) && source.summary()) || [])
    .filter(({ requests }) => requests.some((back) => definitions.targetOf(back) && mayLoad(back)));
  if (importers.length === 0) return [];
  const members = new Set(files);
  const groupOf = (file: FileSummary): LinkedGroup | undefined => (members.has(file) ? linked : undefined);
  return checkCyclesIn({ files: [...importers, ...files], groupOf, resolve, view });
}

/**
 * Finds the reads that merging makes too early. Not every tool emits metadata, so the imports that it keeps count for
 * its own warning alone.
 */
export function* checkCyclesIn(neighbourhood: Neighbourhood): Generator<Diagnostic> {
  const { files, groupOf, resolve, view } = neighbourhood;
  const byPath = new Map(files.map((file) => [file.path, file]));
  const moduleBehind: ModuleBehind = (request) => {
    const target = resolve(request);
    return target ? (byPath.get(target) ?? view.source(target)?.summary()) : undefined;
  };
  yield* earlyReads(neighbourhood, moduleBehind, {
    loads: runsAtLoad,
    readsIn: (file, statements) => readsAtLoad(file, statements, groupOf(file), view),
    allowsCyclesByHand: true,
    report: importCycle,
  });

  const metadata = new Map(files.flatMap((file) => metadataReadsIn(file, groupOf(file), moduleBehind, view)));
  const kept = new Set([...metadata.values()].flat().map(({ request }) => request));
  if (kept.size === 0) return;
  yield* earlyReads(neighbourhood, moduleBehind, {
    loads: (request) => runsAtLoad(request) || kept.has(request),
    readsIn: (_, statements) => statements.flatMap((statement) => metadata.get(statement) ?? []),
    allowsCyclesByHand: false,
    report: metadataImportCycle,
  });
}

function* earlyReads(
  neighbourhood: Neighbourhood,
  moduleBehind: ModuleBehind,
  reading: Reading,
): Generator<Diagnostic> {
  const { files, groupOf, resolve, view } = neighbourhood;
  const byPath = new Map(files.map((file) => [file.path, file]));
  const groupAt = (module: string): LinkedGroup | undefined => byPath.get(module) && groupOf(byPath.get(module)!);
  const homeOf = (module: string): string => groupAt(module)?.home.path ?? module;

  const isLink = (request: ModuleRequest): boolean =>
    request.isBare && groupOf(request.statement.file)?.definitions.targetOf(request) !== undefined;
  const importsOf = memoized((module) =>
    (byPath.get(module)?.requests ?? []).filter((each) => reading.loads(each) && !isLink(each)),
  );
  const edgesOf = (module: string, targetsOf: (target: string, request: ModuleRequest) => string[]): Edge[] =>
    importsOf(module).flatMap((request) => {
      const target = resolve(request);
      return target ? targetsOf(target, request).map((each) => ({ target: each, request })) : [];
    });
  const byHand = new ByHand(groupOf, moduleBehind);
  const loadedByHand = (target: string, request: ModuleRequest): string[] =>
    byPath.has(target) ? byHand.loadedBy(request, byPath.get(target)!).map((file) => file.path) : [target];

  const written = loader((module) => edgesOf(module, (target) => [target]));
  const merged = loader((module) => {
    const modules = groupAt(module)?.files.map((file) => file.path) ?? [module];
    return modules.flatMap((each) => edgesOf(each, (target) => [homeOf(target)]));
  });
  const unsplit = loader((module) => {
    const modules = byPath.has(module) ? byHand.gatheredIn(byPath.get(module)!).map((file) => file.path) : [];
    return [...modules.flatMap((each) => edgesOf(each, loadedByHand)), ...modules.map((target) => ({ target }))];
  });

  /** The requests by which the merged reader comes to run before what it reads, if only merging brings that about. */
  function faultyRoute(read: Read, reader: FileSummary, readerByHand: FileSummary): ModuleRequest[] | undefined {
    const { request, name, use } = read;
    const first = byPath.get(resolve(request) ?? "");
    if (!first) return undefined;
    const trace = (name && traceImport(request, name, moduleBehind)) || { modules: [first] };
    const origin = trace.modules.at(-1)!;
    if (homeOf(origin.path) === homeOf(reader.path)) return undefined;

    const copied = request.kind === "require" && use.reference.binding?.imported;
    const originByHand = byHand.originOf((copied && traceImport(request, copied.name, moduleBehind)) || trace);
    const isEarlyByHand = (entry: FileSummary): boolean =>
      runsBefore(unsplit((entry === origin ? originByHand : entry).path), readerByHand.path, originByHand.path);
    const entry = trace.modules.find(
      (module) =>
        runsBefore(merged(homeOf(module.path)), homeOf(reader.path), homeOf(origin.path)) &&
        !runsBefore(written(module.path), reader.path, origin.path) &&
        !(reading.allowsCyclesByHand && isEarlyByHand(module)),
    );
    return entry && !isHoisted(trace, view) ? merged(homeOf(entry.path)).routeTo(homeOf(reader.path)) : undefined;
  }

  for (const reader of files) {
    const reported = new Set<ModuleRequest>();
    for (const [readerByHand, statements] of groupBy(reader.top.statements, (each) => byHand.fileOf(each))) {
      for (const read of reading.readsIn(reader, statements)) {
        const route = reported.has(read.request) ? undefined : faultyRoute(read, reader, readerByHand);
        if (!route) continue;
        reported.add(read.request);
        yield describeCycle(read.use, [...route, read.request], resolve, reading);
      }
    }
  }
}

function describeCycle(
  use: Use,
  steps: ModuleRequest[],
  resolve: Neighbourhood["resolve"],
  { report }: Reading,
): Diagnostic {
  const chain = steps.flatMap((step) => [step.statement.file.path, resolve(step)!]);
  return report(
    [
      place(use.file, use, "read while loading"),
      ...steps.map(({ statement }) => place(statement.file, statement, "imports")),
    ],
    chain.filter((module, index) => module !== chain[index - 1]).map((module) => path.basename(module)),
    use.reference.name,
  );
}

/** Returns a function that plays the loading through from any entry. */
function loader(edgesOf: (module: string) => Edge[]): (entry: string) => Loading {
  const knownEdgesOf = memoized(edgesOf);
  return memoized((entry) => load(entry, knownEdgesOf));
}

/**
 * Plays a loading through, depth first, as JavaScript does it: a module runs after its imports, but for those that are
 * already under way.
 */
function load(entry: string, edgesOf: (module: string) => Edge[]): Loading {
  const turns = new Map<string, number>();
  const reached = new Map<string, { by?: ModuleRequest; from: string } | undefined>([[entry, undefined]]);
  const underWay = [{ module: entry, rest: edgesOf(entry).values() }];
  for (let top; (top = underWay.at(-1));) {
    const { value: edge } = top.rest.next();
    if (!edge) turns.set(underWay.pop()!.module, turns.size);
    else if (!reached.has(edge.target)) {
      reached.set(edge.target, { by: edge.request, from: top.module });
      underWay.push({ module: edge.target, rest: edgesOf(edge.target).values() });
    }
  }

  function routeTo(module: string): ModuleRequest[] {
    const route: ModuleRequest[] = [];
    for (let step = reached.get(module); step; step = reached.get(step.from)) if (step.by) route.unshift(step.by);
    return route;
  }
  return { turns, routeTo };
}

function runsBefore({ turns }: Loading, reader: string, origin: string): boolean {
  return (turns.get(reader) ?? Infinity) < (turns.get(origin) ?? -1);
}

/** The imports that some of a file's statements read while they run. */
function* readsAtLoad(
  file: FileSummary,
  statements: Statement[],
  linked: LinkedGroup | undefined,
  view: View,
): Generator<Read> {
  const definitions = linked?.definitions ?? new Definitions([file], [], view);
  // `const { a } = require(…)` copies at once.
  for (const request of file.requests.filter(
    (each) => each.kind === "require" && statements.includes(each.statement),
  )) {
    for (const {
      references: [copied],
    } of request.bindings) {
      const use = copied && definitions.useOf(copied, file);
      if (use) yield { use, request };
    }
  }

  const isInRemovedCall = (where: FileSummary, position: number): boolean =>
    (linked?.hookUses ?? []).some(
      ({ file: caller, isCertain, access: { use } }) =>
        caller === where && isCertain && typeof use === "object" && contains(use, position),
    );
  for (const use of new LoadTime(definitions, isInRemovedCall).direct(statements)) {
    if (use.definition.kind !== "external") continue;
    const { request, name } = use.definition;
    yield { use, request, name: name === "*" ? use.reference.member?.name : name };
  }
}

/** Whether a function is safe to call early. It exists before its module runs, but so must all that it reaches. */
function isHoisted({ modules, binding }: Trace, view: View): boolean {
  const module = modules.at(-1)!;
  if (binding?.kind !== "function" || !module.hasModuleSyntax) return false;
  const reached = new LoadTime(new Definitions([module], [], view)).possible(binding.statements);
  return [...reached.keys()].every((each) => each.kind === "local" && each.bindings[0]!.kind === "function");
}
