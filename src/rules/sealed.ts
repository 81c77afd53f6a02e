// No class may extend a `@sealed` one. Any file can try, so only a look at the whole project finds it.
import { sealedBase } from "../diagnostics/catalogue";
import { place, type Diagnostic } from "../diagnostics/diagnostic";
import type { TypesByPart } from "../link/hook-uses";
import type { Binding, FileSummary, Part, Reference } from "../model/summary";
import { endOfMatch, skipOpenings, skipTrivia } from "../syntax/signature";
import { atPart } from "../model/places";
import { importBehind, traceExport, traceImport, type ModuleBehind, type Trace } from "../model/trace";

/** A class by its parts, or a whole module. */
type Meaning = Part[] | FileSummary | undefined;

const EXTENDS = /\bextends\b/g;
const NAME = /[\p{ID_Continue}$]+/uy;

/** `typeOf` has the merged types of all the project's groups. */
export function* checkSealed(
  file: FileSummary,
  typeOf: TypesByPart,
  moduleBehind: ModuleBehind,
): Generator<Diagnostic> {
  const partsOf = (part: Part): Part[] => typeOf.get(part)?.parts ?? [part];

  function meaningOf(binding: Binding | undefined, seen = new Set<Binding>()): Meaning {
    if (!binding || seen.has(binding)) return undefined;
    seen.add(binding);
    const part = binding.statements.find((statement) => statement.part?.kind === "class")?.part ?? binding.nestedPart;
    if (part) return partsOf(part);
    const imported = importBehind(binding);
    if (imported) return traced(traceImport(imported.request, imported.name, moduleBehind), seen);
    const { aliasOf, isReassigned } = binding;
    return aliasOf?.kind === "name" && !isReassigned ? meaningOf(aliasOf.reference.binding, seen) : undefined;
  }

  function traced(trace: Trace | undefined, seen?: Set<Binding>): Meaning {
    return trace?.binding ? meaningOf(trace.binding, seen) : trace?.modules.at(-1);
  }

  function memberOf(owner: Meaning, name: string): Meaning {
    if (!Array.isArray(owner)) return owner && traced(traceExport(owner, name, moduleBehind));
    const nested = owner.flatMap(({ members }) => members).find((member) => member.nested?.name === name)?.nested;
    return nested && partsOf(nested);
  }

  for (const { reference, members, end } of basesIn(file)) {
    const base = members.reduce(memberOf, meaningOf(reference.binding));
    const sealed = Array.isArray(base) ? base.find(({ tags }) => tags.has("sealed")) : undefined;
    if (sealed)
      yield sealedBase([place(file, { start: reference.start, end }), atPart(sealed, "sealed here")], sealed.name);
  }
}

/** Each `extends a.b.c` of a class, wherever it stands. After the `extends` of a type, a name is not read. */
function* basesIn({
  text,
  references,
}: FileSummary): Generator<{ reference: Reference; members: string[]; end: number }> {
  const read = new Map(references.filter(({ role }) => role === "read").map((each) => [each.start, each]));
  for (const { index, 0: keyword } of text.matchAll(EXTENDS)) {
    const reference = read.get(skipOpenings(text, index + keyword.length));
    if (!reference) continue;

    const members: string[] = [];
    let { end } = reference;
    while (text[skipTrivia(text, end)] === ".") {
      const nameStart = skipTrivia(text, skipTrivia(text, end) + 1);
      end = endOfMatch(NAME, text, nameStart) ?? nameStart;
      members.push(text.slice(nameStart, end));
    }
    // A comment can end in that word too, but then no class body follows.
    const next = skipTrivia(text, end);
    if (/^(?:[{<)]|implements\b|as\b)/.test(text.slice(next, next + "implements ".length)))
      yield { reference, members, end };
  }
}
