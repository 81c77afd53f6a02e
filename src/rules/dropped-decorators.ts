// Warns of a replacement that loses the decorators of what it replaces, or of its parameters:
//
//     @Column() title: string;                       // generated
//     /** @replace */ @MinLength(1) title: string;   // no longer a column
import { place, type Diagnostic } from "../diagnostics/diagnostic";
import { decoratorsDropped } from "../diagnostics/warning-catalogue";
import {
  decoratorsOn,
  heirsOf,
  isSameDecorator,
  lentDecoratorsOf,
  nameOfDecorator,
  type Decorator,
} from "../link/decorators";
import type { Definitions } from "../link/definitions";
import type { LinkedGroup } from "../link/link";
import { chainOf, isAccessor, survivorsOf, type Slot } from "../link/members";
import { nameOfMember, type MergedType } from "../link/types";
import { groupBy } from "../model/multimap";
import { atMember } from "../model/places";
import { codeOf } from "../model/spans";
import type { Member } from "../model/summary";

export function* checkDroppedDecorators({ types, files, definitions }: LinkedGroup): Generator<Diagnostic> {
  if (!files.some((file) => file.hasDecorators)) return;
  for (const type of types) {
    // A getter and its setter are one property, so a decorator on either counts for both.
    const keyOf = ({ member }: Slot): string => `${member.isStatic} ${nameOfMember(member)}`;
    for (const slots of groupBy(type.slots, keyOf).values()) {
      const replacements = slots.filter(({ replaced }) => replaced);
      if (replacements.length === 0) continue;
      const lost = [
        ...lostFromMembers(slots, type, definitions),
        ...replacements.flatMap((slot) => lostFromParameters(slot, definitions)),
      ];
      if (lost.length > 0) yield describeLoss(replacements, lost);
    }
  }
}

/** Lists the decorators that members lose. One that a member has several times is kept only as often as it is left. */
function lostFromMembers(slots: Slot[], type: MergedType, definitions: Definitions): Decorator[] {
  const kept = slots.flatMap((slot) => [
    ...[slot.member, ...(slot.hook?.declarations.slice(0, 1) ?? [])].flatMap((member) => decoratorsOn(member)),
    ...lentDecoratorsOf(slot, definitions),
  ]);
  const chained = slots.flatMap(chainOf).map(({ member }) => member);
  const replaced = new Set(chained.flatMap((member) => (isAccessor(member) ? accessorsBeside(member, type) : member)));
  return [...replaced].flatMap((member) =>
    decoratorsOn(member).filter((decorator, _, all) => {
      const countIn = (list: Decorator[]): number =>
        list.filter((other) => isSameDecorator(decorator, other, definitions)).length;
      const isStatedAgain = countIn(kept) > 0 && kept.map(wordingOf).includes(wordingOf(decorator));
      return countIn(kept) < countIn(all) && !isStatedAgain;
    }),
  );
}

/**
 * Lists an accessor and its partner. A field or a method takes the place of a getter and a setter at once, and its slot
 * names only one of them.
 */
function accessorsBeside(accessor: Member, { parts }: MergedType): Member[] {
  const isPartner = (other: Member): boolean =>
    isAccessor(other) &&
    other.isStatic === accessor.isStatic &&
    nameOfMember(other) === nameOfMember(accessor) &&
    (other.part === accessor.part || !other.tags.has("fallback"));
  return parts.flatMap(({ members }) => members.filter(isPartner));
}

/**
 * Lists the decorators that parameters lose. A parameter that the replacement does without takes its decorators along,
 * and rightly so.
 */
function lostFromParameters(slot: Slot, definitions: Definitions): Decorator[] {
  const { member: replacement, hook } = slot;
  const survivors = survivorsOf(slot).map(({ member }) => member);
  const inherited = survivors.slice(1).flatMap((member) => heirsOf(member, replacement));
  const decoratorsAt = (member: Member, index: number): Decorator[] =>
    member.parameters[index] ? decoratorsOn(member, member.parameters[index]) : [];
  const keptAt = (index: number): Decorator[] => {
    const lent = inherited.filter(({ to }) => to === index).map(({ member, from }) => decoratorsAt(member, from));
    const nearest = [decoratorsAt(replacement, index), ...lent].find(({ length }) => length > 0) ?? [];
    return [...nearest, ...(hook ? decoratorsAt(hook.declarations[0], index) : [])];
  };
  const stated = new Set(replacement.parameters.flatMap((_, index) => decoratorsAt(replacement, index)).map(wordingOf));

  return chainOf(slot.replaced!).flatMap(({ member }) => {
    const heirs = heirsOf(member, replacement);
    return member.parameters.flatMap((_, from) => {
      const heir = heirs.find((each) => each.from === from);
      if (!heir && !replacement.parameters.at(-1)?.isRest) return [];
      const kept = heir ? keptAt(heir.to) : [];
      return decoratorsAt(member, from).filter(
        (decorator) =>
          !stated.has(wordingOf(decorator)) && !kept.some((other) => isSameDecorator(decorator, other, definitions)),
      );
    });
  });
}

/** Returns a decorator with its arguments, and without white space. */
function wordingOf({ member, span }: Decorator): string {
  return codeOf(member.part.file, span).replace(/\s/g, "");
}

function describeLoss(replacements: Slot[], lost: Decorator[]): Diagnostic {
  const places = [
    ...replacements.map(({ member }) => atMember(member, "replaces it")),
    ...lost.map(({ member, span }) => place(member.part.file, span, "dropped")),
  ];
  const names = lost.map((decorator) => {
    const { member, parameter } = decorator;
    const where = parameter ? ` of parameter ${member.parameters.indexOf(parameter) + 1}` : "";
    return `\`@${nameOfDecorator(decorator)}\`${where}`;
  });
  const survivors = replacements.flatMap(survivorsOf).map(({ member }) => member);
  const usesOriginal = lost.every(({ member }) => survivors.includes(member));
  const despiteOriginal = lost.some(({ parameter }) => parameter) ? "parameter" : "repeated";
  const cause = usesOriginal ? despiteOriginal : "no original";
  const { member } = replacements[0]!;
  return decoratorsDropped(places, nameOfMember(member), [...new Set(names)], exampleFor(member), cause);
}

/** How a member of this kind uses `original`. */
function exampleFor(member: Member): string {
  const name = nameOfMember(member);
  if (member.kind === "field") return `${name} = original()`;
  if (member.kind === "constructor") return "constructor(…) { original(…); }";
  if (member.kind === "get") return `get ${name}() { return original(); }`;
  return member.kind === "set" ? `set ${name}(value) { original(value); }` : `${name}(…) { return original(…); }`;
}
