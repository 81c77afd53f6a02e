// Decides what a merged type consists of, and in what order.
import { contains } from "../diagnostics/diagnostic";
import { baseRunsOf } from "../link/bases";
import { heirsOf, lentDecoratorsOf, type Decorator } from "../link/decorators";
import { parametersOf, type Hook } from "../link/hooks";
import { identityOf } from "../link/identity";
import { chainOf, survivorsOf, usesOfOriginal, type Slot } from "../link/members";
import type { MergedType } from "../link/types";
import { groupBy } from "../model/multimap";
import { within } from "../model/spans";
import type { Member, Part } from "../model/summary";
import { planConstructor } from "./constructors";
import type { Draft } from "./draft";
import { withNeededFieldsFirst } from "./field-order";
import { fieldsIn, membersIn, planField, planFields } from "./fields";
import { fieldBehindSetter, withInitializer } from "./initializers";
import type { FieldPlan, KeptMember, LentDefault, MemberPlan, TypePlan } from "./layout";
import { callOriginal } from "./originals";
import { planSignatures } from "./overloads";

/** Plans a type, and adds to `symbols` the variables that have to be declared before it. */
export function planType(type: MergedType, symbols: string[], draft: Draft): TypePlan {
  const { parts } = type;
  const stated = parts.flatMap((part) => part.interfaces.map((span, index) => ({ part, index, span })));
  const distinct = groupBy(stated, ({ part, span }) => identityOf(draft.linked.definitions, part.file, span));
  const fields = planFields(type, draft);
  const runs = baseRunsOf(parts);
  const bases = runs.map((run) => run.find((part) => part.base!.typeArguments) ?? run[0]!);
  for (const { file, base } of runs.slice(0, -1).flat()) draft.noteRemoved(file, base!);
  return {
    type,
    base: bases.at(-1),
    replacedBases: bases.slice(1).map((later, index) => ({ earlier: bases[index]!, later })),
    typeParameters: parts[0].typeParameters.map((_, index) => ({
      constraint: parts.find((part) => part.typeParameters[index]?.constraint),
      default: parts.find((part) => part.typeParameters[index]?.default),
    })),
    interfaces: Array.from(distinct.values(), ([first]) => first!),
    members: planMembers(type, fields, symbols, draft),
    fields,
  };
}

function planMembers(type: MergedType, fields: TypePlan["fields"], symbols: string[], draft: Draft): MemberPlan[] {
  const symbolOf = new Map<Slot, KeptMember>();
  const survivors = new Set<Member>();

  function keepField(slot: Slot): FieldPlan {
    const plan = fields.get(slot.member) ?? planField(slot, draft);
    for (const field of fieldsIn(plan)) survivors.add(field);
    return plan;
  }

  function keep({ member, hook }: Slot): KeptMember {
    survivors.add(member);
    return { kind: "member", member, defaults: hook && lentDefaults(hook, member) };
  }

  /** The member, after the replaced ones that it still calls. */
  function keepWithOriginals(slot: Slot): KeptMember[] {
    const kept = keep(slot);
    const { replaced } = slot;
    if (fields.has(slot.member)) return [{ ...kept, field: keepField(slot) }];
    if (!replaced || usesOfOriginal(slot.member).length === 0) return [kept];
    // A getter and a setter may share the field that they replace.
    const earlier = symbolOf.has(replaced) ? [] : keepWithOriginals(replaced);
    if (earlier.length > 0) {
      const symbol = draft.names.fresh(`original_${replaced.member.name ?? "member"}`);
      symbols.push(symbol);
      symbolOf.set(replaced, Object.assign(earlier.at(-1)!, { symbol }));
    }
    callOriginal(kept, replaced.member, symbolOf.get(replaced)!.symbol!, type, draft);
    return [...earlier, kept];
  }

  const inPlace: KeptMember[] = [];
  const slots = inMemberOrder(type);
  for (const slot of slots) {
    const { member, hook } = slot;
    const kept = member.kind === "constructor" ? [planConstructor(slot, type, keep, draft)] : keepWithOriginals(slot);
    const last = kept.pop()!;
    const nested = type.nested.get(member);
    last.nested = nested && planType(nested, symbols, draft);
    // What a getter and a setter both build on is kept once, and so lends its decorators once.
    const absorbed = [last, ...kept].flatMap(membersIn);
    const isLeftBehind = (decorator: Decorator): boolean => absorbed.includes(decorator.member);
    last.lentDecorators = lentDecoratorsOf(slot, draft.linked.definitions).filter(isLeftBehind);
    last.heirs = survivorsOf(slot)
      .slice(1)
      .flatMap((replaced) => heirsOf(replaced.member, member));
    last.declaration = hook?.declarations[0];
    last.startsAtZero = member.kind === "enum-member" && member.index === 0 && !member.value && inPlace.length > 0;
    inPlace.push(...kept, ...planSignatures(slot), last);
  }

  let members: MemberPlan[] = withNeededFieldsFirst(inPlace, slots, draft);
  for (const setter of slots) {
    const field = fieldBehindSetter(setter);
    if (field) members = withInitializer(members, setter, keepField(field), type, draft);
  }

  for (const { file, members: written } of type.parts) {
    for (const member of written)
      if (!survivors.has(member) && !member.nested && !member.tags.has("partial")) draft.noteRemoved(file, member);
  }
  return members;
}

