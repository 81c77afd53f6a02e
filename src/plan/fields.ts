// A field that uses `original` absorbs the one that it replaces. The earlier value becomes the argument of a function
// that is called on the spot, so it is evaluated once, in its old turn, and the object gains no property:
//
//     calls = { ...original(), more }      calls = ((original_calls) => ({ ...original_calls, more }))({ list })
import { earlierFieldOf, formOf, initializedBy, holdsFunction } from "../link/fields";
import { chainOf, usesOfOriginal, type Slot } from "../link/members";
import type { MergedType } from "../link/types";
import { codeOf } from "../model/spans";
import type { FieldModifier, Member, Reference } from "../model/summary";
import type { Draft } from "./draft";
import { spanOnly } from "./edits";
import type { EarlierValue, FieldPlan, KeptMember } from "./layout";

/** Plans the fields that use `original`, leaving out those that a later one absorbs. */
export function planFields({ slots }: MergedType, draft: Draft): Map<Member, FieldPlan> {
  const absorbing = slots.flatMap((slot) => (slot.replaced ? chainOf(slot).filter(earlierFieldOf) : []));
  // A getter and a setter may lead to the same field.
  const outermost = new Set(absorbing);
  for (const { replaced } of absorbing) outermost.delete(replaced!);
  return new Map(Array.from(outermost, (slot) => [slot.member, planField(slot, draft)]));
}

/** Plans a field with those that it absorbs. For one that uses `original` it adds edits, so `planFields` does that. */
export function planField(slot: Slot, draft: Draft): FieldPlan {
  const { member } = slot;
  const { modifiers, accessibility } = member;
  const typedBy = member.type && member;
  const replaced = earlierFieldOf(slot);
  if (!replaced) return { member, modifiers, accessibility, typedBy };

  const earlier = planField(replaced, draft);
  const variable = draft.names.fresh(`original_${member.name ?? "field"}`);
  const original: EarlierValue = { form: formOf(member), earlier, variable };
  if (original.form === "value" && member.hasUntypedParameter) original.resultVariable = draft.names.fresh("extended");
  for (const use of original.form === "unchanged" ? [] : usesOfOriginal(member)) {
    const isValue = original.form === "value";
    const code = isValue ? variable : calleeFor(use, slot, original, draft);
    const span = spanOnly((isValue && use.call) || use);
    draft.edits.add(member.part.file, { ...span, purpose: "original", kind: "expression", code });
  }
  return {
    member,
    modifiers: compatible([...new Set([...earlier.modifiers, ...modifiers])], initializedBy(slot).value !== undefined),
    accessibility: accessibility ?? earlier.accessibility,
    typedBy: typedBy ?? earlier.typedBy,
    original,
  };
}

/** Returns the earlier value, bound to the instance. An arrow function is already, and `original.cancel` needs the value itself. */
function calleeFor(use: Reference, { member, replaced }: Slot, original: EarlierValue, { names }: Draft): string {
  const earlier = initializedBy(replaced!);
  if (earlier.valueKind === "arrow" || use.member) return original.variable;
  const self = use.thisOwner === member ? "this" : (original.thisVariable ??= names.fresh("self"));
  const isPlainCall = use.call && !/^\s*\?\./.test(codeOf(member.part.file, { start: use.end, end: use.call.end }));
  return `${original.variable}${isPlainCall || holdsFunction(earlier) ? "." : "?."}bind(${self})`;
}

/** Leaves out the modifiers that cannot go with an initialiser, or with `accessor`. */
function compatible(modifiers: FieldModifier[], hasValue: boolean): FieldModifier[] {
  const excluded: FieldModifier[] = [];
  if (hasValue) excluded.push("!", "declare");
  if (modifiers.includes("accessor")) excluded.push("?", "readonly", "declare");
  return modifiers.filter((modifier) => !excluded.includes(modifier));
}

/** Returns a field and those that it has absorbed, latest first. */
export function fieldsIn({ member, original }: FieldPlan): Member[] {
  return original ? [member, ...fieldsIn(original.earlier)] : [member];
}

/** Returns the written members that a member of the output consists of, latest first. */
export function membersIn({ member, field }: KeptMember): Member[] {
  return field ? fieldsIn(field) : [member];
}

/** Returns the field whose initialiser is the outermost in the output. It may have none. */
export function initializingField(field: FieldPlan): FieldPlan {
  return field.original?.form === "unchanged" ? initializingField(field.original.earlier) : field;
}

/** Returns the name that the field gives to a function or class, which that loses anywhere but straight after the `=`. */
export function nameGivenBy({ name, valueKind }: Member): string | undefined {
  return valueKind === "arrow" || valueKind === "function" || valueKind === "class" ? name : undefined;
}
