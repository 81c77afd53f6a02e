// Warns of a hook that overrides an optional hook of a base class. Each reads as private to its class, but once both
// are implemented they are one method: here `Dog`'s runs for both calls, and `Animal`'s never does.
//
//     partial class Animal { constructor() { this.onCreated(); } partial onCreated() { … } }
//     partial class Dog extends Animal { constructor() { super(); this.onCreated(); } partial onCreated() { … } }
import type { Diagnostic } from "../diagnostics/diagnostic";
import { hookOverridden } from "../diagnostics/warning-catalogue";
import { classBehind } from "../link/classes";
import { isFree, whyRequired, type Hook } from "../link/hooks";
import type { LinkedGroup } from "../link/link";
import { resolveMembers } from "../link/members";
import { dottedNameAt } from "../link/qualified-names";
import { atMember } from "../model/places";
import { within } from "../model/spans";
import type { Access, Part } from "../model/summary";
import { discover, isMarked } from "../project/discover";

export function* checkOverriddenHooks(linked: LinkedGroup): Generator<Diagnostic> {
  for (const { parts, hooks, qualifiedName } of linked.types) {
    const unmatched = new Set(hooks.filter((hook) => !isFree(hook) && !hook.name.startsWith("#")));
    for (const hook of unmatched) if (callsSuper(hook)) unmatched.delete(hook);

    const seen = new Set([parts[0]]);
    for (let base: Part[] | undefined = parts; unmatched.size > 0;) {
      base = baseOf(base, linked);
      if (!base || seen.has(base[0]!)) break;
      seen.add(base[0]!);
      for (const hook of unmatched) {
        const { slots, hooks: inBase } = resolveLike(hook, base);
        if (slots.length > 0) unmatched.delete(hook);
        const overridden = inBase.find((each) => !isFree(each) && !whyRequired(each));
        if (!overridden || !isCalledOnReceiver(hook, base)) continue;
        const places = [
          atMember(hook.implementations.at(-1)!, "overrides"),
          atMember(overridden.implementations.at(-1)!, "does not run"),
        ];
        yield hookOverridden(places, hook.name, qualifiedName, base[0]!.name);
      }
    }
  }
}

function callsSuper({ name, implementations }: Hook): boolean {
  return implementations.some((member) =>
    within(member.part.file.accesses, member).some((each) => each.name === name && each.receiver.kind === "super"),
  );
}

/** Settles the members of a class that have this hook's name and side. */
function resolveLike({ name, isStatic }: Hook, parts: Part[]): ReturnType<typeof resolveMembers> {
  return resolveMembers(
    parts.flatMap(({ members }) => members.filter((m) => m.name === name && m.isStatic === isStatic)),
  );
}

/** Whether a subclass can affect a call. One of a static hook through the name of its class is not affected. */
function isCalledOnReceiver({ name, isStatic }: Hook, parts: Part[]): boolean {
  const isDynamic = ({ receiver }: Access): boolean =>
    !isStatic || receiver.kind !== "name" || receiver.reference.name !== parts[0]!.name;
  return parts.some((part) => within(part.file.accesses, part).some((each) => each.name === name && isDynamic(each)));
}

/** The parts of the class that these extend, if the project has its source. */
function baseOf(parts: Part[], { group: { view, files }, typeOf }: LinkedGroup): Part[] | undefined {
  const derived = parts.findLast((part) => part.base);
  const [reference] = derived ? within(derived.file.references, derived.base!) : [];
  const name = reference && dottedNameAt(derived!.file.text, reference);
  if (!name || reference.start !== derived!.base!.start || name.end !== derived!.base!.end) return undefined;

  const partsOf = (part: Part): Part[] => {
    if (files.includes(part.file)) return typeOf.get(part)?.parts ?? [part];
    const mayJoin = isMarked(part) || view.packageOf(part.file.path).unmarked.matches(part.file.path);
    const types = mayJoin ? discover(view.source(part.file.path)!, view, true).types : [];
    return types.find((type) => type.includes(part)) ?? [part];
  };
  return classBehind(name, partsOf, ({ specifier, statement }) => view.moduleBehind(specifier, statement.file.path));
}
