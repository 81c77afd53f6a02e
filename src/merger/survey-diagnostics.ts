// The language's diagnostics for a whole project: those of each group, and those that no one group can see.
import { withoutRepeats, type Diagnostic } from "../diagnostics/diagnostic";
import { applyLevels, type Findings } from "../diagnostics/levels";
import { isRelative } from "../model/anchors";
import { appendTo } from "../model/multimap";
import type { FileSummary, ModuleRequest } from "../model/summary";
import { isOwnSource } from "../project/joining";
import { View } from "../project/view";
import { checkCyclesIn } from "../rules/import-cycles";
import { checkPlainReplacements } from "../rules/plain-replacements";
import { checkSealed } from "../rules/sealed";
import { mayHaveSubclass, mentionsIn } from "../syntax/mentions";
import { type Survey } from "./survey";

type Resolve = (specifier: string, importer: string) => string | undefined;

/** Collects the errors and warnings of a survey. `resolveAlias` is for specifiers that are not relative. */
export function languageDiagnostics(survey: Survey, resolveAlias?: Resolve): Findings {
  const { files } = survey.project;
  const view = new View(files, () => []);
  const resolve: Resolve = (specifier, importer) => {
    const target = isRelative(specifier) ? view.resolve(specifier, importer) : resolveAlias?.(specifier, importer);
    return target && isOwnSource(target) ? target : undefined;
  };

  const ofGroups = survey.plans.flatMap(({ diagnostics }) => diagnostics);
  const keyOf = ({ name, places: [first] }: Diagnostic): string => `${name} ${first?.file.path} ${first?.start}`;
  const warnings = survey.plans.flatMap((plan) => plan.warnings);
  const known = new Set([...ofGroups, ...warnings].map(keyOf));
  const unseen = (found: Diagnostic[]): Diagnostic[] =>
    found.filter((each) => !known.has(keyOf(each))).map((each) => files.withOrigins(each));
  const levelled = unseen([...importCycles(survey, view, resolve), ...plainReplacements(survey, view)]).map((each) =>
    applyLevels([each], files.packageOf(each.places[0]!.file.path).options.diagnostics),
  );
  const generations = new Set(Array.from(survey.sources.keys(), (file) => files.generationOf(file)));
  const errors = [
    ...[...generations].flatMap((generation) => generation?.outline.failures ?? []),
    ...ofGroups,
    ...unseen(sealedBases(survey, view, resolve)),
    ...levelled.flatMap((each) => each.errors),
  ];
  warnings.push(...levelled.flatMap((each) => each.warnings));
  warnings.push(...[...generations].flatMap((generation) => generation?.outline.warnings ?? []));
  return { errors: withoutRepeats(errors), warnings: withoutRepeats(warnings) };
}

function plainReplacements({ sources, plans }: Survey, view: View): Diagnostic[] {
  const parts = new Set(plans.flatMap(({ group }) => group.types.flat()));
  return [...sources.values()]
    .filter(({ path, text }) => text.includes("@replace") && !view.files.isExcluded(path))
    .flatMap((source) => source.summary() ?? [])
    .flatMap((file) => [...checkPlainReplacements(file, parts)]);
}

function sealedBases({ sources, layouts }: Survey, view: View, resolve: Resolve): Diagnostic[] {
  const all = [...sources.values()];
  if (!all.some(({ text }) => text.includes("@sealed"))) return [];
  const typeOf = new Map(layouts.flatMap(({ linked }) => [...linked.typeOf]));
  const moduleBehind = ({ specifier, statement }: ModuleRequest): FileSummary | undefined => {
    const target = resolve(specifier, statement.file.path);
    return target ? view.source(target)?.summary() : undefined;
  };
  return all
    .filter(({ path, text }) => mayHaveSubclass(text) && !view.files.isExcluded(path))
    .flatMap((source) => source.summary() ?? [])
    .flatMap((file) => [...checkSealed(file, typeOf, moduleBehind)]);
}

/**
 * Finds the import cycles. Parsing every file would cost too much, so a glance at their text first rules out those that
 * are on no cycle.
 */
function importCycles({ sources, layouts }: Survey, view: View, resolve: Resolve): Iterable<Diagnostic> {
  const groups = new Map(layouts.flatMap(({ linked }) => linked.files.map((file) => [file.path, linked])));
  const isMerged = (file: string): boolean => (groups.get(file)?.files.length ?? 0) > 1;
  const homeOf = (file: string): string => groups.get(file)?.home.path ?? file;
  if (![...groups.keys()].some(isMerged)) return [];

  const imports = new Map<string, Set<string>>();
  for (const { path, text } of sources.values()) {
    const targets = imports.get(homeOf(path)) ?? new Set();
    imports.set(homeOf(path), targets);
    for (const { specifier } of mentionsIn(text)) {
      const target = resolve(specifier, path);
      if (target && homeOf(target) !== homeOf(path)) targets.add(homeOf(target));
    }
  }

  const suspects = new Set(
    cyclesIn(imports)
      .filter((cycle) => cycle.some(isMerged))
      .flat(),
  );
  return checkCyclesIn({
    files: [...sources.values()].flatMap((source) => (suspects.has(homeOf(source.path)) && source.summary()) || []),
    groupOf: (file) => groups.get(file.path),
    resolve: ({ specifier, statement }) => resolve(specifier, statement.file.path),
    view,
  });
}

/** The sets of modules that all reach each other, by Kosaraju's two passes. */
function cyclesIn(imports: Map<string, Set<string>>): string[][] {
  const importers = new Map<string, string[]>();
  const finished: string[] = [];
  const entered = new Set<string>();
  const underWay: { module?: string; rest: Iterator<string, undefined> }[] = [{ rest: imports.keys() }];
  for (let top; (top = underWay.at(-1));) {
    const { value: target } = top.rest.next();
    if (target === undefined) {
      if (underWay.pop()!.module) finished.push(top.module!);
      continue;
    }
    if (top.module) appendTo(importers, target, top.module);
    if (!entered.has(target)) underWay.push({ module: target, rest: (imports.get(target) ?? []).values() });
    entered.add(target);
  }

  const cycles: string[][] = [];
  for (const start of finished.reverse()) {
    const cycle = entered.delete(start) ? [start] : [];
    for (const module of cycle) cycle.push(...(importers.get(module) ?? []).filter((each) => entered.delete(each)));
    if (cycle.length > 1) cycles.push(cycle);
  }
  return cycles;
}
