// Warns of a misspelt implementation with an empty body. That is the form of a declaration, so it would become a new
// hook that nothing calls, and vanish:
//
//     partial onSaved();      // Order.generated.js
//     partial onSavd() {}     // Order.js
import type { Diagnostic } from "../diagnostics/diagnostic";
import { editDistance } from "../diagnostics/nearest-name";
import { hookMisspelt } from "../diagnostics/warning-catalogue";
import { isFree, isImplementable, type Hook } from "../link/hooks";
import type { LinkedGroup } from "../link/link";
import { atMember } from "../model/places";

export function* checkMisspeltHooks({ types, files, group }: LinkedGroup): Generator<Diagnostic> {
  const isUsed = ({ name }: Hook): boolean => files.some(({ accesses }) => accesses.some((each) => each.name === name));
  for (const { hooks } of types) {
    for (const hook of hooks) {
      const [member] = hook.declarations;
      if (!member.body || !isFree(hook) || group.isGenerated(member.part.file)) continue;
      const meant = hooks.find(
        (other) =>
          other.declarations[0].part !== member.part && isImplementable(other) && isTypoOf(hook.name, other.name),
      );
      if (!meant || isUsed(hook)) continue;
      const places = [atMember(member), atMember(meant.declarations[0], "probably meant")];
      yield hookMisspelt(places, hook.name, meant.name);
    }
  }
}

/**
 * Whether a name seems misspelt. Short names such as `onA` and `onB` differ by little without being misspelt, and so do
 * numbered ones.
 */
function isTypoOf(written: string, name: string): boolean {
  const allowed = name.length >= 7 ? 2 : name.length >= 5 ? 1 : 0;
  const differsInLetters = written.replace(/\d/g, "") !== name.replace(/\d/g, "");
  return differsInLetters && editDistance(written.toLowerCase(), name.toLowerCase()) <= allowed;
}
