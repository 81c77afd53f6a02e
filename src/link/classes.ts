// Finds the class that a name means, such as the `ui.Control` after an `extends`, in whichever module it is declared.
import { isExportedFromBlock } from "../model/namespaces";
import type { Binding, FileSummary, NamespaceBlock, Part } from "../model/summary";
import { importBehind, traceExport, traceImport, type ModuleBehind, type Trace } from "../model/trace";
import type { DottedName } from "./qualified-names";

/** A class by its parts, a namespace that may add to one, or a whole module. */
type Meaning = { parts?: Part[]; blocks: NamespaceBlock[] } | FileSummary | undefined;

/** Returns the parts of the class, if the name leads to one. `partsOf` gives all the parts of a declaration's type. */
export function classBehind(
  { reference, members }: DottedName,
  partsOf: (part: Part) => Part[],
  moduleBehind: ModuleBehind,
): Part[] | undefined {
  function meaningOf(binding: Binding | undefined, seen = new Set<Binding>()): Meaning {
    if (!binding || seen.has(binding)) return undefined;
    seen.add(binding);
    const part = binding.statements.find((statement) => statement.part?.kind === "class")?.part ?? binding.nestedPart;
    const blocks = binding.statements.flatMap(({ namespace }) => namespace ?? []);
    if (part || blocks.length > 0) return { parts: part && partsOf(part), blocks };
    const imported = importBehind(binding);
    if (imported) return traced(traceImport(imported.request, imported.name, moduleBehind), seen);
    const { aliasOf, isReassigned } = binding;
    return aliasOf?.kind === "name" && !isReassigned ? meaningOf(aliasOf.reference.binding, seen) : undefined;
  }

  function traced(trace: Trace | undefined, seen?: Set<Binding>): Meaning {
    return trace?.binding ? meaningOf(trace.binding, seen) : trace?.modules.at(-1);
  }

  function memberOf(owner: Meaning, name: string): Meaning {
    if (!owner || !("blocks" in owner)) return owner && traced(traceExport(owner, name, moduleBehind));
    const nested = owner.parts?.flatMap(({ members }) => members).find((each) => each.nested?.name === name)?.nested;
    if (nested) return { parts: partsOf(nested), blocks: [] };
    return meaningOf(owner.blocks.flatMap(({ bindings }) => bindings.get(name) ?? []).find(isExportedFromBlock));
  }

  const meaning = members.reduce(memberOf, meaningOf(reference.binding));
  return meaning && "blocks" in meaning ? meaning.parts : undefined;
}
