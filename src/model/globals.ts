import type { Reference } from "./summary";

/** `declare const module` only describes the global of that name. */
export function isGlobal({ binding, role }: Reference): boolean {
  return !binding || (binding.isAmbient && role !== "declaration");
}
