// Code that a class holds only so that it is checked. It changes neither the class's type nor its declarations.
import type { Part } from "../../../model/summary";
import type { Emission } from "./emission";

/**
 * Writes a private, optional method. JavaScript has none of those, and gets a static block.
 * `writeStatements` is given the expression for an instance, or for the class if `isStatic`.
 */
export function writeAside(
  owner: Part,
  isStatic: boolean,
  writeStatements: (self: string) => void,
  emission: Emission,
): void {
  const { out, isTypeScript } = emission;
  if (owner.isAmbient) return;
  const head = isTypeScript ? `private ${isStatic ? "static " : ""}${emission.reserve(owner.name, "")}?()` : "static";
  out.scaffold(`\n${head} { `);
  writeStatements(isTypeScript || isStatic ? "this" : "this.prototype");
  out.scaffold(" }\n");
}
