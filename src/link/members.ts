// Settles which of the members of one name ends up in the merged type.
import { isGlobal } from "../model/globals";
import { groupBy } from "../model/multimap";
import { within } from "../model/spans";
import type { Member, Reference } from "../model/summary";
import { declarationsAmong, isHookSide, type Hook } from "./hooks";

/** A member of the merged type. */
export interface Slot {
  member: Member;
  /** Its overload signatures. */
  signatures: Member[];
  /** What it takes the place of. */
  replaced?: Slot;
  /** The hook that it implements. */
  hook?: Hook;
}

export type Conflict =
  | { kind: "duplicate" | "implemented-twice"; members: Member[] }
  | { kind: "nothing-to-replace" | "not-declared"; members: [Member] };

export interface Resolution {
  slots: Slot[];
  hooks: Hook[];
  conflicts: Conflict[];
}

type Side = "get" | "set";

export const isAccessor = ({ kind }: Member): boolean => kind === "get" || kind === "set";
const replaces = ({ member }: Slot): boolean => member.tags.has("replace");
const isFallback = ({ member }: Slot): boolean => member.tags.has("fallback");
const sidesOf = (member: Member): Side[] => (isAccessor(member) ? [member.kind as Side] : ["get", "set"]);

/** Settles members that all have one name and one side, static or instance, and are in part order. */
export function resolveMembers(members: Member[]): Resolution {
  if (members.length === 1 && members[0]!.tags.size === 0) {
    return { slots: [{ member: members[0]!, signatures: [] }], hooks: [], conflicts: [] };
  }
  const hooks: Hook[] = [];
  for (const sameKind of groupBy(members, (member) => member.kind).values()) {
    const [first, ...others] = declarationsAmong(sameKind);
    if (first)
      hooks.push({
        name: first.name!,
        isStatic: first.isStatic,
        declarations: [first, ...others],
        implementations: [],
      });
  }

  const conflicts: Conflict[] = [];
  const bodies = members.filter((member) => !hooks.some((hook) => hook.declarations.includes(member)));
  const candidates = withoutUnusedFallbacks(withOverloads(bodies), members).filter((slot) =>
    attachToHook(slot, hooks, conflicts),
  );
  return { slots: occupy(candidates, conflicts), hooks, conflicts };
}

function withOverloads(members: Member[]): Slot[] {
  const slots: Slot[] = [];
  for (const member of members) {
    const last = slots.at(-1);
    const isCallable = member.kind === "method" || member.kind === "constructor";
    if (
      last &&
      isCallable &&
      last.member.kind === member.kind &&
      last.member.part === member.part &&
      !last.member.body
    ) {
      last.signatures.push(last.member);
      last.member = member;
    } else slots.push({ member, signatures: [] });
  }
  return slots;
}

/** Drops the fallbacks that another part overrules. One stays for a later `@replace`, which may call it. */
function withoutUnusedFallbacks(slots: Slot[], inOrder: Member[]): Slot[] {
  const overrules = (other: Slot, fallback: Slot): boolean =>
    other.member.part !== fallback.member.part &&
    !isFallback(other) &&
    !(replaces(other) && inOrder.indexOf(other.member) > inOrder.indexOf(fallback.member));
  return slots.filter((slot) => !isFallback(slot) || !slots.some((other) => overrules(other, slot)));
}

/** Attaches a member to the hook that it implements. Returns whether the member is still in the running. */
function attachToHook(slot: Slot, hooks: Hook[], conflicts: Conflict[]): boolean {
  const { member } = slot;
  const sides = sidesOf(member);
  const hook = hooks.find(({ declarations: [declaration] }) =>
    sidesOf(declaration).some((side) => sides.includes(side)),
  );
  if (!hook) {
    if (isHookSide(member) && !replaces(slot)) conflicts.push({ kind: "not-declared", members: [member] });
    return true;
  }
  const [declaration] = hook.declarations;
  if (member.kind !== declaration.kind || !(isHookSide(member) || replaces(slot) || isFallback(slot))) {
    conflicts.push({ kind: "duplicate", members: [declaration, member] });
    hook.implementations.push(member);
    return false;
  }
  hook.implementations.push(member);
  slot.hook = hook;
  return true;
}

/** Gives the name to one member, or to a getter and a setter, part by part. Returns those that have it in the end. */
function occupy(candidates: Slot[], conflicts: Conflict[]): Slot[] {
  const kept = new Set<Slot>();
  const occupants = new Map<Side, Slot>();

  for (const ofOnePart of groupBy(candidates, (slot) => slot.member.part).values()) {
    const earlier = new Map(occupants);
    for (const slot of ofOnePart.filter(replaces)) {
      const targets = new Set(
        sidesOf(slot.member)
          .flatMap((side) => earlier.get(side) ?? [])
          .filter(({ member }) => member.isStatic === slot.member.isStatic),
      );
      if (targets.size === 0) conflicts.push({ kind: "nothing-to-replace", members: [slot.member] });
      [slot.replaced] = targets;
      for (const target of targets) {
        kept.delete(target);
        for (const [side, occupant] of occupants) if (occupant === target) occupants.delete(side);
      }
    }
    for (const slot of ofOnePart) {
      const isOtherSide = ({ member }: Slot): boolean => member.isStatic !== slot.member.isStatic;
      const rival =
        sidesOf(slot.member)
          .map((side) => occupants.get(side))
          .find(Boolean) ?? [...occupants.values()].find(isOtherSide);
      // Two plain members of one name in one part are JavaScript's business.
      const isNative =
        rival?.member.part === slot.member.part && !slot.hook && slot.member.tags.size + rival.member.tags.size === 0;
      if (rival && !isNative) {
        conflicts.push({ kind: slot.hook ? "implemented-twice" : "duplicate", members: [rival.member, slot.member] });
        continue;
      }
      kept.add(slot);
      for (const side of sidesOf(slot.member)) occupants.set(side, slot);
    }
  }
  return [...kept];
}

/** Where a `@replace` member names `original`, unless it has a variable of that name in scope. */
export function usesOfOriginal(member: Member): Reference[] {
  if (!member.tags.has("replace")) return [];
  return within(member.part.file.references, member).filter(
    (reference) => reference.name === "original" && reference.role === "read" && isGlobal(reference),
  );
}

/** A slot and all that it replaces, latest first. */
export function chainOf(slot: Slot): Slot[] {
  return slot.replaced ? [slot, ...chainOf(slot.replaced)] : [slot];
}

/** A slot, and those that it replaces for as long as each calls the next. */
export function survivorsOf(slot: Slot): Slot[] {
  return slot.replaced && usesOfOriginal(slot.member).length > 0 ? [slot, ...survivorsOf(slot.replaced)] : [slot];
}
