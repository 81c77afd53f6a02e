// Merges the parts of a type, and finds which of their members compete for one name.
import { groupBy } from "../model/multimap";
import { codeOf, textOf } from "../model/spans";
import type { Member, Part } from "../model/summary";
import { literalIn, textBehind } from "./constants";
import type { Definitions } from "./definitions";
import type { Hook } from "./hooks";
import { identityOf } from "./identity";
import { resolveMembers, type Conflict, type Slot } from "./members";

/** The parts of one type, with their members sorted out. */
export interface MergedType {
  name: string;
  /** `Outer.Inner` for a nested class. */
  qualifiedName: string;
  kind: Part["kind"];
  parts: [Part, ...Part[]];
  /** In no particular order. */
  slots: Slot[];
  hooks: Hook[];
  conflicts: Conflict[];
  /** Keyed by the `static partial` member of their first part. */
  nested: Map<Member, MergedType>;
}

export function mergeType(parts: Part[], definitions: Definitions, outer?: MergedType): MergedType {
  const { name, kind } = parts[0]!;
  const type: MergedType = {
    name,
    qualifiedName: outer ? `${outer.qualifiedName}.${name}` : name,
    kind,
    parts: parts as MergedType["parts"],
    slots: [],
    hooks: [],
    conflicts: [],
    nested: new Map(),
  };

  const written = parts.filter((part) => part.kind === kind).flatMap((part) => part.members);
  const properties = written.flatMap(({ parameters, part }) =>
    parameters.flatMap(({ isProperty, name }) => (isProperty ? { name, part } : [])),
  );
  const yieldsToProperty = ({ tags, isStatic, name, part }: Member): boolean =>
    tags.has("fallback") &&
    !isStatic &&
    properties.some((property) => property.name === name && property.part !== part);
  const members = written.filter((member) => !yieldsToProperty(member));
  for (const named of groupBy(members, (member) => keyOf(member, definitions)).values()) {
    const nested = named.filter((member) => member.nested);
    if (nested[0])
      type.nested.set(
        nested[0],
        mergeType(
          nested.map((member) => member.nested!),
          definitions,
          type,
        ),
      );
    const rivals = withoutRepeats(
      named.filter((member) => !member.nested || member === nested[0]),
      definitions,
    );
    if (kind === "interface" && rivals.every((member) => member.kind === "method" && member.tags.size === 0)) {
      type.slots.push(...rivals.map((member) => ({ member, signatures: [] })));
      continue;
    }
    const { slots, hooks, conflicts } = resolveMembers(rivals);
    type.slots.push(...slots);
    type.hooks.push(...hooks);
    type.conflicts.push(...conflicts);
  }
  return type;
}

const REGISTERED_SYMBOL = /^Symbol\s*\.\s*for\s*\(\s*(.*?)\s*,?\s*\)$/;

/** Gives the key by which members are rivals. One with no key that can be known is its own key. */
function keyOf(member: Member, definitions: Definitions): string | Member {
  const { file } = member.part;
  const side = member.isStatic ? "static" : "instance";
  if (member.kind === "constructor") return "constructor";
  // A class has one set of private names, for both sides.
  if (member.name !== undefined) return member.name.startsWith("#") ? member.name : `${side} .${member.name}`;
  if (member.kind === "signature") return `${side} ${identityOf(definitions, file, member).replace(/ ,$/, "")}`;
  if (!member.key) return member;
  const text = textBehind(definitions, file, member.key);
  const registered = literalIn(REGISTERED_SYMBOL.exec(text)?.[1] ?? "");
  if (registered !== undefined) return `${side} Symbol.for ${registered}`;
  if (literalIn(text) !== undefined) return `${side} .${literalIn(text)}`;
  const isPlainName = /^[\p{ID_Continue}$.\s]+$/u.test(codeOf(file, member.key));
  return isPlainName ? `${side} [${identityOf(definitions, file, member.key)}]` : member;
}

/** Drops the members that a type merely repeats. */
function withoutRepeats(members: Member[], definitions: Definitions): Member[] {
  const [first] = members;
  if (members.length === 1 || (first!.part.kind !== "interface" && first!.kind !== "signature")) return members;
  const textOfMember = (member: Member): string => identityOf(definitions, member.part.file, member).replace(/ ,$/, "");
  return Array.from(groupBy(members, textOfMember).values(), ([member]) => member!);
}

export function withNestedTypes(type: MergedType): MergedType[] {
  return [type, ...[...type.nested.values()].flatMap(withNestedTypes)];
}

export function withNestedParts(part: Part): Part[] {
  return [part, ...part.members.flatMap(({ nested }) => (nested ? withNestedParts(nested) : []))];
}

export function nameOfMember({ name, key, part, kind }: Member): string {
  return name ?? (key ? `[${textOf(part.file, key)}]` : kind);
}
