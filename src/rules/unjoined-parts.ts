// Warns of a hand-written part that was meant for a generated type and does not reach it. It would build as a second
// class, and the generated one would lack its members:
//
//     export const Crate = makeType({ … });   // generated/depot.js
//     export partial class Crate { … }        // models/Crate.js
import path from "node:path";
import { place, wholeFile, type Diagnostic, type Span } from "../diagnostics/diagnostic";
import { relativePath } from "../diagnostics/paths";
import { OBSTACLES, unjoinedPart, type Obstacle } from "../diagnostics/unjoined-part";
import type { LinkedGroup } from "../link/link";
import { dottedNameAt } from "../link/qualified-names";
import { isExportedFromBlock, joinableTypesOf, qualifiedNameOf } from "../model/namespaces";
import { atPart } from "../model/places";
import type { Binding, FileSummary, NamespaceBlock, Part } from "../model/summary";
import { isExported, isMarked } from "../project/discover";
import { GeneratedPlaces } from "../project/generated-files";
import { canJoin, isDeclarationFile } from "../project/joining";
import type { Package } from "../project/package";
import { stemOf } from "../project/specifiers";
import type { View } from "../project/view";

/** What a generated file exports under a part's name. */
interface Namesake {
  file: FileSummary;
  span: Span;
  /** Its class, interface or enum of that name, if it has one. */
  declaration?: Part;
  binding?: Binding;
}

const MOST_PLACES = 4;

export function* checkUnjoinedParts({ group, types }: LinkedGroup): Generator<Diagnostic> {
  const { view } = group;
  const joinable = new Set(group.types.flat());
  const inBlocks = types.filter(({ parts: [part] }) => part.statement?.enclosing && !joinable.has(part));
  for (const parts of [...group.types, ...inBlocks.map((type) => type.parts)]) {
    // Generated parts come first.
    const part = parts[0]!;
    if (!path.isAbsolute(part.file.path) || !canJoin(part.file.path) || group.isGenerated(part.file)) continue;
    const owner = packageSpeakingFor(part.file.path, view);
    const missed = namesakesOf(part, parts.length === 1, owner, view)
      .filter((namesake) => !parts.some((each) => importsByHand(each, namesake)))
      .map((namesake) => ({ namesake, obstacles: obstaclesBetween(part, namesake, owner, view) }))
      .filter(({ obstacles }) => obstacles.length > 0)
      .sort((a, b) => a.obstacles.length - b.obstacles.length);
    if (!missed[0]) continue;

    const { namesake, obstacles } = missed[0];
    const border = borderBetween(part.file.path, namesake.file.path, owner, view);
    const places = [
      ...parts.map((each) => atPart(each)),
      ...missed.slice(0, MOST_PLACES).map(({ namesake: { file, span } }) => place(file, span, "generated")),
      ...(border ? [{ ...wholeFile(border), label: "begins another package" }] : []),
    ];
    yield unjoinedPart(places, part.name, relativePath(owner.root, namesake.file.path), obstacles);
  }
}

/** The package whose options were meant for a file: its own, unless the one around it lists the file in `namespaces`. */
function packageSpeakingFor(file: string, view: View): Package {
  const own = view.packageOf(file);
  if (own.namespaces.length > 0 || !own.manifest || file.includes("node_modules")) return own;
  const [outer] = view.track(() => [view.files.packageOf(own.root)]);
  return outer!.namespaces.some((globs) => globs.matches(file)) ? outer! : own;
}

/** Whether two files would share a namespace, were it not for their kinds and their packages. */
function areNeighbours(a: string, b: string, { namespaces }: Package): boolean {
  return path.dirname(a) === path.dirname(b) || namespaces.some((globs) => globs.matches(a) && globs.matches(b));
}

/**
 * The further away a file is, the more it takes to suspect it. Hand-written parts that have each other are compared
 * with their neighbours alone, and a distant file that only its name calls generated needs a type of the same kind.
 */
function namesakesOf(part: Part, isAlone: boolean, owner: Package, view: View): Namesake[] {
  const { file: own, name, kind } = part;
  const places = GeneratedPlaces.of(view.files, owner);
  const searched = [places.inFolder(path.dirname(own.path)), places.listed, ...(isAlone ? [places.anywhere] : [])];
  const sources = new Set(view.track(() => searched.flatMap((each) => each.mayExport(name))));
  return [...sources].flatMap((source) => {
    const isNeighbour = areNeighbours(own.path, source.path, owner);
    if (!(canJoin(source.path) || isDeclarationFile(source.path)) || !(isNeighbour || isAlone)) return [];
    const summary = source.summary();
    const namesake = summary && namesakeIn(summary, part, isAlone);
    if (!namesake) return [];
    const isLikely = namesake.declaration?.kind === kind && view.packageOf(source.path) === owner;
    return isNeighbour || isLikely || owner.unmarked.matches(source.path) ? [namesake] : [];
  });
}

/**
 * Finds a file's namesake of a part. A part that stands alone may also have been meant for a type in a `namespace`
 * block: in any from the top level, and otherwise in one under the same outermost name.
 */
