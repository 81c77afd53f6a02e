// A replacement with no overload signatures of its own keeps those of what it replaces.
import { holdsFunction } from "../link/fields";
import type { Slot } from "../link/members";
import { codeOf } from "../model/spans";
import type { Member } from "../model/summary";
import type { KeptMember } from "./layout";

/** Returns the signatures that go before a member. */
export function planSignatures(slot: Slot): KeptMember[] {
  const signatureOf = slot.signatures.length > 0 ? undefined : slot.member;
  return signaturesOf(slot).map((member) => ({ kind: "member", member, signatureOf }));
}

/** Returns the signatures of an overloaded method for the function in a field that replaces it and states no type. */
export function signaturesForField({ member, replaced }: Slot): Member[] {
  if (!replaced || !holdsFunction(member) || member.type) return [];
  // With untyped parameters, it has the type of the earlier field already.
  if (replaced.member.kind !== "method") return member.hasUntypedParameter ? [] : signaturesForField(replaced);
  const signatures = signaturesLeftBy(replaced);
  // The type `this` can only be written in a class's own members.
  return signatures.some((each) => /\bthis\b(?!\s*:)/.test(codeOf(each.part.file, each))) ? [] : signatures;
}

/** Returns a member's overload signatures, own or kept. The implementation of a hook has its declarations for that. */
export function signaturesOf(slot: Slot): Member[] {
  const { member, signatures, replaced, hook } = slot;
  if (!replaced || signatures.length > 0 || hook || !member.body) return signatures;
  return replaced.member.kind === member.kind ? signaturesLeftBy(replaced) : [];
}

/** Returns the overload signatures that a replaced member passes on. An abstract method consists of those alone. */
function signaturesLeftBy({ member, signatures, replaced }: Slot): Member[] {
  if (signatures.length > 0) return member.body ? signatures : [...signatures, member];
  return replaced?.member.kind === member.kind ? signaturesLeftBy(replaced) : [];
}
