// The overload signatures that a replacement keeps.
import type { Member } from "../../model/summary";
import { at } from "./mapped-text";
import { headOf } from "./tokens";
import type { Writer } from "./writer";

/** The modifiers in which a signature has to agree with its implementation. */
const SHARED_MODIFIERS = ["public", "protected", "private", "static", "override"];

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
