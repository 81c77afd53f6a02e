// When accessors replace a field, its initialiser goes through the setter: after the last field, or before the first
// that reads it.
import { loadOrderCycle } from "../diagnostics/catalogue";
import { place } from "../diagnostics/diagnostic";
import { chainOf, isAccessor, survivorsOf, type Slot } from "../link/members";
import type { MergedType } from "../link/types";
import { within } from "../model/spans";
import type { Access, Member } from "../model/summary";
import type { Draft } from "./draft";
import type { FieldInitializer, KeptMember, MemberPlan } from "./layout";

/** The field with an initialiser that this setter replaces. */
export function fieldBehindSetter(slot: Slot): Member | undefined {
  const earlier = slot.member.kind === "set" ? chainOf(slot).find(({ member }) => !isAccessor(member)) : undefined;
  return earlier?.member.kind === "field" && earlier.member.value ? earlier.member : undefined;
}

export function withInitializer(
  members: MemberPlan[],
  setter: Slot,
  field: Member,
  type: MergedType,
  draft: Draft,
): MemberPlan[] {
  const initializer: FieldInitializer = { kind: "initializer", field, privateName: privateNameFor(field, type, draft) };
  const isKept = (each: MemberPlan): each is KeptMember =>
    each.kind === "member" && each.member.isStatic === field.isStatic;
  const storage = members.filter(isKept).find(({ member }) => member === field);
  if (storage) storage.isBare = true;

  const rank = ({ part, index }: Member): number => type.parts.indexOf(part) * 1e9 + index;
  const reader = members
    .filter(isKept)
    .find(({ member }) => rank(member) > rank(field) && eagerReadOf(member, field.name));
  if (!reader) return [...members, initializer];

  // The fields that the setter uses have to come along, which is safe if they do not need the others.
  const used = new Set(survivorsOf(setter).flatMap(({ member }) => accessesOf(member).map(({ name }) => name)));
  const [before, after] = [members.slice(0, members.indexOf(reader)), members.slice(members.indexOf(reader))];
  const needed = after.filter(isKept).filter(({ member }) => member.kind === "field" && used.has(member.name!));
  for (const { member } of needed.filter((each) =>
    accessesOf(each.member).some(({ receiver }) => receiver.kind === "this"),
  )) {
    const read = eagerReadOf(reader.member, field.name)!;
    draft.diagnostics.push(
      loadOrderCycle([
        place(reader.member.part.file, read, "needs the setter"),
        place(member.part.file, member, "which needs this field"),
      ]),
    );
  }
  return [...before, ...needed, initializer, ...after.filter((each) => !needed.includes(each as KeptMember))];
}

/** Where a field's initialiser, or a static block, reads a property of its own object while it runs. */
export function eagerReadOf(member: Member, name: string | undefined): Access | undefined {
  if (member.kind !== "field" && member.kind !== "static-block") return undefined;
  const isOwn = ({ receiver }: Access): boolean =>
    receiver.kind === "this" ||
    (member.isStatic && receiver.kind === "name" && receiver.reference.name === member.part.name);
  const runner = member.isStatic ? member.part.statement?.runner : member.start;
  return accessesOf(member).find(
    (access) => access.name === name && access.runner === (runner ?? access.runner) && isOwn(access),
  );
}

function accessesOf(member: Member): Access[] {
  return within(member.part.file.accesses, member);
}

function privateNameFor(field: Member, { parts }: MergedType, { names }: Draft): string {
  const isInUse = (name: string): boolean =>
    parts.some(({ file, members }) => [...members, ...file.accesses].some((each) => each.name === name));
  for (;;) {
    const name = names.fresh(`initialize_${field.name ?? "field"}`);
    if (!isInUse(`#${name}`)) return name;
  }
}
