// Several generated files may declare one name. A file that extends it picks one of them by importing it:
//
//     import { Fault } from "../generated/billing.js";
//     export partial class Fault {}
import path from "node:path";
import { isRelative } from "../model/anchors";
import type { FileSummary, ModuleRequest } from "../model/summary";
import { traceImport } from "../model/trace";
import type { Source } from "./source";
import { specifierFrom, stemOf, styleOf, withExtension } from "./specifiers";
import type { View } from "./view";

/** The files that extend a top-level name, and the files that have a declaration which they could mean. */
export interface Claim {
  extenders: Source[];
  candidates: Source[];
}

/**
 * Narrows a claim to the files that belong with `start`: one candidate, and the extenders that picked it. An extender
 * that picks nothing follows the others if they agree. If it is still unclear what one means, the claim comes back
 * whole, so that each of its files finds the same error.
 */
export function narrowClaim(claim: Claim, name: string, start: Source, view: View): Claim {
  const { extenders, candidates } = claim;
  if (candidates.length < 2 || extenders.length === 0) return claim;
  const picks = new Map(extenders.map((extender) => [extender, pickOf(extender, name, candidates, view)]));
  const picked = new Set([...picks.values()].filter((pick) => pick !== undefined));
  if (picked.size !== 1 && [...picks.values()].includes(undefined)) return claim;

  const [agreed] = picked;
  const targetOf = (extender: Source): Source => picks.get(extender) ?? agreed!;
  const target = picks.has(start) ? targetOf(start) : start;
  return { extenders: extenders.filter((extender) => targetOf(extender) === target), candidates: [target] };
}

/** The candidate that a file imports the name from, through any barrels, or else the only one that it imports bare. */
export function pickOf(extender: Source, name: string, candidates: Source[], view: View): Source | undefined {
  const { top, requests } = extender.summary()!;
  const { disk } = view.files;
  const candidatesAt = (file: string | undefined): Source[] =>
    file ? candidates.filter((candidate) => disk.realPath(candidate.path) === disk.realPath(file)) : [];
  const moduleBehind = ({ specifier, statement }: ModuleRequest): FileSummary | undefined =>
    view.moduleBehind(specifier, statement.file.path);
  const meantBy = ({ specifier }: ModuleRequest): Source[] => {
    const file = view.resolveAlias(specifier, extender.path);
    if (file || isRelative(specifier)) return candidatesAt(file);
    // Only the bundler knows where an alias of its own leads, so the file's name has to do.
    return candidates.filter((candidate) => stemOf(candidate.path) === stemOf(specifier));
  };

  const imported = top.bindings.get(name)?.imported;
  const trace = imported && traceImport(imported.request, imported.name, moduleBehind);
  const naming = imported ? [imported.request] : requests.filter(({ isBare }) => isBare);
  const meant = new Set(trace ? candidatesAt(trace.modules.at(-1)!.path) : naming.flatMap(meantBy));
  return meant.size === 1 ? [...meant][0] : undefined;
}

/** The line with which a file would pick a candidate, in the style of its other imports. */
export function pickingLine(extender: FileSummary, name: string, candidate: FileSummary): string {
  const model = extender.requests.find(({ specifier }) => isRelative(specifier));
  const target = specifierFrom(path.dirname(extender.path), candidate.path);
  const specifier = JSON.stringify(withExtension(target, model ? styleOf(model.specifier) : "compiled"));
  if (!candidate.hasModuleSyntax && !extender.hasModuleSyntax) return `require(${specifier});`;

  const exported = candidate.exports.find(({ binding }) => binding?.name === name)?.name;
  if (exported === name) return `import { ${name} } from ${specifier};`;
  return exported === "default" ? `import ${name} from ${specifier};` : `import ${specifier};`;
}
