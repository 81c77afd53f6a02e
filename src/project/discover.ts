// Finds the files that share a type, or a replaced value, with a given one. Every step is symmetric, so each file finds the same group.
import path from "node:path";
import { ambiguousTarget, missingPartial, oneWayLink } from "../diagnostics/catalogue";
import { place, type Diagnostic } from "../diagnostics/diagnostic";
import { groupBy } from "../model/multimap";
import { joinableTypesOf, qualifiedNameOf } from "../model/namespaces";
import { atPart } from "../model/places";
import type { FileSummary, Part } from "../model/summary";
import type { Value } from "../model/values";
import { isTypeScriptFile } from "../syntax/dialect";
import { Links, type BareImport } from "./links";
import { mayDeclareType, type LookUp, type NamespaceIndex } from "./namespace";
import { narrowClaim, pickingLine, pickOf, type Claim } from "./picks";
import { Replacements } from "./replacements";
import type { Source } from "./source";
import { specifierFrom, styleOf, withExtension, withoutExtension } from "./specifiers";
import type { View } from "./view";

export interface Discovery {
  sources: Source[];
  /** The parts of each type that files can share, in no particular order. */
  types: Part[][];
  /** Each replaced function or constant, followed by its replacements. */
  values: Value[][];
  /** Files that could not be read or parsed. With any of these, the group is not known in full. */
  failures: Diagnostic[];
  diagnostics: Diagnostic[];
}

export const isMarked = (part: Part): boolean => part.tags.has("partial");

export function discover(start: Source, view: View, joinsOthers: boolean): Discovery {
  const links = new Links(view);
  const sources = new Set([start]);
  const types: Part[][] = [];
  const failures = new Set<Diagnostic>();
  const diagnostics: Diagnostic[] = [];
  const claimed = new Set<Part>();
  const declarations = new Map<Source, Map<string, Part[]>>();
  const sourceByRealPath = new Map<string, Source>();

  const isUnmarked = (source: Source): boolean => view.packageOf(source.path).unmarked.matches(source.path);
  const isExcluded = (file: string): boolean => view.packageOf(file).excluded.matches(file);

  function typesOf(source: Source): Map<string, Part[]> {
    if (!declarations.has(source)) {
      const file = source.summary();
      declarations.set(source, groupBy(file ? joinableTypesOf(file) : [], qualifiedNameOf));
    }
    return declarations.get(source)!;
  }

  function declarationsIn(source: Source, name: string): Part[] {
    if (!source.typeNames.has(lastNameIn(name)) && source !== start) return [];
    if (!source.summary() && (source.seemsToMark(lastNameIn(name)) || isUnmarked(source)))
      failures.add(source.problem!);
    return typesOf(source).get(name) ?? [];
  }

  /** Whether a file has been met under another path. A file and a symbolic link to it are one file. */
  function isAlias(source: Source): boolean {
    const real = view.files.disk.realPath(source.path);
    if (!sourceByRealPath.has(real)) sourceByRealPath.set(real, source);
    return sourceByRealPath.get(real) !== source;
  }

  /** The files that have or could be a part of a type, and the exported namesakes that could not. */
  function search(name: string, first: Source): { members: Set<Source>; strangers: Set<Part> } {
    const members = new Set([first]);
    const strangers = new Set<Part>();
    const searched = new Set<NamespaceIndex | Source[]>();

    const consider = (source: Source | undefined): void => {
      if (!source || members.has(source) || isExcluded(source.path) || isAlias(source)) return;
      const parts = declarationsIn(source, name);
      if (parts.some(isMarked) || (parts.length > 0 && isUnmarked(source))) members.add(source);
      else for (const part of parts) if (isExported(part)) strangers.add(part);
    };
    for (const source of joinsOthers ? members : []) {
      for (const index of view.namespacesOf(source.path)) {
        if (searched.has(index)) continue;
        searched.add(index);
        for (const failure of index.failures) if (!isExcluded(failure.places[0]!.file.path)) failures.add(failure);
        view.find(mayDeclareType, index, lastNameIn(name)).forEach(consider);
      }
      const component = links.componentOf(source);
      if (!searched.has(component)) component.forEach(consider);
      searched.add(component);
    }
    return { members, strangers };
  }

  function collectType(name: string, first: Source): void {
    const { members: reached, strangers } = search(name, first);
    const hasPart = (source: Source): boolean => typesOf(source).get(name)!.some(isMarked);
    const whole = {
      extenders: [...reached].filter(hasPart),
      candidates: [...reached].filter((each) => !hasPart(each)),
    };
    const claim = narrowClaim(whole, firstNameIn(name), first, view);
    const members = new Set([...claim.extenders, ...claim.candidates]);

    const found = [...members].flatMap((source) => typesOf(source).get(name)!);
    for (const part of found) claimed.add(part);
    const parts = found.filter(isMarked);
    if (parts.length === 0 && !found.some(hasMarkedMember)) return;

    const unmarked = [...members].flatMap((source) =>
      unmarkedPartsIn(typesOf(source).get(name)!, parts[0], isUnmarked(source)),
    );
    const joining = unmarked.length === 1 && isUnmarked(view.source(unmarked[0]!.file.path) ?? start) ? unmarked : [];
    if (claim.candidates.length > 1 && parts.length > 0) reportAmbiguity(name, claim, unmarked);
    else if (joining.length === 0) for (const part of unmarked) strangers.add(part);
    reportStrangers(name, [...parts, ...joining], [...strangers]);
    if (parts.length + joining.length > 0) types.push([...parts, ...joining]);

    for (const source of members) {
      sources.add(source);
      if (joinsOthers) for (const bare of links.bareImportsOf(source)) checkLink(name, bare, reached);
    }
  }

  function reportAmbiguity(name: string, { extenders, candidates }: Claim, declared: Part[]): void {
    const undecided = extenders.filter((extender) => !pickOf(extender, firstNameIn(name), candidates, view));
    const parts = inPathOrder(undecided.map((source) => typesOf(source).get(name)!.find(isMarked)!));
    const choices = inPathOrder(declared);
    const places = [
      ...parts.map((part) => atPart(part, "picks none")),
      ...choices.map((part) => atPart(part, "could be meant")),
    ];
    const { file } = parts[0]!;
    const lines = choices.map((choice) => pickingLine(file, firstNameIn(name), choice.file));
    diagnostics.push(ambiguousTarget(places, name, path.basename(file.path), lines));
  }

  function reportStrangers(name: string, parts: Part[], strangers: Part[]): void {
    const stems = new Set(parts.filter(({ file }) => file.isTypeScript).map(({ file }) => withoutExtension(file.path)));
    // `Person.js` beside `Person.ts` is its compiled output.
    const real = strangers.filter(({ file }) => isTypeScriptFile(file.path) || !stems.has(withoutExtension(file.path)));
    if (real.length === 0) return;
    const places = [
      ...inPathOrder(real).map((part) => atPart(part, "not marked")),
      ...inPathOrder(parts).map((part) => atPart(part, "partial")),
    ];
    diagnostics.push(missingPartial(places, name));
  }

  function checkLink(name: string, { request, target }: BareImport, members: Set<Source>): void {
    if (target.readFailure) failures.add(target.readFailure);
    const part = members.has(target) || isAlias(target) ? undefined : declarationsIn(target, name).find(isMarked);
    const importer = request.statement.file;
    const { disk } = view.files;
    if (!part || [...members].some((member) => disk.realPath(member.path) === disk.realPath(target.path))) return;
    const places = [place(importer, request.statement, "imports it"), atPart(part, "does not import back")];
    diagnostics.push(
      oneWayLink(places, name, path.basename(target.path), linkLine(request.kind, request.specifier, target, importer)),
    );
  }

  function filesAround(source: Source, lookUp: LookUp, name: string): Source[] {
    const found = view.namespacesOf(source.path).flatMap((index) => view.find(lookUp, index, name));
    return [...found, ...links.componentOf(source)].filter(
      (other) => other !== source && !isExcluded(other.path) && !isAlias(other),
    );
  }

  const replacements = new Replacements({ view, filesAround, failures });
  isAlias(start);
  for (const source of sources) {
    if (joinsOthers) for (const other of replacements.collect(source)) sources.add(other);
    for (const [name, parts] of typesOf(source)) {
      if (!claimed.has(parts[0]!) && (parts.some(isMarked) || isUnmarked(source))) collectType(name, source);
    }
  }
  diagnostics.push(...replacements.diagnostics);
  return { sources: [...sources], types, values: replacements.chains, failures: [...failures], diagnostics };
}

