// The overload signatures that a replacement keeps, and those that a hook's declarations become.
import { chainOf } from "../../link/members";
import type { Member } from "../../model/summary";
import type { Layout } from "../../plan/layout";
import { signaturesForField } from "../../plan/overloads";
import { at } from "./mapped-text";
import { headOf } from "./tokens";
import type { Writer } from "./writer";

/** The modifiers in which a signature has to agree with its implementation. */
const SHARED_MODIFIERS = ["public", "protected", "private", "static", "override"];

/** Casts each function that replaces an overloaded method from a field, as in `find = ((id) => …) as { (id: A): B; … }`. */
export function patchOverloadedFields({ linked }: Layout, out: Writer): void {
  for (const slot of linked.types.flatMap(({ slots }) => slots.filter(({ replaced }) => replaced).flatMap(chainOf))) {
    const signatures = signaturesForField(slot);
    if (signatures.length === 0) continue;
    const value = at(slot.member.part.file, slot.member.value!);
    const write = (): void => {
      out.synthesize("(", value);
      out.copy(value.file, value);
      out.scaffold(") as { ");
      for (const signature of signatures) {
        out.repeating(() => out.copy(signature.part.file, headOf(signature).rest));
        out.scaffold("; ");
      }
      out.scaffold("}");
    };
    out.patch(value.file, { ...value, write });
  }
}

/** Writes a signature of a replaced method, with the modifiers of the replacement. It leaves the `;` to the caller. */
export function writeKeptSignature(signature: Member, replacement: Member, out: Writer): void {
  const { file } = signature.part;
  const { key, rest } = headOf(signature);
  const words = headOf(replacement).modifiers.filter((word) => SHARED_MODIFIERS.includes(word));
  out.synthesize(words.map((word) => `${word} `).join(""), at(file, key));
  out.copy(file, key);
  if (replacement.isOptional) out.scaffold("?");
  out.copy(file, rest);
}

/** Whether the declarations of a hook can be written as the overload signatures of its implementation. */
export function canOverload(declarations: Member[], implementation: Member): boolean {
  const isPlain = ({ parameters }: Member): boolean =>
    parameters.every((each) => !each.default && !each.isProperty && each.decorators.length === 0);
  const hasDefault = implementation.parameters.some((parameter) => parameter.default);
  const isCallable = implementation.kind === "method" || implementation.kind === "constructor";
  return isCallable && declarations.every(isPlain) && (!hasDefault || declarations.length > 1);
}

/** Returns the annotation that a hook's declaration needs as an overload signature, if it states no result. */
export function impliedResultOf({ returnType, kind, isAsync }: Member): string {
  return returnType || kind !== "method" ? "" : `: ${isAsync ? "Promise<void>" : "void"}`;
}
