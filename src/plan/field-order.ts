// A field that replaces a member stands where the earlier one stood, above the fields of its own part. Those that its
// initialiser reads move up with it:
//
//     retries = 3;
//     /** @replace */ options = { ...original(), retries: this.retries };
import { loadOrderCycle } from "../diagnostics/catalogue";
import { place, type Place } from "../diagnostics/diagnostic";
import type { Member } from "../model/summary";
import { skipTrivia } from "../syntax/signature";
import type { Draft } from "./draft";
import { membersIn } from "./fields";
import { eagerReadsOf } from "./initializers";
import type { KeptMember } from "./layout";

/** Returns the members, with each field that such an initialiser needs standing before it. */
export function withNeededFieldsFirst(members: KeptMember[], draft: Draft): KeptMember[] {
  if (!members.some(({ member }) => isReplacingField(member))) return members;
  const placed = new Set<KeptMember>();
  /** The fields that wait for others, each with the read that makes it wait. */
  const waiting = new Map<KeptMember, Place>();

  function placeAfterNeeds(field: KeptMember, code: Member[]): void {
    for (const [needed, read] of fieldsReadBy(code, members)) {
      if (placed.has(needed) || needed === field) continue;
      waiting.set(field, read);
      if (waiting.has(needed)) draft.diagnostics.push(loadOrderCycle([...waiting.values()]));
      else placeAfterNeeds(needed, membersIn(needed));
    }
    waiting.delete(field);
    placed.add(field);
  }

  for (const kept of members) {
    if (placed.has(kept)) continue;
    // Only the initialisers of replacements have moved. With no `original`, one that no order suits is left as it is.
    const moved = membersIn(kept).filter(isReplacingField);
    placeAfterNeeds(kept, kept.field || (moved.length > 0 && !isOnCycle(kept, members)) ? moved : []);
  }
  return [...placed];
}

function isReplacingField({ kind, tags }: Member): boolean {
  return kind === "field" && tags.has("replace");
}

/** Whether some of the fields that a field needs, or the field itself, need each other. */
function isOnCycle(start: KeptMember, members: KeptMember[]): boolean {
  const states = new Map<KeptMember, "waiting" | "done">();
  function leadsBack(field: KeptMember): boolean {
    if (states.has(field)) return states.get(field) === "waiting";
    states.set(field, "waiting");
    if ([...fieldsReadBy(membersIn(field), members).keys()].some((each) => each !== field && leadsBack(each)))
      return true;
    states.set(field, "done");
    return false;
  }
  return leadsBack(start);
}

/** Finds the fields that initialisers read, by themselves or through the methods and getters that they call. */
function fieldsReadBy(initializers: Member[], members: KeptMember[]): Map<KeptMember, Place> {
  const fields = new Map<KeptMember, Place>();
  const called = new Set<Member>();
  const pending = initializers.map((member) => ({ member, reads: eagerReadsOf(member) }));
  for (const { member, reads } of pending) {
    for (const read of reads) {
      const isRead = ({ member: { name, isStatic }, symbol }: KeptMember): boolean =>
        name === read.name && isStatic === member.isStatic && !symbol;
      for (const kept of members.filter(isRead)) {
        const { text } = member.part.file;
        const isOnlySet = read.isWritten && text[skipTrivia(text, read.end)] === "=";
        if (kept.member.kind === "field" && !isOnlySet)
          fields.set(kept, place(member.part.file, read, `needs \`${read.name}\``));
        if (called.has(kept.member) || (typeof read.use !== "object" && kept.member.kind !== "get")) continue;
        called.add(kept.member);
        pending.push(
          ...membersIn(kept).map((each) => ({ member: each, reads: eagerReadsOf(each, each.value ?? each) })),
        );
      }
    }
  }
  return fields;
}
