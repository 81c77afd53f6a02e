// A replacement with no overload signatures of its own keeps those of what it replaces.
import { chainOf, type Slot } from "../link/members";
import type { KeptMember } from "./layout";

/** Returns the signatures that go before a member. A hook's declarations serve as its own. */
export function planSignatures(slot: Slot): KeptMember[] {
  const { member, hook } = slot;
  if (!slot.replaced || slot.signatures.length > 0 || hook || !member.body)
    return slot.signatures.map((signature) => ({ kind: "member", member: signature }));

  const lender = chainOf(slot).find((each) => each.signatures.length > 0 || each.member.kind !== member.kind);
  if (!lender || lender.member.kind !== member.kind) return [];
  // An abstract method consists of signatures alone.
  const signatures = lender.member.body ? lender.signatures : [...lender.signatures, lender.member];
  return signatures.map((signature) => ({ kind: "member", member: signature, signatureOf: member }));
}
