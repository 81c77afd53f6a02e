// Warns of `@replace` on or in a class that is no part, where it does nothing. Such a file may have no marker, and a
// build does not look at those, so only `check` applies this rule.
//
//     export class Order { /** @replace */ save() {} }
import type { Diagnostic } from "../diagnostics/diagnostic";
import { replacesInPlainClass } from "../diagnostics/value-catalogue";
import { atMember, atPart } from "../model/places";
import type { FileSummary, Part } from "../model/summary";

/** `parts` holds the declarations that are part of a merged type. */
export function* checkPlainReplacements(file: FileSummary, parts: ReadonlySet<Part>): Generator<Diagnostic> {
  for (const plain of file.parts.filter((each) => each.kind === "class" && !each.tags.has("partial"))) {
    const tagged = plain.members.filter(({ tags }) => tags.has("replace"));
    if (parts.has(plain) || (tagged.length === 0 && !plain.tags.has("replace"))) continue;
    yield replacesInPlainClass([atPart(plain), ...tagged.map((member) => atMember(member))], plain.name);
  }
}
