// What a file does with CommonJS's `module.exports`.
import { isGlobal, namesCommonJsGlobals } from "./globals";
import { within } from "./spans";
import type { Access, FileSummary, Reference } from "./summary";

/** Whether a reference is to the global `module` or `exports`. */
export function isModuleOrExports(reference: Reference): boolean {
  return (reference.name === "module" || reference.name === "exports") && isGlobal(reference);
}

/** The `name` in `exports.name` or `module.exports.name`, for the reference that it starts with. */
export function exportNameAt(reference: Reference, file: FileSummary): string | undefined {
  if (reference.name === "exports") return reference.member?.name;
  const isOnExports = ({ receiver }: Access): boolean =>
    receiver.kind === "member" && receiver.name === "exports" && receiver.of.kind === "name";
  return within(file.accesses, reference).find(isOnExports)?.name;
}

/** The assignments to `module.exports`, and to its properties. */
export function writesToExportsIn(file: FileSummary): Access[] {
  const roots = namesCommonJsGlobals(file) ? file.references.filter(isModuleOrExports) : [];
  return roots
    .filter(({ name, member }) => name === "exports" || member?.name === "exports")
    .flatMap((reference) => within(file.accesses, reference).filter(({ isWritten }) => isWritten));
}

/** Whether the file assigns to `module.exports` itself. */
export function replacesExports(file: FileSummary): boolean {
  return writesToExportsIn(file).some(
    ({ receiver }) => receiver.kind === "name" && receiver.reference.name === "module",
  );
}
