// No class may extend a `@sealed` one. Any file can try, so only a look at the whole project finds it.
import { sealedBase } from "../diagnostics/catalogue";
import { place, type Diagnostic } from "../diagnostics/diagnostic";
import { classBehind } from "../link/classes";
import type { TypesByPart } from "../link/hook-uses";
import { dottedNameAt, type DottedName } from "../link/qualified-names";
import type { FileSummary, Part } from "../model/summary";
import { skipOpenings, skipTrivia } from "../syntax/signature";
import { atPart } from "../model/places";
import type { ModuleBehind } from "../model/trace";

const EXTENDS = /\bextends\b/g;

/** Checks the bases of a file's classes. `typeOf` has the merged types of all the project's groups. */
export function* checkSealed(
  file: FileSummary,
  typeOf: TypesByPart,
  moduleBehind: ModuleBehind,
): Generator<Diagnostic> {
  const partsOf = (part: Part): Part[] => typeOf.get(part)?.parts ?? [part];

  for (const base of basesIn(file)) {
    const { reference, end } = base;
    const sealed = classBehind(base, partsOf, moduleBehind)?.find(({ tags }) => tags.has("sealed"));
    if (sealed)
      yield sealedBase([place(file, { start: reference.start, end }), atPart(sealed, "sealed here")], sealed.name);
  }
}

/** Each `extends a.b.c` of a class, wherever it stands. After the `extends` of a type, a name is not read. */
function* basesIn({ text, references }: FileSummary): Generator<DottedName> {
  const read = new Map(references.filter(({ role }) => role === "read").map((each) => [each.start, each]));
  for (const { index, 0: keyword } of text.matchAll(EXTENDS)) {
    const reference = read.get(skipOpenings(text, index + keyword.length));
    if (!reference) continue;
    const name = dottedNameAt(text, reference);
    // A comment can end in that word too, but then no class body follows.
    const next = skipTrivia(text, name.end);
    if (/^(?:[{<)]|implements\b|as\b)/.test(text.slice(next, next + "implements ".length))) yield name;
  }
}
