// A replacement with no overload signatures of its own keeps those of what it replaces.
import { chainOf, type Slot } from "../link/members";
import type { Member } from "../model/summary";
import type { KeptMember } from "./layout";

/** Returns the signatures that go before a member. */
export function planSignatures(slot: Slot): KeptMember[] {
  const signatureOf = slot.signatures.length > 0 ? undefined : slot.member;
  return signaturesOf(slot).map((member) => ({ kind: "member", member, signatureOf }));
}

/** Returns a member's overload signatures, own or kept. The implementation of a hook has its declarations for that. */
export function signaturesOf(slot: Slot): Member[] {
  const { member, signatures, replaced, hook } = slot;
  if (!replaced || signatures.length > 0 || hook || !member.body) return signatures;
  const lender = chainOf(slot).find((each) => each.signatures.length > 0 || each.member.kind !== member.kind);
  if (!lender || lender.member.kind !== member.kind) return [];
  // An abstract method consists of signatures alone.
  return lender.member.body ? lender.signatures : [...lender.signatures, lender.member];
}
