// In `partial enum E { B = A }`, a top-level `A` of this file wins over a member `A` from another file. In an enum
// that is written in one piece, the member would win.
import { place, type Diagnostic } from "../diagnostics/diagnostic";
import { ambiguousEnumName } from "../diagnostics/warning-catalogue";
import type { LinkedGroup } from "../link/link";
import { atMember } from "../model/places";
import { within } from "../model/spans";

export function* checkEnumNames({ types, definitions }: LinkedGroup): Generator<Diagnostic> {
  for (const { name: enumName, parts } of types.filter(({ kind }) => kind === "enum")) {
    for (const [index, { file, body }] of parts.entries()) {
      const earlier = parts.slice(0, index).flatMap(({ members }) => members);
      for (const reference of within(file.references, body).filter((each) => definitions.captured.has(each))) {
        const member = earlier.find(({ name }) => name === reference.name);
        if (!member) continue;
        const places = [place(file, reference), place(file, reference.binding!.span, "it means this")];
        yield ambiguousEnumName([...places, atMember(member, "and not this")], reference.name, enumName);
      }
    }
  }
}
