// Warns of a part that is tagged `@replace` and takes the place of no base class.
//
//     /** @replace */ partial class Intro {}
import type { Diagnostic } from "../diagnostics/diagnostic";
import { noBaseToReplace } from "../diagnostics/warning-catalogue";
import type { LinkedGroup } from "../link/link";
import { atPart } from "../model/places";

export function* checkReplacedBases({ types }: LinkedGroup): Generator<Diagnostic> {
  for (const { parts, qualifiedName } of types) {
    for (const [index, part] of parts.entries()) {
      if (!part.tags.has("replace") || (part.base && parts.slice(0, index).some(({ base }) => base))) continue;
      yield noBaseToReplace(atPart(part), qualifiedName, part.base !== undefined);
    }
  }
}
