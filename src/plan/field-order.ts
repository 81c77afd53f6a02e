// A replacement stands where the earlier member stood, above the fields of its own part. The fields that it reads while
// the object is made move up, whether it is an initialiser or a function that an initialiser calls:
//
//     retries = 3;
//     /** @replace */ options = { ...original(), retries: this.retries };
import { loadOrderCycle } from "../diagnostics/catalogue";
import { place, type Place } from "../diagnostics/diagnostic";
import { holdsFunction } from "../link/fields";
import { chainOf, type Slot } from "../link/members";
import { groupBy } from "../model/multimap";
import { codeOf, isOnlySet } from "../model/spans";
import type { Member } from "../model/summary";
import type { Draft } from "./draft";
import { membersIn } from "./fields";
import { eagerReadsOf } from "./initializers";
import type { KeptMember } from "./layout";

/** A field that an initialiser reads. */
interface Need {
  field: KeptMember;
  read: Place;
  /** Whether the read would not be there, or would find a method, were it not for a replacement. */
  isNew: boolean;
}

/** Returns the members, with each field that a replacement needs standing before the initialiser that runs it. */
export function withNeededFieldsFirst(members: KeptMember[], slots: Slot[], draft: Draft): KeptMember[] {
  if (!slots.some(({ replaced }) => replaced)) return members;
  const needsOf = needsAmong(members, slots);
  const placed = new Set<KeptMember>();
  /** The fields that wait for others, each with the read that makes it wait. */
  const waiting = new Map<KeptMember, Place>();

  function placeAfter(needs: Need[], member: KeptMember): void {
    for (const [field, read] of new Map(needs.map((need) => [need.field, need.read]))) {
      if (placed.has(field)) continue;
      waiting.set(member, read);
      if (waiting.has(field)) draft.diagnostics.push(loadOrderCycle([...waiting.values()]));
      else moveUp(field);
    }
    waiting.delete(member);
    placed.add(member);
  }

  /** Places a field early. One that hands `this` to other code may read any field above it, so those come along. */
  function moveUp(field: KeptMember): void {
    const isAlike = ({ member }: KeptMember): boolean =>
      member.kind === "field" && member.isStatic === field.member.isStatic;
    for (const above of handsOnThis(field.member) ? members.slice(0, members.indexOf(field)).filter(isAlike) : []) {
      const states = new Map([field, ...waiting.keys()].map((each) => [each, "waiting" as const]));
      if (!placed.has(above) && !isOnCycle(above, states)) placeAfter(needsOf(above), above);
    }
    placeAfter(needsOf(field), field);
  }

  /** Whether some of the fields that a member waits for, or the member itself, need each other. */
  function isOnCycle(member: KeptMember, states = new Map<KeptMember, "waiting" | "done">()): boolean {
    if (placed.has(member) || states.has(member)) return states.get(member) === "waiting";
    states.set(member, "waiting");
    if (needsOf(member).some(({ field }) => isOnCycle(field, states))) return true;
    states.set(member, "done");
    return false;
  }

  for (const kept of members) {
    if (placed.has(kept)) continue;
    const needs = needsOf(kept).filter(({ isNew }) => isNew);
    // A read may never happen, so a cycle is an error only for a field that uses `original`.
    placeAfter(kept.field || (needs.length > 0 && !isOnCycle(kept)) ? needs : [], kept);
  }
  return [...placed];
}

function handsOnThis(field: Member): boolean {
  const { part, value } = field;
  return value !== undefined && !holdsFunction(field) && /\bthis\b(?!\s*\??\.)/.test(codeOf(part.file, value));
}

/** Returns a function that finds the fields that an initialiser reads, by itself or through what it calls. */
function needsAmong(members: KeptMember[], slots: Slot[]): (reader: KeptMember) => Need[] {
  const keyOf = (name: string | undefined, { isStatic }: Member): string => `${isStatic} ${name}`;
  const byName = groupBy(
    members.filter(({ symbol }) => !symbol),
    ({ member }) => keyOf(member.name, member),
  );
  const wasMethod = ({ member }: KeptMember): boolean =>
    slots.some((slot) => slot.member === member && chainOf(slot).at(-1)!.member.kind === "method");

  return (reader) => {
    if (reader.member.kind !== "field" && reader.member.kind !== "static-block") return [];
    const needs: Need[] = [];
    const called = new Map<KeptMember, boolean>();
    const pending = membersIn(reader).map((member) => ({ member, reads: eagerReadsOf(member), isReached: false }));
    for (const { member, reads, isReached } of pending) {
      const { file } = member.part;
      const isNew = isReached || member.tags.has("replace");
      for (const read of reads) {
        for (const kept of byName.get(keyOf(read.name, member)) ?? []) {
          if (kept.member.kind === "field" && kept !== reader && !isOnlySet(file, read))
            needs.push({
              field: kept,
              read: place(file, read, `needs \`${read.name}\``),
              isNew: isNew || wasMethod(kept),
            });
          const isCalled = typeof read.use === "object" || kept.member.kind === "get";
          if (!isCalled || called.get(kept) || called.get(kept) === isNew) continue;
          called.set(kept, isNew);
          for (const each of membersIn(kept))
            pending.push({ member: each, reads: eagerReadsOf(each, each.value ?? each), isReached: isNew });
        }
      }
    }
    return needs;
  };
}
