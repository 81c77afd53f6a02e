// When accessors replace a field, its initialiser goes through the setter: after the last field, or before the first
// that reads it.
import { loadOrderCycle } from "../diagnostics/catalogue";
import { place, type Span } from "../diagnostics/diagnostic";
import { initializedBy } from "../link/fields";
import { chainOf, isAccessor, survivorsOf, type Slot } from "../link/members";
import type { MergedType } from "../link/types";
import { within } from "../model/spans";
import type { Access, Member } from "../model/summary";
import type { Draft } from "./draft";
import { fieldsIn, membersIn } from "./fields";
import type { FieldInitializer, FieldPlan, KeptMember, MemberPlan } from "./layout";

/** The field with an initialiser that this setter replaces. */
export function fieldBehindSetter(slot: Slot): Slot | undefined {
  const earlier = slot.member.kind === "set" ? chainOf(slot).find(({ member }) => !isAccessor(member)) : undefined;
  return earlier?.member.kind === "field" && initializedBy(earlier).value ? earlier : undefined;
}

export function withInitializer(
  members: MemberPlan[],
  setter: Slot,
  plan: FieldPlan,
  type: MergedType,
  draft: Draft,
): MemberPlan[] {
  const field = plan.member;
  const privateName = privateNameFor(field, type, draft);
  const initializer: FieldInitializer = { kind: "initializer", field, plan, privateName };
  const isKept = (each: MemberPlan): each is KeptMember =>
    each.kind === "member" && each.member.isStatic === field.isStatic;
  const storage = members.filter(isKept).find(({ member }) => member === field);
  if (storage) storage.isBare = true;

  const rank = ({ part, index }: Member): number => type.parts.indexOf(part) * 1e9 + index;
  const first = fieldsIn(plan).at(-1)!;
  const readsIt = (member: Member): boolean =>
    member.name !== field.name && rank(member) > rank(first) && eagerReadOf(member, field.name) !== undefined;
  const reader = members.filter(isKept).find((kept) => membersIn(kept).some(readsIt));
  if (!reader) return [...members, initializer];

  // The fields that the setter uses have to come along, which is safe if they do not need the others.
  const used = new Set(survivorsOf(setter).flatMap(({ member }) => accessesOf(member).map(({ name }) => name)));
  const [before, after] = [members.slice(0, members.indexOf(reader)), members.slice(members.indexOf(reader))];
  const needed = after.filter(isKept).filter(({ member }) => member.kind === "field" && used.has(member.name!));
  const usesThis = (member: Member): boolean => accessesOf(member).some(({ receiver }) => receiver.kind === "this");
  const reading = membersIn(reader).find(readsIt)!;
  for (const member of needed.flatMap(membersIn).filter(usesThis)) {
    draft.diagnostics.push(
      loadOrderCycle([
        place(reading.part.file, eagerReadOf(reading, field.name)!, "needs the setter"),
        place(member.part.file, member, "which needs this field"),
      ]),
    );
  }
  return [...before, ...needed, initializer, ...after.filter((each) => !needed.includes(each as KeptMember))];
}

/** Where a field's initialiser, or a static block, reads a property of its own object while it runs. */
export function eagerReadOf(member: Member, name: string | undefined): Access | undefined {
  if (member.kind !== "field" && member.kind !== "static-block") return undefined;
  return eagerReadsOf(member).find((access) => access.name === name);
}

/** Returns a member's reads of its own object that happen as it is initialised, or else when `callable` is called. */
export function eagerReadsOf(member: Member, callable?: Span): Access[] {
  const isOwn = ({ receiver }: Access): boolean =>
    receiver.kind === "this" ||
    (member.isStatic && receiver.kind === "name" && receiver.reference.name === member.part.name);
  const runner = callable?.start ?? (member.isStatic ? member.part.statement?.runner : member.start);
  return accessesOf(member).filter((access) => access.runner === (runner ?? access.runner) && isOwn(access));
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
