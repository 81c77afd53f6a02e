import type { FileSummary, Reference } from "./summary";

/** Whether a reference means a global. `declare const module` only describes the global of that name. */
export function isGlobal({ binding, role }: Reference): boolean {
  return !binding || (binding.isAmbient && role !== "declaration");
}

/** Whether a file uses CommonJS's `module` or `exports`. */
export function namesCommonJsGlobals({ globals }: FileSummary): boolean {
  return globals.has("module") || globals.has("exports");
}