function namesakeIn(file: FileSummary, part: Part, isAlone: boolean): Namesake | undefined {
  const asNamesake = (declaration?: Part): Namesake | undefined =>
    declaration && { file, span: declaration.nameSpan, declaration };
  const types = joinableTypesOf(file).filter(
    (type) => type.name === part.name && (type.statement!.enclosing ?? isExported(type)),
  );
  const declared = types.filter((type) => qualifiedNameOf(type) === qualifiedNameOf(part));
  if (declared.length > 0) return asNamesake(declared.find(({ kind }) => kind === part.kind) ?? declared[0]);

  const block = part.statement!.enclosing;
  const isNear = ({ kind, statement }: Part): boolean =>
    isAlone && kind === part.kind && (!block || rootOf(statement!.enclosing) === rootOf(block));
  const exported = block ? exportOfBlock(part.name, block.qualifiedName, file) : exportOfFile(part.name, file);
  return exported ?? asNamesake(types.find(isNear));
}

function rootOf(block: NamespaceBlock | undefined): string | undefined {
  return block?.qualifiedName.split(".")[0];
}

function exportOfBlock(name: string, namespace: string, file: FileSummary): Namesake | undefined {
  const binding = file.namespaces
    .flatMap(({ qualifiedName, bindings }) => (qualifiedName === namespace && bindings.get(name)) || [])
    .find(isExportedFromBlock);
  return binding && { file, span: binding.span, binding };
}

/**
 * Finds a file's export of a name, which a default export has from its variable. What a file only hands on from another
 * module does not count: that may be the part itself.
 */
function exportOfFile(name: string, file: FileSummary): Namesake | undefined {
  const exported = file.exports.find((each) => (each.name === "default" ? each.binding : each)?.name === name);
  const assigned = file.commonJsExports.findLast((each) => (each.name === "*" ? each.value : each)?.name === name);
  const binding = exported?.binding ?? assigned?.value?.binding;
  if (binding) return binding.imported ? undefined : { file, span: binding.span, binding };
  if (!assigned || /^[^\n=]*=\s*(?:void 0|require\(|exports\.)/.test(file.text.slice(assigned.start))) return undefined;
  return { file, span: { start: assigned.start, end: assigned.start + 1 } };
}

/** Whether a part's file imports the generated export, to extend or wrap it, and so knows that the two are apart. */
function importsByHand({ file, name }: Part, namesake: Namesake): boolean {
  return [...file.top.bindings.values()].some(({ imported, references }) => {
    if (!imported) return false;
    const isQualifier = references.some((reference) => dottedNameAt(file.text, reference).members.includes(name));
    const isDefault =
      ["default", "*"].includes(imported.name) && stemOf(imported.request.specifier) === stemOf(namesake.file.path);
    return imported.name === name || isQualifier || isDefault;
  });
}

/**
 * Lists what keeps a part from its namesake. A neighbour that could join has none: that it does not is
 * `missing-partial`, or its part's choice.
 */
function obstaclesBetween(part: Part, namesake: Namesake, owner: Package, view: View): Obstacle[] {
  const [own, other] = [part.file.path, namesake.file.path];
  const nameOf = (file: string): string => relativePath(owner.root, file);
  const globOf = (file: string): string => nameOf(path.join(path.dirname(file), "*"));
  const border = borderBetween(own, other, owner, view);
  const block = part.statement!.enclosing;
  const obstacles = [
    isDeclarationFile(other) && OBSTACLES.declarationFile(part.name),
    obstacleOfForm(part, namesake),
    block && !joinableTypesOf(part.file).includes(part) && OBSTACLES.notExported(block.qualifiedName),
    border && OBSTACLES.otherPackage(nameOf(border)),
    !areNeighbours(own, other, owner) && OBSTACLES.otherFolder([globOf(other), globOf(own)]),
  ].filter((obstacle) => typeof obstacle === "object");
  const mayJoin = owner.unmarked.matches(other) || (namesake.declaration && isMarked(namesake.declaration));
  return obstacles.length === 0 || mayJoin ? obstacles : [...obstacles, OBSTACLES.notListed(nameOf(other))];
}

function obstacleOfForm({ name, kind, statement }: Part, { declaration, binding }: Namesake): Obstacle | undefined {
  const block = declaration?.statement!.enclosing;
  if (block && block.qualifiedName !== statement!.enclosing?.qualifiedName)
    return OBSTACLES.inNamespace(block.qualifiedName);
  if (declaration) return undefined;
  const renamed = binding?.statements.find(({ part }) => part)?.part;
  if (renamed) return OBSTACLES.otherName(renamed.name);
  if (binding?.kind === "namespace") return OBSTACLES.namespace(name);
  if (binding?.kind === "type" || (binding?.isType && kind === "interface")) return OBSTACLES.typeAlias(name);
  if (statement!.enclosing) return OBSTACLES.valueInNamespace(name);
  return binding?.kind === "function" ? OBSTACLES.function(name) : OBSTACLES.constant(name);
}

/** The package.json that parts two files. */
function borderBetween(a: string, b: string, owner: Package, view: View): string | undefined {
  const packages = [view.packageOf(b), view.packageOf(a)];
  return packages[0] === packages[1] ? undefined : packages.find((each) => each !== owner)!.manifest?.path;
}
