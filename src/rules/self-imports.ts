// Warns of an alias that seems to name a file of the importer's own group, but that no standard config resolves.
// It stays a real import, so the merged module imports itself, and reads the name before it has a value.
//
//     import { RATE } from "@/Order.rates";    // in Order.ts, with `@` known only to the bundler
import { isBuiltin } from "node:module";
import path from "node:path";
import { place, type Diagnostic } from "../diagnostics/diagnostic";
import { foldersUpFrom, withSlashes } from "../diagnostics/paths";
import { unresolvedSelfImport } from "../diagnostics/warning-catalogue";
import type { LinkedGroup } from "../link/link";
import { isRelative } from "../model/anchors";
import { runsAtLoad } from "../model/requests";
import type { FileSummary, ModuleRequest } from "../model/summary";
import { packageNameIn, specifierFrom, styleOf, withExtension, withoutExtension } from "../project/specifiers";
import type { View } from "../project/view";

/** `@/`, `~/`, `#models/`, `src/` and the like, or the sign alone in `#rates`. */
const ALIAS_PREFIX = /^(?:[^/]*\/|[#@~$])/;

export function* checkSelfImports(linked: LinkedGroup): Generator<Diagnostic> {
  const { files, definitions } = linked;
  for (const importer of files.length > 1 ? files : []) {
    for (const request of importer.requests) {
      const { specifier, specifierSpan, isBare, attributes } = request;
      if (isRelative(specifier) || isBare || attributes.length > 0 || definitions.targetOf(request)) continue;
      const meant = fileSeeminglyMeant(request, linked);
      if (!meant || !runsAtLoad(request)) continue;
      const relative = withExtension(specifierFrom(path.dirname(importer.path), meant.path), styleOf(specifier));
      yield unresolvedSelfImport(place(importer, specifierSpan), specifier, relative);
    }
  }
}

function fileSeeminglyMeant(request: ModuleRequest, linked: LinkedGroup): FileSummary | undefined {
  const { specifier, statement } = request;
  const { view } = linked.group;
  const ending = withoutIndex(`/${specifier.replace(ALIAS_PREFIX, "")}`);
  const named = linked.files.find(
    (file) => file !== statement.file && withoutIndex(withSlashes(file.path)).endsWith(ending),
  );
  if (!named || ending === "" || !fitsExportsOf(named, request, linked)) return undefined;

  const known = view.filesBehindAlias(specifier, statement.file.path).filter((file) => file !== undefined);
  if (known.length > 0) return known.includes(named.path) ? named : undefined;
  return namesAnotherPackage(specifier, statement.file.path, view) ? undefined : named;
}

function withoutIndex(target: string): string {
  return withoutExtension(target).replace(/\/index$/, "");
}

/** Whether the file has all that is imported. A part that imports its own type under a new name means another type. */
function fitsExportsOf(file: FileSummary, request: ModuleRequest, { definitions }: LinkedGroup): boolean {
  const importer = request.statement.file;
  const names = [
    ...request.bindings.flatMap(({ imported }) => imported?.name ?? []),
    ...importer.exports.flatMap(({ from }) => (from?.request === request ? from.name : [])),
  ];
  const { named } = definitions.exportsOf(file);
  const isExported = (name: string): boolean =>
    named.has(name) || file.commonJsExports.some((exported) => exported.name === name || exported.name === "*");
  const isOwnType = (name: string): boolean => {
    const definition = named.get(name)?.definition;
    return definition?.kind === "local" && definition.statements.some((each) => each.file === importer);
  };
  return names.every((name) => name === "*" || (isExported(name) && !isOwnType(name)));
}

function namesAnotherPackage(specifier: string, importer: string, view: View): boolean {
  if (isBuiltin(specifier) || specifier.includes(":")) return true;
  const name = packageNameIn(specifier);
  const owner = view.packageOf(importer);
  if (!name || name === owner.name) return false;
  if (owner.dependencies.has(name)) return true;
  return foldersUpFrom(path.dirname(importer)).some((folder) =>
    view.source(path.join(folder, "node_modules", name, "package.json")),
  );
}
