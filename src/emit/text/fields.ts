// The pieces of a field that uses `original`, and so consists of several written ones.
import { textOf } from "../../model/spans";
import type { FieldModifier, Member } from "../../model/summary";
import type { FieldPlan } from "../../plan/layout";
import { isPlainName } from "../module-text";
import { at } from "./mapped-text";
import { headOf, tokenAt } from "./tokens";
import type { Writer } from "./writer";

const WORDS_AFTER_STATIC: FieldModifier[] = ["override", "readonly", "accessor"];

/** Writes a field from its modifiers to its `?` or `!`. A `newKey` takes the place of the written one. */
export function writeFieldHead({ member, modifiers, accessibility }: FieldPlan, out: Writer, newKey?: string): void {
  const { file } = member.part;
  const key = at(file, headOf(member).key);
  const words = [
    accessibility,
    modifiers.includes("declare") && "declare",
    member.isStatic && "static",
    ...WORDS_AFTER_STATIC.filter((word) => modifiers.includes(word)),
  ];
  out.synthesize(words.map((word) => (word ? `${word} ` : "")).join("") + (newKey ?? ""), key);
  if (!newKey) out.copy(file, key);
  out.scaffold(modifiers.find((mark) => mark === "?" || mark === "!") ?? "");
}

/** Writes a field's type, with its colon. */
export function writeAnnotation(typedBy: Member, out: Writer): void {
  out.scaffold(": ");
  writeFieldType(typedBy, out);
}

/** Copies a field's type, without its colon. */
export function writeFieldType({ part: { file }, type }: Member, out: Writer): void {
  out.copy(file, { start: tokenAt(file, type!.start).start, end: type!.end });
}

/** Copies a field's own initialiser. Its span leaves out the parentheses around it, which it may need. */
export function writeFieldValue(field: Member, out: Writer, isWrapped = hasParentheses(field)): void {
  const value = at(field.part.file, field.value!);
  if (isWrapped) out.synthesize("(", value);
  out.copy(value.file, value);
  if (isWrapped) out.scaffold(")");
}

/** Whether an initialiser's functions take the types of their parameters from the earlier value. */
export function borrowsTypes({ member, typedBy }: FieldPlan): boolean {
  return member.hasUntypedParameter && !typedBy && member.part.file.isTypeScript;
}

function hasParentheses({ part, value }: Member): boolean {
  return tokenAt(part.file, value!.end).text === ")";
}

/** Returns what follows `this` to name a field, such as `.title` or `["a b"]`. */
export function accessTo(field: Member): string {
  const written = textOf(field.part.file, headOf(field).key);
  if (written.startsWith("[")) return written;
  return isPlainName(written.replace("#", "")) ? `.${written}` : `[${written}]`;
}
