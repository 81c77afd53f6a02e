// What `original` means in the initialiser of a field that replaces a field.
import type { Member, Reference } from "../model/summary";
import { usesOfOriginal, type Slot } from "./members";

/**
 * - `function`: `send = (text) => original(text.trim())` calls the earlier value.
 * - `value`: in `calls = { ...original(), more }`, it is the earlier value.
 * - `unchanged`: `title = original()` keeps the earlier initialiser, or the lack of one.
 */
export type InitializerForm = "function" | "value" | "unchanged";

/** Returns the form of a field's initialiser, given that it uses `original`. */
export function formOf(field: Member): InitializerForm {
  if (holdsFunction(field)) return "function";
  const [{ call }] = usesOfOriginal(field) as [Reference];
  return call && call.start === field.value?.start && call.end === field.value.end ? "unchanged" : "value";
}

/** Whether a field's initialiser is a function. */
export function holdsFunction({ valueKind }: Member): boolean {
  return valueKind === "arrow" || valueKind === "function";
}

/** Returns the field that a field builds on: the one that it replaces, if it uses `original`. */
export function earlierFieldOf({ member, replaced }: Slot): Slot | undefined {
  const areFields = member.kind === "field" && replaced?.member.kind === "field";
  return areFields && usesOfOriginal(member).length > 0 ? replaced : undefined;
}

/** Returns the field whose initialiser gives this one its value, which is itself unless it is `unchanged`. */
export function initializedBy(slot: Slot): Member {
  const earlier = earlierFieldOf(slot);
  return earlier && formOf(slot.member) === "unchanged" ? initializedBy(earlier) : slot.member;
}
