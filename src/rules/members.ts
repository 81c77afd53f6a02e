// Checks that the members of a type's parts fit into one type: each name once, and nothing missing that one of them needs.
//
//     partial class Order { save() {} }      partial class Order { save() {} }      // Neither says `@replace`.
import {
  duplicateMember,
  hookImplementedTwice,
  hookNotDeclared,
  hookSignatureMismatch,
  missingSuper,
  nothingToReplace,
  unknownPrivateName,
} from "../diagnostics/catalogue";
import { contains, place, type Diagnostic } from "../diagnostics/diagnostic";
import { classDeclaring } from "../link/hook-uses";
import { isHookSide } from "../link/hooks";
import type { LinkedGroup } from "../link/link";
import { chainOf, survivorsOf, type Conflict, type Slot } from "../link/members";
import { nameOfMember, type MergedType } from "../link/types";
import { perFile } from "../model/per-file";
import type { Member } from "../model/summary";
import { atMember } from "../model/places";
import { checkOriginal } from "./originals";

const privateAccessesIn = perFile(({ accesses }) => accesses.filter(({ name }) => name.startsWith("#")));

export function* checkMembers({ types, files, typeOf }: LinkedGroup): Generator<Diagnostic> {
  for (const type of types) {
    for (const conflict of type.conflicts) yield describeConflict(conflict, type);
    yield* checkParameterProperties(type);
    yield* checkSuperCall(type);
    for (const slot of type.slots) if (slot.replaced) for (const link of chainOf(slot)) yield* checkOriginal(link);
  }
  for (const file of files) {
    for (const access of privateAccessesIn(file)) {
      if (classDeclaring(access, typeOf)) continue;
      const start = access.use === "brand-check" ? access.start : access.end - access.name.length;
      yield unknownPrivateName(place(file, { start, end: start + access.name.length }), access.name);
    }
  }
}

function describeConflict({ kind, members }: Conflict, type: MergedType): Diagnostic {
  const member = members.at(-1)!;
  const name = nameOfMember(member);
  const places = members.map((each) => atMember(each));
  switch (kind) {
    case "duplicate":
      return duplicateMember(places, type.qualifiedName, name, adviceOnDuplicate(members, type));
    case "implemented-twice":
      return hookImplementedTwice(places, name);
    case "nothing-to-replace":
      return nothingToReplace(atMember(member), type.qualifiedName, name);
    case "not-declared": {
      const onOtherSide = type.hooks.find((hook) => hook.name === name && hook.isStatic !== member.isStatic);
      if (!onOtherSide) return hookNotDeclared(atMember(member), type.qualifiedName, name);
      return hookSignatureMismatch(
        [atMember(onOtherSide.declarations[0], "declaration"), atMember(member, "implementation")],
        name,
        "`static`",
      );
    }
  }
}

function adviceOnDuplicate(members: Member[], { kind }: MergedType): string {
  if (kind === "enum") return "rename it";
  const replace = "tag the later one `/** @replace */` so that it takes the place of the earlier";
  if (members.some(isHookSide))
    return "mark the ordinary member `partial` so that it implements the hook, which needs no `@replace`";
  return members.some((member) => member.nested) ? `mark both \`static partial\`, or ${replace}` : replace;
}

/** Finds duplicates of a member that `constructor(public id)` declares. */
function* checkParameterProperties(type: MergedType): Generator<Diagnostic> {
  const constructor = type.slots.find((slot) => slot.member.kind === "constructor");
  const others = [...type.slots.map((slot) => slot.member), ...type.hooks.map((hook) => hook.declarations[0])];
  for (const { member } of constructor ? survivorsOf(constructor) : []) {
    for (const parameter of member.parameters.filter(({ isProperty }) => isProperty)) {
      const rival = others.find(
        (other) =>
          other.name === parameter.name && !other.isStatic && (other.part !== member.part || isHookSide(other)),
      );
      if (!rival) continue;
      const advice = "`@replace` the constructor with one that has a plain parameter";
      yield duplicateMember(
        [place(member.part.file, parameter), atMember(rival)],
        type.qualifiedName,
        parameter.name!,
        advice,
      );
    }
  }
}

/** Finds a constructor that calls no `super`, as one that was written for a class with no base does not. */
function* checkSuperCall({ parts, slots, qualifiedName }: MergedType): Generator<Diagnostic> {
  const derived = parts.findLast((part) => part.base);
  const constructor = slots.find((slot) => slot.member.kind === "constructor");
  const mayCallSuper = ({ member }: Slot): boolean =>
    !member.body ||
    member.part.base !== undefined ||
    member.part.file.deferredErrors.some(
      ({ reason, position }) => reason === "SuperNotAllowed" && contains(member, position),
    );
  if (!derived || !constructor || survivorsOf(constructor).some(mayCallSuper)) return;
  yield missingSuper([atMember(constructor.member), place(derived.file, derived.base!, "the base")], qualifiedName);
}