/** The unmarked declarations in one file that have to be a part. TypeScript's own merging of an interface is left be. */
function unmarkedPartsIn(declared: Part[], marked: Part | undefined, isListed: boolean): Part[] {
  const unmarked = declared.filter((part) => !isMarked(part));
  const kind = marked?.kind ?? "class";
  if (unmarked.length < declared.length)
    return unmarked.filter((part) => part.kind !== "interface" || kind === "interface");
  const sameKind = unmarked.filter((part) => part.kind === kind);
  return isListed ? [sameKind[0] ?? unmarked[0]!] : [];
}

/** The `depot` of `depot.v1.Crate`, which is what a file can import. */
function firstNameIn(qualifiedName: string): string {
  return qualifiedName.split(".")[0]!;
}

function lastNameIn(qualifiedName: string): string {
  return qualifiedName.slice(qualifiedName.lastIndexOf(".") + 1);
}

function hasMarkedMember(part: Part): boolean {
  return part.members.some((member) => member.tags.has("partial"));
}

export function isExported({ file, binding, statement }: Part): boolean {
  const isCommonJsExport = file.commonJsExports.some(({ value }) => value?.binding === binding);
  return (
    Boolean(statement?.exportForm) || isCommonJsExport || file.exports.some((exported) => exported.binding === binding)
  );
}

function inPathOrder(parts: Part[]): Part[] {
  return parts.toSorted((a, b) => (a.file === b.file ? a.start - b.start : a.file.path < b.file.path ? -1 : 1));
}

/** The line that links back, in the style of the line that links forward. */
function linkLine(kind: string, specifier: string, from: Source, to: FileSummary): string {
  const back = JSON.stringify(withExtension(specifierFrom(path.dirname(from.path), to.path), styleOf(specifier)));
  return kind === "require" ? `require(${back});` : `import ${back};`;
}
