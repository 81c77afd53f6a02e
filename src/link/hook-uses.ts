// Finds the code that touches a hook with no implementation.
import type { Access, EnclosingClass, FileSummary, Part, Receiver } from "../model/summary";
import type { Definition, Definitions } from "./definitions";
import { isFree, type Hook } from "./hooks";
import type { MergedType } from "./types";

export interface HookUse {
  file: FileSummary;
  access: Access;
  hook: Hook;
  /** False for another receiver, which may or may not be an instance. */
  isCertain: boolean;
}

/** A class, or an instance of it. */
interface Side {
  type: MergedType;
  isStatic: boolean;
}

export type TypesByPart = ReadonlyMap<Part | undefined, MergedType>;

export function findHookUses(definitions: Definitions, types: TypesByPart): HookUse[] {
  const freeHooks = new Map(Array.from(new Set(types.values()), (type) => [type, type.hooks.filter(isFree)]));
  const names = new Set([...freeHooks.values()].flat().map((hook) => hook.name));
  if (names.size === 0) return [];
  const freeHookOf = (type: MergedType | undefined, name: string, isStatic?: boolean): Hook | undefined =>
    type && freeHooks.get(type)!.find((hook) => hook.name === name && hook.isStatic === (isStatic ?? hook.isStatic));

  function sideOf(receiver: Receiver, file: FileSummary, depth = 0): Side | undefined {
    const classOf = (part: Part | undefined): Side | undefined =>
      types.get(part) && { type: types.get(part)!, isStatic: true };
    if (receiver.kind === "this") {
      if (typeof receiver.owner !== "object") return undefined;
      const type = types.get(receiver.owner.part);
      return type && { type, isStatic: receiver.owner.isStatic };
    }
    const definition = definitionOf(receiver, file, definitions);
    const declared =
      definition?.kind === "local" ? definition.statements.find(({ part }) => types.has(part))?.part : undefined;
    if (declared) return classOf(declared);
    if (receiver.kind === "member") {
      const owner = sideOf(receiver.of, file, depth);
      if (owner && !owner.isStatic)
        return receiver.name === "constructor" ? { type: owner.type, isStatic: true } : undefined;
      return classOf(
        [...(owner?.type.nested.values() ?? [])].find((nested) => nested.name === receiver.name)?.parts[0],
      );
    }
    if (receiver.kind !== "name" || depth > MOST_ALIASES) return undefined;

    const { binding } = receiver.reference;
    const alias = binding?.isReassigned ? undefined : binding?.aliasOf;
    return classOf(binding?.nestedPart) ?? (alias && sideOf(alias, file, depth + 1));
  }

  function useOf(file: FileSummary, access: Access): HookUse | undefined {
    const { name, receiver } = access;
    if (name.startsWith("#")) {
      const hook = freeHookOf(types.get(classDeclaring(access, types)?.part), name);
      return hook && { file, access, hook, isCertain: true };
    }
    if (receiver.kind === "super") return undefined;
    const side = sideOf(receiver, file);
    const hook = side && freeHookOf(side.type, name, side.isStatic);
    if (hook) return { file, access, hook, isCertain: true };
    if (side || typeof access.use !== "object") return undefined;
    for (let outer = access.enclosingClass; outer; outer = outer.outer) {
      const possible = freeHookOf(
        types.get(outer.part),
        name,
        receiver.kind === "member" && receiver.name === "constructor",
      );
      if (possible) return { file, access, hook: possible, isCertain: false };
    }
    return undefined;
  }

  return definitions.files.flatMap((file) =>
    file.accesses.flatMap((access) => (names.has(access.name) && useOf(file, access)) || []),
  );
}

/** What a name means, also through an `import * as` of a file of the group, and through merged namespaces. */
function definitionOf(receiver: Receiver, file: FileSummary, definitions: Definitions): Definition | undefined {
  if (receiver.kind === "name") return definitions.useOf(receiver.reference, file)?.definition;
  if (receiver.kind !== "member") return undefined;
  const use = receiver.of.kind === "name" ? definitions.useOf(receiver.of.reference, file) : undefined;
  if (use && use.end > use.reference.end && use.reference.member) return use.definition;
  const owner = definitionOf(receiver.of, file, definitions);
  return owner && definitions.namespaceMembers.get(owner)?.get(receiver.name);
}

/** How many aliases are followed. Only those that go round in a circle get this far. */
const MOST_ALIASES = 50;

const privateNamesOfType = new WeakMap<MergedType, Set<string | undefined>>();

/** The innermost class around a `#name` that declares it, in any of its parts. */
export function classDeclaring({ name, enclosingClass }: Access, types: TypesByPart): EnclosingClass | undefined {
  for (let candidate = enclosingClass; candidate; candidate = candidate.outer) {
    if (candidate.privateNames.has(name)) return candidate;
    const type = types.get(candidate.part);
    if (!type) continue;
    if (!privateNamesOfType.has(type)) {
      privateNamesOfType.set(type, new Set(type.parts.flatMap((part) => part.members.map((member) => member.name))));
    }
    if (privateNamesOfType.get(type)!.has(name)) return candidate;
  }
  return undefined;
}
