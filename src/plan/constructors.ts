// A replaced constructor that `original` calls ends up inside the one that replaces it.
import { loadOrderCycle } from "../diagnostics/catalogue";
import { place } from "../diagnostics/diagnostic";
import { earlierFieldOf } from "../link/fields";
import { survivorsOf, usesOfOriginal, type Slot } from "../link/members";
import type { MergedType } from "../link/types";
import { outerNamesIn, within } from "../model/spans";
import type { Member, Reference } from "../model/summary";
import type { Draft } from "./draft";
import { spanOnly } from "./edits";
import { eagerReadOf } from "./initializers";
import type { KeptMember } from "./layout";

export function planConstructor(
  slot: Slot,
  type: MergedType,
  keep: (slot: Slot) => KeptMember,
  draft: Draft,
): KeptMember {
  const chain = survivorsOf(slot).map(keep);
  const members = chain.map(({ member }) => member);
  const rename = (of: Member, reference: Reference, name: string): void =>
    draft.edits.add(of.part.file, { ...spanOnly(reference), purpose: "original", kind: "rename", name });

  for (const [index, kept] of chain.entries()) {
    const { member } = kept;
    // Its variables must capture no name of those inside it, nor hide a property's value from the `super` call there.
    const clashing = new Set([
      ...members.slice(index + 1).flatMap((inner) => outerNamesIn(inner.part.file, inner)),
      ...members.slice(0, index).flatMap(propertyNamesOf),
    ]);
    const newNames = new Map<string, string>();
    for (const local of member.locals.filter(({ name }) => clashing.has(name))) {
      if (!newNames.has(local.name)) newNames.set(local.name, draft.names.fresh(local.name));
      for (const reference of local.references) rename(member, reference, newNames.get(local.name)!);
    }
    kept.spellsOutProperties = index > 0 || propertyNamesOf(member).some((name) => newNames.has(name));

    const inner = chain[index + 1];
    if (!inner) continue;
    const variable = draft.names.fresh("originalConstructor");
    for (const reference of usesOfOriginal(member)) rename(member, reference, variable);
    const ownArguments = referencesOf(inner.member).filter(
      ({ name, binding, thisOwner }) => name === "arguments" && !binding && thisOwner === inner.member,
    );
    const argumentsVariable = ownArguments.length > 0 ? draft.names.fresh("args") : undefined;
    for (const reference of ownArguments) rename(inner.member, reference, argumentsVariable!);
    kept.original = { variable, constructor: inner, argumentsVariable };
  }
  checkEarlyReads(chain, type, draft);
  return chain[0]!;
}

/**
 * Finds a field that reads a parameter property too early. Some transforms set those before the fields, but cannot for
 * one that is only an assignment now.
 */
function checkEarlyReads(chain: KeptMember[], type: MergedType, { diagnostics }: Draft): void {
  const native = chain.filter((kept) => !kept.spellsOutProperties).flatMap(({ member }) => propertyNamesOf(member));
  for (const { member } of chain.filter((kept) => kept.spellsOutProperties)) {
    for (const parameter of member.parameters.filter(({ isProperty, name }) => isProperty && !native.includes(name!))) {
      for (const { member: field } of type.slots.flatMap((slot) => (earlierFieldOf(slot) ? survivorsOf(slot) : slot))) {
        const read = field.isStatic ? undefined : eagerReadOf(field, parameter.name);
        if (!read) continue;
        const label = "is only set once `original` runs; make it a property of the replacing constructor too";
        diagnostics.push(
          loadOrderCycle([place(field.part.file, read, "is read first"), place(member.part.file, parameter, label)]),
        );
      }
    }
  }
}

function referencesOf(member: Member): Reference[] {
  return within(member.part.file.references, member);
}

function propertyNamesOf({ parameters }: Member): string[] {
  return parameters.flatMap(({ isProperty, name }) => (isProperty ? name! : []));
}
