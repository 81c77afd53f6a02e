// Keeps what `@replace` took the place of, for as long as `original` calls it.
import { contains } from "../diagnostics/diagnostic";
import { isAccessor, usesOfOriginal, type Slot } from "../link/members";
import type { MergedType } from "../link/types";
import { within } from "../model/spans";
import type { Member, Reference } from "../model/summary";
import type { Draft } from "./draft";
import { spanOnly } from "./edits";
import type { InlinedConstructor, KeptMember } from "./layout";

const purpose = "original";

/** Points each `original` of a method or accessor at the symbol that the replaced member is kept under. */
export function callOriginal(kept: KeptMember, replaced: Member, symbol: string, type: MergedType, draft: Draft): void {
  const { member } = kept;
  for (const reference of usesOfOriginal(member)) {
    const self = reference.thisOwner === member ? "this" : (kept.thisVariable ??= draft.names.fresh("self"));
    // A static method is often passed around with no `this` at all.
    const holder = member.isStatic && replaced.kind === "method" ? (staticHolder(type, draft) ?? self) : self;
    let code = `${holder}[${symbol}]`;
    if (replaced.kind === "field" && isAccessor(member))
      code = member.kind === "get" ? `(() => ${code})` : `((value) => void (${code} = value))`;
    else if (holder !== self || !reference.call) code += `.bind(${self})`;
    draft.edits.add(member.part.file, { ...spanOnly(reference), purpose, kind: "expression", code });
  }
}

function staticHolder({ name, parts: [first] }: MergedType, { names }: Draft): string | undefined {
  return first.binding && !names.mayBeShadowed(name) ? name : undefined;
}

export function inlineOriginal(slot: Slot, keep: (slot: Slot) => KeptMember, draft: Draft): InlinedConstructor {
  const { member } = slot;
  const replaced = slot.replaced!.member;
  const rename = (of: Member, reference: Reference, name: string): void =>
    draft.edits.add(of.part.file, { ...spanOnly(reference), purpose, kind: "rename", name });

  const variable = draft.names.fresh("originalConstructor");
  for (const reference of usesOfOriginal(member)) rename(member, reference, variable);

  const ownArguments = referencesOf(replaced).filter(
    ({ name, binding, thisOwner }) => name === "arguments" && !binding && thisOwner === replaced,
  );
  const argumentsVariable = ownArguments.length > 0 ? draft.names.fresh("args") : undefined;
  for (const reference of ownArguments) rename(replaced, reference, argumentsVariable!);

  // The replaced constructor ends up inside this one, whose variables must not capture its names.
  const outerNames = outerNamesOf(slot.replaced!, draft);
  const newNames = new Map<string, string>();
  for (const local of member.locals.filter(({ name }) => outerNames.has(name))) {
    if (!newNames.has(local.name)) newNames.set(local.name, draft.names.fresh(local.name));
    for (const reference of local.references) rename(member, reference, newNames.get(local.name)!);
  }
  return { variable, constructor: keep(slot.replaced!), argumentsVariable };
}

function referencesOf(member: Member): Reference[] {
  return within(member.part.file.references, member);
}

function outerNamesOf({ member, replaced }: Slot, draft: Draft): Set<string> {
  const names = replaced ? outerNamesOf(replaced, draft) : new Set<string>();
  for (const { name, binding } of referencesOf(member))
    if (!binding || !contains(member, binding.span.start)) names.add(name);
  return names;
}