/** Sorts a type's members. A replacement stands where the first of its kind stood. */
function inMemberOrder(type: MergedType): Slot[] {
  const written = type.parts.flatMap((part) => part.members);
  const positions = new Map(written.map((member, index) => [member, index]));
  for (const [first, nested] of type.nested) positions.set(first, nestedPosition(nested, written));
  const positionOf = (slot: Slot): number => positions.get(chainOf(slot).at(-1)!.member)!;
  return type.slots.toSorted((a, b) => positionOf(a) - positionOf(b));
}

/**
 * Places a nested class: at its last part if it runs code, unless a static member before that names it, and else at its
 * first.
 */
function nestedPosition({ parts, name }: MergedType, written: Member[]): number {
  const [first, last] = [parts[0], parts.at(-1)].map((part) =>
    written.findIndex((member) => member.nested === part),
  ) as [number, number];
  const runsCode = (part: Part): boolean =>
    Boolean(part.base) || part.decorators.length > 0 || part.members.some(runsAtDefinition);
  if (!parts.some(runsCode)) return first;
  const namesIt = (member: Member): boolean =>
    within(member.part.file.accesses, member).some((access) => access.name === name);
  const calls = (member: Member): boolean =>
    within(member.part.file.accesses, member).some(({ use }) => typeof use === "object");
  const mayNeedIt = (member: Member): boolean =>
    namesIt(member) || (calls(member) && written.some((other) => other.body && namesIt(other)));
  const user = written.findIndex(
    (member, index) =>
      first < index && index < last && runsAtDefinition(member) && !parts.includes(member.nested!) && mayNeedIt(member),
  );
  return user === -1 ? last : user - 0.5;
}

function runsAtDefinition({ isStatic, kind, value }: Member): boolean {
  return kind === "static-block" || (isStatic && value !== undefined);
}

function lentDefaults({ declarations: [declaration, overload] }: Hook, implementation: Member): LentDefault[] {
  const [declared, implemented] = [parametersOf(declaration), parametersOf(implementation)];
  return (overload ? [] : declared).flatMap((from, index) => {
    const to = implemented[index];
    if (!from.default || !to || to.default) return [];
    const renames = new Map<number, string>();
    for (const { start, binding } of within(declaration.part.file.references, from.default)) {
      const position = declared.findIndex(
        (parameter) => parameter !== from && contains(parameter, binding?.span.start ?? -1),
      );
      if (implemented[position]?.name) renames.set(start, implemented[position].name);
    }
    return [{ from, declaration, to, renames }];
  });
}
